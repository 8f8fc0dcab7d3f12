package weft.kernel.exe;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes doubles as C does. Every digit comes from the exact value, rounded half to even. */
public final class Decimals {
  private static final int DEFAULT_PRECISION = 6;
  private static final int HEX_DIGITS = 13;

  private Decimals() {}

  /**
   * Carries out one of printf's conversions f, e, g and a, or their capitals.
   *
   * @param precision below 0 if none was given
   * @param width up to which the flag 0 fills with zeroes
   */
  public static String format(long bits, char letter, String flags, int precision, int width) {
    double size = Math.abs(Double.longBitsToDouble(bits));
    char style = Character.toLowerCase(letter);
    String prefix = bits < 0 ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    String digits = Double.isNaN(size) ? "nan" : "inf";
    if (Double.isFinite(size)) {
      prefix += style == 'a' ? "0x" : "";
      digits = digits(size, style, precision, flags.contains("#"));
      digits = zeroes(flags.contains("0") ? width - prefix.length() - digits.length() : 0) + digits;
    }
    return style == letter ? prefix + digits : (prefix + digits).toUpperCase(Locale.ROOT);
  }

  /** Returns the shortest text that reads back as this number. */
  public static String shortest(Number number) {
    boolean single = number instanceof Float;
    if (!single && !(number instanceof Double)) {
      return number.toString();
    }
    double value = number.doubleValue();
    long bits = Double.doubleToLongBits(value);
    String text = "";
    for (int precision = single ? 6 : 15; precision <= 17; precision++) {
      text = format(bits, 'g', "", precision, 0);
      if (!Double.isFinite(value)
          || (single ? (float) Double.parseDouble(text) : Double.parseDouble(text)) == value) {
        break;
      }
    }
    return text;
  }

  private static String digits(double size, char style, int asked, boolean keepsPoint) {
    int precision = asked < 0 ? DEFAULT_PRECISION : asked;
    BigDecimal exact = new BigDecimal(size);
    return switch (style) {
      case 'f' -> fixed(exact, precision, keepsPoint);
      case 'a' -> hexadecimal(size, asked, keepsPoint);
      default -> {
        int significant = style == 'e' ? precision + 1 : Math.max(1, precision);
        BigDecimal rounded = exact.round(new MathContext(significant, RoundingMode.HALF_EVEN));
        int power = size == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        boolean plain = style == 'g' && power >= -4 && power < significant;
        String number =
            plain
                ? fixed(rounded, significant - 1 - power, keepsPoint)
                : fixed(rounded.movePointLeft(power), significant - 1, keepsPoint);
        String exponent =
            (power < 0 ? "e-" : "e+") + (Math.abs(power) < 10 ? "0" : "") + Math.abs(power);
        yield (style == 'g' && !keepsPoint ? trimmed(number) : number) + (plain ? "" : exponent);
      }
    };
  }

  private static String fixed(BigDecimal value, int decimals, boolean keepsPoint) {
    return value.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        + (decimals == 0 && keepsPoint ? "." : "");
  }

  private static String hexadecimal(double size, int precision, boolean keepsPoint) {
    int power = size == 0 ? 0 : Math.max(Math.getExponent(size), Double.MIN_EXPONENT);
    int kept = precision < 0 ? HEX_DIGITS : Math.min(precision, HEX_DIGITS);
    String digits = Long.toHexString((long) Math.rint(Math.scalb(size, 4 * kept - power)));
    digits = zeroes(kept + 1 - digits.length()) + digits;
    String number = digits.charAt(0) + "." + digits.substring(1) + zeroes(precision - kept);
    number = precision <= 0 ? trimmed(number) : number;
    return number
        + (keepsPoint && !number.contains(".") ? "." : "")
        + (power < 0 ? "p" : "p+")
        + power;
  }

  /** Drops the zeroes at the end of a fraction, and then a point that ends the number. */
  private static String trimmed(String number) {
    int point = number.indexOf('.');
    int end = number.length();
    while (point >= 0 && end > point && (number.charAt(end - 1) == '0' || end - 1 == point)) {
      end--;
    }
    return number.substring(0, end);
  }

  private static String zeroes(int count) {
    return "0".repeat(Math.max(0, count));
  }
}
