package weft.fuzz;

import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import weft.kernel.exe.BadExecutableException;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;

/** Any executable is refused, or loads and runs. Its header is mended, or few would get far. */
public final class LoaderTarget {
  private static final int LENGTH_AT = 12;
  private static final int BODY_AT = 20;

  private LoaderTarget() {}

  public static void fuzzerTestOneInput(byte[] data) {
    byte[] file = data.clone();
    if (file.length >= BODY_AT) {
      CRC32 checksum = new CRC32();
      checksum.update(file, BODY_AT, file.length - BODY_AT);
      ByteBuffer.wrap(file)
          .position(LENGTH_AT)
          .putInt(file.length - BODY_AT)
          .putInt((int) checksum.getValue());
    }
    Executable program;
    try {
      program = ExecutableFormat.read(file);
    } catch (BadExecutableException refused) {
      return;
    }
    Exercise.program(program);
  }
}
