package weft.userland.source;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Finds the encoding of a file that is not Unicode. The detector knows how often each language uses
 * its characters, but a program has few words for statistics; so it only chooses among the code
 * pages that give a usual text. It is a class apart so that UTF-8 never loads the detector.
 */
public final class CodePages {
  /** How much of a file's foreign text is looked at. */
  private static final int SAMPLE_BYTES = 4096;

  /** With fewer bytes beyond ASCII than this, the detector's word leaves a doubt. */
  private static final int ENOUGH_BYTES = 16;

  /**
   * By chance, another encoding has far fewer characters of UTF-8 than this for each stray byte.
   */
  private static final int SOUND_PER_DAMAGED = 3;

  private static final char UNREADABLE = '\ufffd';

  /** A code page is a candidate if its likelihood is this near to the best. */
  private static final double MARGIN = 0.15;

  /**
   * The likeliest code page.
   *
   * @param rivals others that may be the right one; empty if there is no doubt
   */
  record Guess(CodePage page, List<CodePage> rivals) {
    Charset charset() {
      return page.charset();
    }
  }

  private CodePages() {}

  /** Returns the names to offer for {@code --encoding}. */
  public static List<String> titles() {
    List<String> titles = new ArrayList<>();
    for (CodePage page : CodePage.values()) {
      titles.add(page.title());
    }
    return titles;
  }

  /** Returns the encoding of this name, which may be any that Java knows. */
  public static Optional<Charset> named(String name) {
    try {
      Charset named = Charset.forName(name);
      return Optional.of(pageOf(named).map(CodePage::charset).orElse(named));
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  private static Optional<CodePage> pageOf(Charset charset) {
    return Stream.of(CodePage.values()).filter(page -> page.covers(charset)).findFirst();
  }

  static Charset choose(String name, byte[] bytes, Reading reading, Consumer<Diagnostic> doubts) {
    if (reading.edition() == Edition.RELEASED) {
      return ReleasedGuess.of(bytes);
    }
    if (reading.encoding().isPresent()) {
      requireValid(name, bytes, reading.encoding().get());
      return reading.encoding().get();
    }
    if (isDamagedUtf8(name, bytes, doubts)) {
      return StandardCharsets.UTF_8;
    }
    Guess guess = guess(bytes);
    if (!guess.rivals().isEmpty()) {
      doubt(Source.of(name, TextFiles.decode(bytes, guess.charset())), guess).ifPresent(doubts);
    }
    return guess.charset();
  }

  /** Returns whether it is UTF-8 but for a few bytes, such as a word pasted from an older file. */
  private static boolean isDamagedUtf8(String name, byte[] bytes, Consumer<Diagnostic> doubts) {
    Source source = Source.of(name, TextFiles.decode(bytes, StandardCharsets.UTF_8));
    long damaged = source.text().chars().filter(character -> character == UNREADABLE).count();
    long sound = source.text().chars().filter(character -> character >= 0x80).count() - damaged;
    if (sound < SOUND_PER_DAMAGED * damaged) {
      return false;
    }
    int line =
        (int) source.text().substring(0, source.text().indexOf(UNREADABLE) + 1).lines().count();
    doubts.accept(
        source.diagnostic(
            Diagnostic.Severity.WARNING,
            line,
            0,
            "the file is in UTF-8, but some bytes of this line are not",
            "type the line again"));
    return true;
  }

  private static void requireValid(String name, byte[] bytes, Charset charset) {
    CharBuffer valid = CharBuffer.allocate(2 * bytes.length);
    if (charset.newDecoder().decode(ByteBuffer.wrap(bytes), valid, true).isError()) {
      int line = (int) (valid.flip() + ".").lines().count();
      throw new BuildException(
          Source.of(name, TextFiles.decode(bytes, charset))
              .diagnostic(
                  Diagnostic.Severity.ERROR,
                  line,
                  0,
                  "this line is not in the encoding that --encoding names",
                  "the file looks more like --encoding " + guess(bytes).page().title()));
    }
  }

  /** Only strings are worth a warning: a garbled comment changes nothing that the program does. */
  private static Optional<Diagnostic> doubt(Source source, Guess guess) {
    for (int index = 0; index < source.lines().size(); index++) {
      if (hasForeignString(source.lines().get(index))) {
        List<String> rivals = guess.rivals().stream().limit(3).map(CodePage::title).toList();
        return Optional.of(
            source.diagnostic(
                Diagnostic.Severity.WARNING,
                index + 1,
                0,
                "the file is not in UTF-8, and was read as "
                    + guess.page().title()
                    + ", which is a guess",
                "if this line is garbled, try --encoding "
                    + String.join(" or ", rivals)
                    + "; if it is right, give --encoding "
                    + guess.page().title()
                    + " or save the file as UTF-8"));
      }
    }
    return Optional.empty();
  }

  private static boolean hasForeignString(String line) {
    boolean quoted = false;
    for (int at = 0; at < line.length() && (quoted || !line.startsWith("//", at)); at++) {
      if (quoted && line.charAt(at) >= 0x80) {
        return true;
      }
      quoted ^= line.charAt(at) == '"' && (at == 0 || line.charAt(at - 1) != '\\');
    }
    return false;
  }

  static Guess guess(byte[] bytes) {
    byte[] sample = foreignWords(bytes);
    Map<CodePage, Double> likelihoods = new LinkedHashMap<>();
    for (CodePage page : CodePage.values()) {
      if (Charset.isSupported(page.title())) {
        likelihoods.put(page, page.likelihood(sample));
      }
    }
    double best = Collections.max(likelihoods.values());
    List<CodePage> ranked = new ArrayList<>(likelihoods.keySet());
    ranked.sort(Comparator.comparing(page -> -likelihoods.getOrDefault(page, 0.0)));
    List<CodePage> likely = new ArrayList<>(ranked);
    likely.removeIf(page -> likelihoods.getOrDefault(page, 0.0) < best - MARGIN);
    CodePage first = likely.get(0);
    Optional<CodePage> detected =
        detect(sample).filter(page -> likely.contains(page) && !page.isLatin());
    CodePage page = detected.orElse(first);
    String text = new String(sample, page.charset());
    likely.removeIf(other -> text.equals(new String(sample, other.charset())));
    long foreign = IntStream.range(0, sample.length).filter(at -> sample[at] < 0).count();
    boolean sure =
        best >= 1 - MARGIN
            && ((likely.isEmpty() && (page.isLatin() || foreign >= ENOUGH_BYTES / 2))
                || (detected.isPresent() && foreign >= ENOUGH_BYTES)
                || (page == CodePage.WESTERN
                    && best == 1
                    && likely.stream().allMatch(CodePage::isLatin)));
    ranked.remove(page);
    return new Guess(page, sure ? List.of() : likely.isEmpty() ? ranked : likely);
  }

  /** Returns the words that have a byte beyond ASCII. No code page has a space inside a pair. */
  private static byte[] foreignWords(byte[] bytes) {
    ByteArrayOutputStream words = new ByteArrayOutputStream();
    int start = 0;
    boolean foreign = false;
    for (int at = 0; at <= bytes.length && words.size() < SAMPLE_BYTES; at++) {
      int next = at < bytes.length ? bytes[at] : ' ';
      foreign |= next < 0;
      if (next >= 0 && next < '0') {
        if (foreign) {
          // The n of a \n is no letter of the word after it.
          boolean escaped = bytes[start] == '\\' && bytes[start + 1] > 0;
          start += escaped ? 2 : 0;
          words.write(bytes, start, Math.min(at - start, SAMPLE_BYTES));
          words.write(' ');
        }
        start = at + 1;
        foreign = false;
      }
    }
    return words.toByteArray();
  }

  /** The detector says nothing of a short text, so it gets the sample several times over. */
  private static Optional<CodePage> detect(byte[] sample) {
    UniversalDetector detector = new UniversalDetector();
    for (int fed = 0; fed < SAMPLE_BYTES / 4; fed += sample.length + 1) {
      detector.handleData(sample);
    }
    detector.dataEnd();
    return Optional.ofNullable(detector.getDetectedCharset())
        .map(name -> name.equals("TIS620") ? CodePage.THAI.title() : name)
        .filter(Charset::isSupported)
        .flatMap(name -> pageOf(Charset.forName(name)));
  }
}
