package weft.userland.source;

import java.nio.charset.Charset;
import org.mozilla.universalchardet.Constants;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells GBK from Windows-1252 as {@link Edition#RELEASED} does, whose strings depend on it. */
final class ReleasedGuess {
  private ReleasedGuess() {}

  static Charset of(byte[] bytes) {
    Charset chinese = Charset.forName("GB18030"); // GBK is a part of it
    boolean isChinese =
        TextFiles.isValid(bytes, chinese) && (detectsChinese(bytes) || comesInPairs(bytes));
    return isChinese ? chinese : Charset.forName("windows-1252");
  }

  private static boolean detectsChinese(byte[] bytes) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(bytes);
    detector.dataEnd();
    return Constants.CHARSET_GB18030.equals(detector.getDetectedCharset());
  }

  /**
   * Decides for a file with too few Chinese words for the detector's statistics. Both bytes of a
   * common Chinese character are above 0xA0, whereas an accented letter mostly stands alone.
   */
  private static boolean comesInPairs(byte[] bytes) {
    int balance = 0;
    for (int at = 0; at + 1 < bytes.length; at++) {
      if (bytes[at] < 0) {
        boolean pair =
            Byte.toUnsignedInt(bytes[at]) > 0xA0 && Byte.toUnsignedInt(bytes[at + 1]) > 0xA0;
        balance += pair ? 1 : -1;
        at++;
      }
    }
    return balance > 0;
  }
}
