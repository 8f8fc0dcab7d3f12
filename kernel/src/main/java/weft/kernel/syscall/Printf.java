package weft.kernel.syscall;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import weft.cpu.isa.Pair;
import weft.kernel.Limits;
import weft.kernel.exe.Decimals;

/**
 * C's printf, for numbers, characters, strings and pointers. Text is handled as bytes, one to a
 * char. A value that the caller did not give reads as 0.
 */
public final class Printf {
  private final Call call;
  private final String format;
  private final int[] values;
  private final boolean followsPointers;
  private final StringBuilder text = new StringBuilder();
  private boolean fillsNumbers = true;
  private int at;
  private int nextValue;

  private Printf(Call call, int format, int[] values, boolean followsPointers) {
    this.call = call;
    this.format = string(call, format, Limits.TEXT_BYTES);
    this.values = values;
    this.followsPointers = followsPointers;
  }

  /** Fills in the format at an address. */
  public static byte[] format(Call call, int format, int[] values) {
    return new Printf(call, format, values, true).run();
  }

  /** Formats so that no value can cause a fault. The checker can then forget the values. */
  public static byte[] numbersOnly(Call call, int format, int[] values) {
    return new Printf(call, format, values, false).run();
  }

  /** Fills in each %s, and leaves every other conversion as it is written. */
  public static byte[] stringsOnly(Call call, int format, int[] values) {
    Printf printf = new Printf(call, format, values, true);
    printf.fillsNumbers = false;
    return printf.run();
  }

  private static String string(Call call, int address, int most) {
    return new String(call.bytes(address, most), StandardCharsets.ISO_8859_1);
  }

  private byte[] run() {
    while (at < format.length() && text.length() < Limits.TEXT_BYTES) {
      char next = format.charAt(at++);
      if (next == '%') {
        conversion();
      } else {
        text.append(next);
      }
    }
    text.setLength(Math.min(text.length(), Limits.TEXT_BYTES));
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  // conversion = "%" flags [width] ["." precision] length letter
  private void conversion() {
    int start = at - 1;
    String flags = span("-+ #0");
    int width = amount();
    int precision = -1;
    if (!span(".").isEmpty()) {
      precision = amount();
    }
    boolean doubles = (call.argument(1) & ConsoleCalls.WITH_DOUBLES) != 0;
    String length = span(doubles ? "hlzjtqL" : "hlzjtq");
    char letter = at < format.length() ? format.charAt(at++) : '?';
    boolean left = flags.contains("-") || width < 0;
    width = Math.abs(width);
    int before = text.length();
    switch (letter) {
      case '%' -> text.append('%');
      case 'c' -> pad(String.valueOf((char) (value() & 0xFF)), width, left);
      case 's' -> {
        call.require(followsPointers, "uses %s with print; use printf");
        pad(string(call, value(), precision < 0 ? Limits.TEXT_BYTES : precision), width, left);
      }
      case 'p' -> {
        int pointer = value();
        pad(pointer == 0 ? "(nil)" : "0x" + Integer.toHexString(pointer), width, left);
      }
      case 'd', 'i', 'u', 'x', 'X', 'o' -> {
        int zeroFill = flags.contains("0") && !left && precision < 0 ? width : 0;
        pad(integer(letter, flags, length, precision, zeroFill), width, left);
      }
      default -> {
        if (doubles && "fFeEgGaA".indexOf(letter) >= 0) {
          pad(
              Decimals.format(
                  Pair.of(value(), value()), letter, flags, precision, left ? 0 : width),
              width,
              left);
        } else {
          text.append(format, start, at);
        }
      }
    }
    if (!fillsNumbers && letter != 's') {
      text.replace(before, text.length(), format.substring(start, at));
    }
  }

  private String integer(char letter, String flags, String length, int precision, int zeroFill) {
    boolean signed = letter == 'd' || letter == 'i';
    long number = widen(length, signed);
    boolean negative = signed && number < 0;
    int radix = letter == 'o' ? 8 : letter == 'x' || letter == 'X' ? 16 : 10;
    String digits =
        number == 0 && precision == 0
            ? ""
            : Long.toUnsignedString(negative ? -number : number, radix);
    digits = "0".repeat(Math.max(0, precision - digits.length())) + digits;
    String prefix = "";
    if (signed) {
      prefix = negative ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
    } else if (flags.contains("#") && radix == 16 && number != 0) {
      prefix = "0x";
    } else if (flags.contains("#") && radix == 8 && !digits.startsWith("0")) {
      prefix = "0";
    }
    String whole =
        prefix + "0".repeat(Math.max(0, zeroFill - prefix.length() - digits.length())) + digits;
    return letter == 'X' ? whole.toUpperCase(Locale.ROOT) : whole;
  }

  /**
   * Takes the next value at the size that the length letters give. Wide ones come low word first.
   */
  private long widen(String length, boolean signed) {
    int low = value();
    return switch (length) {
      case "ll", "j", "q", "L" -> (long) value() << Integer.SIZE | Integer.toUnsignedLong(low);
      case "h" -> signed ? (short) low : low & 0xFFFF;
      case "hh" -> signed ? (byte) low : low & 0xFF;
      default -> signed ? low : Integer.toUnsignedLong(low);
    };
  }

  private void pad(String field, int width, boolean left) {
    String spaces = " ".repeat(Math.max(0, width - field.length()));
    text.append(left ? field : spaces).append(left ? spaces : field);
  }

  private int amount() {
    if (!span("*").isEmpty()) {
      call.require(followsPointers, "uses * in a format with print; use printf");
      return Math.max(-Limits.TEXT_BYTES, Math.min(Limits.TEXT_BYTES, value()));
    }
    int amount = 0;
    for (char digit : span("0123456789").toCharArray()) {
      amount = Math.min(Limits.TEXT_BYTES, amount * 10 + digit - '0');
    }
    return amount;
  }

  private String span(String allowed) {
    int start = at;
    while (at < format.length() && allowed.indexOf(format.charAt(at)) >= 0) {
      at++;
    }
    return format.substring(start, at);
  }

  private int value() {
    return nextValue < values.length ? values[nextValue++] : 0;
  }
}
