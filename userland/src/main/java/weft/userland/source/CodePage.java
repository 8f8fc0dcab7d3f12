package weft.userland.source;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Locale;

/**
 * An encoding from before Unicode. Almost any bytes are valid in almost any of them, so each says
 * how usual the text would be that it makes of them. Of equally likely ones, the first is taken.
 */
enum CodePage {
  WESTERN("windows-1252", "àâæçéèêëîïôœùûü áéíñóúü¿¡ áàâãçéêíóôõú äöüß àèéìíòóù åäöæøé"),
  CENTRAL("windows-1250", "ąćęłńóśźż áčďéěíňóřšťúůýžäľĺôŕ áéíóöőúüű ăâîşţ čćđšž"),
  TURKISH("windows-1254", "âçğıİîöşü"),
  GBK("GB18030", 0xA1A1, 0xA3FE, 0xB0A1, 0xD7F9),
  BIG5("x-windows-950", 0xA140, 0xA2B8, 0xA440, 0xC67E),
  EUC_KR("x-windows-949", 0xA1A1, 0xA1FE, 0xB0A1, 0xC8FE),
  SHIFT_JIS("windows-31j", 0x8140, 0x8396, 0x889F, 0x9872),
  EUC_JP("EUC-JP", 0xA1A1, 0xA5F6, 0xB0A1, 0xCFD3),
  CYRILLIC("windows-1251", "CYRILLIC", CodePage.COMMON_CYRILLIC),
  KOI8_R("KOI8-R", "CYRILLIC", CodePage.COMMON_CYRILLIC),
  CP866("IBM866", "CYRILLIC", CodePage.COMMON_CYRILLIC),
  GREEK("windows-1253", "GREEK", "αοιετσνηυρπκμλςάέίόήώ"),
  HEBREW("windows-1255", "HEBREW", "יוהלארתבמשנעםדכ"),
  ARABIC("windows-1256", "ARABIC", "اليمونرتبةعدسفهك"),
  THAI("x-windows-874", "THAI", "านรอกเงมยลว่้ดทัีสิตะปบค");

  private static final String COMMON_CYRILLIC = "оеаинтсрвлкмдпуяі";

  /** Of a text's letters, at least this share are among the commonest of its script. */
  private static final double COMMON_SHARE = 0.7;

  /** Letters that a text hardly has, and those that stand only at a word's end. */
  private static final String RARE = "ΰΐ";

  private static final String FINAL = "ςךםןףץ";

  /** What word processors put into a text in any language. */
  private static final String MARKS = "\u00a0‘’“”„«»–—…•°ºª×§©€№";

  private final String charset;

  /** The name of a {@link Character.UnicodeScript}, whose tables are slow to load. */
  private final String script;

  /**
   * For Latin, the letters beyond ASCII of each language, with spaces between; else the commonest.
   */
  private final String alphabets;

  /** For pairs of bytes: the first and the last code of each range of everyday characters. */
  private final String everyday;

  CodePage(String charset, String alphabets) {
    this(charset, "LATIN", alphabets, "");
  }

  CodePage(String charset, String script, String commonest) {
    this(charset, script, commonest, "");
  }

  CodePage(String charset, int... everyday) {
    this(charset, "HAN", "", new String(everyday, 0, everyday.length));
  }

  CodePage(String charset, String script, String alphabets, String everyday) {
    this.charset = charset;
    this.script = script;
    this.alphabets = alphabets;
    this.everyday = everyday;
  }

  Charset charset() {
    return Charset.forName(charset);
  }

  boolean isLatin() {
    return script.equals("LATIN");
  }

  /** Returns the name by which people know it, which {@code --encoding} takes. */
  String title() {
    return everyday.isEmpty() ? charset.replace("x-", "") : name().replace('_', '-');
  }

  /** Returns whether it is this charset, or the larger one that Windows saves under that name. */
  boolean covers(Charset other) {
    return other.equals(charset()) || other.equals(Charset.forName(title()));
  }

  /** Returns the share of the characters beyond ASCII that would be usual, from 0 to 1. */
  double likelihood(byte[] bytes) {
    String text = " " + new String(bytes, charset()) + " ";
    double best = 0;
    for (String alphabet : alphabets.split(" ", -1)) {
      int all = 0;
      int usual = 0;
      double common = 0;
      for (int at = 1; at < text.length() - 1; at++) {
        if (text.charAt(at) >= 0x80) {
          all++;
          usual += isUsual(text, at, alphabet) ? 1 : 0;
          // Read in the wrong code page, small letters often come out as capitals.
          boolean shouts =
              Character.isUpperCase(text.charAt(at)) && Character.isUpperCase(text.charAt(at - 1));
          boolean isCommon =
              (alphabet + MARKS).indexOf(Character.toLowerCase(text.charAt(at))) >= 0;
          common += !isCommon ? 0 : shouts ? COMMON_SHARE : 1;
        }
      }
      double weight =
          isLatin() || !everyday.isEmpty()
              ? 1
              : Math.min(1, common / (COMMON_SHARE * Math.max(1, all)));
      best = Math.max(best, weight * usual / Math.max(1, all));
    }
    return best;
  }

  private boolean isUsual(String text, int at, String alphabet) {
    char before = text.charAt(at - 1);
    char character = text.charAt(at);
    char after = text.charAt(at + 1);
    if (!everyday.isEmpty()) {
      // An accented letter and the plain one after it may be such a pair too, but in mid-word.
      return isEveryday(character) && !(isPlainLetter(before) && after < 0x80);
    }
    if (MARKS.indexOf(character) >= 0) {
      return true;
    }
    if (Character.isLowerCase(before) && Character.isUpperCase(character)) {
      return false;
    }
    boolean nearPlain = false;
    for (char near :
        text.substring(Math.max(0, at - 2), Math.min(text.length(), at + 3)).toCharArray()) {
      nearPlain |= isPlainLetter(near);
    }
    if (isLatin()) {
      boolean known = (alphabet + alphabet.toUpperCase(Locale.ROOT)).indexOf(character) >= 0;
      return known && (nearPlain || (before | after) < 0x80);
    }
    boolean misplaced =
        RARE.indexOf(character) >= 0
            || (FINAL.indexOf(character) >= 0 && Character.isLetter(after));
    return Character.UnicodeScript.of(character).name().equals(script) && !nearPlain && !misplaced;
  }

  private static boolean isPlainLetter(char character) {
    return character < 0x80 && Character.isLetter(character);
  }

  private boolean isEveryday(char character) {
    byte[] pair = String.valueOf(character).getBytes(charset());
    int code = pair.length == 2 ? Short.toUnsignedInt(ByteBuffer.wrap(pair).getShort()) : 0;
    for (int range = 0; range < everyday.length(); range += 2) {
      if (code >= everyday.charAt(range) && code <= everyday.charAt(range + 1)) {
        return true;
      }
    }
    return false;
  }
}
