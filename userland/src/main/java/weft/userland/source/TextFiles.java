package weft.userland.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one place where a user's bytes become text. Nothing here depends on the locale. */
public final class TextFiles {
  /** The largest text file that Weft reads. */
  public static final int MAX_BYTES = 8 << 20;

  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private TextFiles() {}

  /**
   * Reads and decodes a text file.
   *
   * @throws BuildException if it cannot be read, is too large or is not text
   */
  public static String read(Path file) {
    return Source.read(file, List.of()).text();
  }

  /**
   * Reads a whole file of any kind.
   *
   * @throws BuildException if it cannot be read or has more than {@code most} bytes
   */
  public static byte[] bytes(Path file, int most) {
    return bytes(file.toString(), file, most);
  }

  /** Does the same for a file that the user knows by another name than its path. */
  public static byte[] bytes(String name, Path file, int most) {
    if (Files.isDirectory(file)) {
      throw BuildException.about(name, "this is a folder, not a file", "");
    }
    try (InputStream input = Files.newInputStream(file)) {
      byte[] bytes = input.readNBytes(most + 1);
      if (bytes.length > most) {
        throw tooLarge(name, most);
      }
      return bytes;
    } catch (IOException failure) {
      throw BuildException.about(name, explain(failure), "");
    }
  }

  /** Decodes the bytes of a named file, refusing those that are too many or are not text. */
  static String textOf(String name, byte[] bytes, Reading reading, Consumer<Diagnostic> doubts) {
    if (bytes.length > MAX_BYTES) {
      throw tooLarge(name, MAX_BYTES);
    }
    Charset unicode = unicodeOf(bytes);
    if (unicode == null && isBinary(bytes)) {
      throw notText(name);
    }
    String text =
        decode(bytes, unicode != null ? unicode : CodePages.choose(name, bytes, reading, doubts));
    if (text.indexOf('\0') >= 0) {
      throw notText(name);
    }
    return text;
  }

  private static boolean isBinary(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1).indexOf('\0') >= 0;
  }

  private static BuildException notText(String name) {
    return BuildException.about(name, "this is not a text file", "save it as plain text");
  }

  /**
   * Decodes UTF-8, UTF-16, UTF-32 or the likeliest code page. The result has no byte-order mark,
   * and its lines end with a line feed alone.
   */
  public static String decode(byte[] bytes) {
    Charset unicode = unicodeOf(bytes);
    return decode(bytes, unicode != null ? unicode : CodePages.guess(bytes).charset());
  }

  static String decode(byte[] bytes, Charset charset) {
    String text = new String(bytes, charset);
    boolean marked = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK;
    return withLineFeeds(marked ? text.substring(1) : text);
  }

  static String withLineFeeds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static @Nullable Charset unicodeOf(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || hasHighZeroes(bytes, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || hasHighZeroes(bytes, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    if (startsWith(bytes, 0xEF, 0xBB, 0xBF) || isValid(bytes, StandardCharsets.UTF_8)) {
      return StandardCharsets.UTF_8;
    }
    return null;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int at = 0; at < mark.length; at++) {
      if (at >= bytes.length || bytes[at] != (byte) mark[at]) {
        return false;
      }
    }
    return true;
  }

  /** Spots UTF-16 with no mark: its ASCII has a zero in the high byte of each pair. */
  private static boolean hasHighZeroes(byte[] bytes, int high) {
    int ascii = 0;
    for (int pair = 0; pair + 1 < bytes.length; pair += 2) {
      ascii += bytes[pair + high] == 0 && bytes[pair + 1 - high] > 0 ? 1 : 0;
    }
    return bytes.length % 2 == 0 && ascii > bytes.length / 8;
  }

  static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException malformed) {
      return false;
    }
  }

  private static BuildException tooLarge(String name, int most) {
    return BuildException.about(
        name, "the file is larger than the limit of " + (most >> 20) + " MB", "");
  }

  private static String explain(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (failure instanceof AccessDeniedException) {
      return "you have no permission to read this file";
    }
    return "the file cannot be read: "
        + (failure instanceof FileSystemException system
            ? system.getReason()
            : failure.getMessage());
  }
}
