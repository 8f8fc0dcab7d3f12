package weft.course;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The texts that the build copies into the jar. Their paths start under {@code weft/}. */
public final class Resources {
  private Resources() {}

  public static Optional<String> find(String path) {
    try (InputStream input = Resources.class.getResourceAsStream("/weft/" + path)) {
      return Optional.ofNullable(input == null ? null : input.readAllBytes())
          .map(bytes -> new String(bytes, StandardCharsets.UTF_8).replace("\r", ""));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Returns one that is always there. */
  public static String text(String path) {
    return find(path).orElseThrow();
  }
}
