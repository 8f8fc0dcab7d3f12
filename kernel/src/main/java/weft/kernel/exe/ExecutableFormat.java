package weft.kernel.exe;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * An executable as a file. All numbers are big-endian and 32 bits wide.
 *
 * <pre>
 * magic      0x7F 'W' 'E' 'F' 'T' CR LF 0
 * version    2; format 1 is the same without marks, definitions and pointers' targets,
 *            and format 3 has more instructions, calls, marks and shapes, and ends with
 *            the calls of extensions and any zones
 * length     the bytes in the body
 * checksum   the CRC-32 of the body
 * body       see ExecutableWriter
 * </pre>
 */
public final class ExecutableFormat {
  public static final int VERSION = 2;

  /** The newest format. Only a program that needs it is written in it. */
  static final int NEWEST = 3;

  /** The largest file that is read. */
  public static final int MAX_BYTES = 64 << 20;

  private static final byte[] MAGIC = {0x7F, 'W', 'E', 'F', 'T', '\r', '\n', 0};
  private static final int HEADER_BYTES = MAGIC.length + 3 * Integer.BYTES;
  private static final int FINGERPRINT_BYTES = 16;

  private ExecutableFormat() {}

  /** Returns whether the bytes start as an executable does, even one that is cut short. */
  public static boolean isExecutable(byte[] bytes) {
    int length = Math.min(bytes.length, MAGIC.length);
    return length > 0 && Arrays.equals(bytes, 0, length, MAGIC, 0, length);
  }

  public static byte[] write(Executable program) {
    int version = versionOf(program);
    return seal(ExecutableWriter.whole(program, version == NEWEST), version);
  }

  /** Returns the format that a program is written in: the oldest whose reader understands it. */
  public static int versionOf(Executable program) {
    return ExecutableWriter.needsNewest(program) ? NEWEST : VERSION;
  }

  /** Puts the header before a body. */
  static byte[] seal(byte[] body, int version) {
    return ByteBuffer.allocate(HEADER_BYTES + body.length)
        .put(MAGIC)
        .putInt(version)
        .putInt(body.length)
        .putInt(checksum(ByteBuffer.wrap(body)))
        .put(body)
        .array();
  }

  /**
   * Reads an executable, and makes sure that it is safe to load and to report on.
   *
   * @throws BadExecutableException if it is not
   */
  public static Executable read(byte[] bytes) {
    if (!isExecutable(bytes)) {
      throw new BadExecutableException("this is not a Weft executable");
    }
    BadExecutableException.require(bytes.length >= HEADER_BYTES, "it is cut short");
    ByteBuffer buffer = ByteBuffer.wrap(bytes).position(MAGIC.length);
    int version = buffer.getInt();
    if (version > NEWEST) {
      throw new BadExecutableException(
          "the executable is from a newer Weft: it has format "
              + version
              + ", and this one reads up to format "
              + NEWEST);
    }
    BadExecutableException.require(version >= 1, "it has no format version");
    int length = buffer.getInt();
    int checksum = buffer.getInt();
    BadExecutableException.require(length <= buffer.remaining(), "it is cut short");
    BadExecutableException.require(length == buffer.remaining(), "it has bytes after its end");
    BadExecutableException.require(checksum == checksum(buffer.slice()), "its checksum is wrong");
    Executable program = new ExecutableReader(buffer, version).read();
    ExecutableRules.check(program);
    return program;
  }

  /**
   * Returns a digest, in hex, of all that decides what the program does. Names, comments and debug
   * information do not count, so a schedule still fits a program that was only tidied.
   */
  public static String fingerprint(Executable program) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(ExecutableWriter.behaviour(program));
      return HexFormat.of().formatHex(digest, 0, FINGERPRINT_BYTES);
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every Java has SHA-256", impossible);
    }
  }

  private static int checksum(ByteBuffer body) {
    CRC32 crc = new CRC32();
    crc.update(body);
    return (int) crc.getValue();
  }
}
