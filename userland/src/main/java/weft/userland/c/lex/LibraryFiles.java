package weft.userland.c.lex;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import weft.userland.source.Source;

/** Reads the C library's source from the class path. */
public final class LibraryFiles {
  private LibraryFiles() {}

  public static Source read(String name) {
    try (InputStream input = LibraryFiles.class.getResourceAsStream("/weft/userland/c/" + name)) {
      byte[] bytes = Objects.requireNonNull(input, name).readAllBytes();
      return Source.of("<library>/" + name, new String(bytes, StandardCharsets.UTF_8));
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
