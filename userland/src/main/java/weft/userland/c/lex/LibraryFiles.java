package weft.userland.c.lex;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import weft.userland.source.Edition;
import weft.userland.source.Source;

/**
 * Reads the C library's source from the class path: today's, or the frozen copy of the released.
 */
public final class LibraryFiles {
  private LibraryFiles() {}

  /** Returns one file. In the released library, a file that was added later is empty. */
  public static Source read(String name, Edition edition) {
    boolean released = edition == Edition.RELEASED;
    String folder = released ? "/weft/released/c/" : "/weft/userland/c/";
    try (InputStream input = LibraryFiles.class.getResourceAsStream(folder + name)) {
      byte[] bytes =
          input == null && released
              ? new byte[0]
              : Objects.requireNonNull(input, name).readAllBytes();
      return Source.of("<library>/" + name, new String(bytes, StandardCharsets.UTF_8));
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
