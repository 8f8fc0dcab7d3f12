package weft.shell.host;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * A file that a command will write: whole or not at all, and never over a source file. Make it
 * before the work begins, so that a bad name is refused at once.
 */
public final class OutputFile {
  private static final List<String> SOURCE_ENDINGS =
      List.of(".asm", ".s", ".inc", ".c", ".cm", ".h", ".java");

  private static final String IS_SOURCE =
      "it is a source file; choose another name, or delete it first";

  private final String name;
  private final Path path;

  /**
   * Checks that a file can be written.
   *
   * @param sources the names of the files that the command read, whatever their endings
   */
  public OutputFile(Host host, String name, List<String> sources) {
    this.name = name;
    try {
      Path given = host.path(name).toAbsolutePath();
      boolean exists = Files.exists(given);
      path = Files.isRegularFile(given) ? given.toRealPath() : given;
      if (Files.isDirectory(path)) {
        throw refusal("it is a folder");
      }
      if (!Files.isDirectory(Objects.requireNonNull(path.getParent()))) {
        throw refusal("its folder does not exist");
      }
      if (exists && hasSourceEnding(path)) {
        throw refusal(IS_SOURCE);
      }
      spare(host, sources);
      if (exists && !Files.isWritable(path)) {
        throw refusal("permission denied");
      }
    } catch (IOException failure) {
      throw refusal(reason(failure));
    }
  }

  private static boolean hasSourceEnding(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return SOURCE_ENDINGS.contains(name.substring(Math.max(0, name.lastIndexOf('.'))));
  }

  /** Refuses to be one of these files. */
  void spare(Host host, List<String> sources) {
    for (String source : Files.isRegularFile(path) ? sources : List.<String>of()) {
      try {
        if (Files.exists(host.directory().resolve(source))
            && Files.isSameFile(host.path(source), path)) {
          throw refusal(IS_SOURCE);
        }
      } catch (InvalidPathException noFileName) {
        // Then it is not this file's name.
      } catch (IOException failure) {
        throw refusal(reason(failure));
      }
    }
  }

  /** Refuses a new file in a folder that is closed to the user. */
  void requireCreatable() {
    if (!Files.exists(path) && !Files.isWritable(Objects.requireNonNull(path.getParent()))) {
      throw refusal("permission denied");
    }
  }

  boolean isSameAs(OutputFile other) {
    return path.normalize().equals(other.path.normalize());
  }

  /** Opens it for output that must be seen as it comes, and so cannot be written whole. */
  OutputStream open(boolean appends) throws IOException {
    if (!appends && Files.isRegularFile(path)) {
      Files.write(path, new byte[0]);
    }
    return Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  String explain(IOException failure) {
    return String.valueOf(refusal(reason(failure)).getMessage());
  }

  public void write(String text) {
    write(text.getBytes(StandardCharsets.UTF_8));
  }

  public void write(byte[] bytes) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        // A device or a pipe must be written to, and not replaced.
        Files.write(path, bytes, StandardOpenOption.WRITE);
      } else {
        replace(bytes);
      }
    } catch (IOException failure) {
      throw refusal(reason(failure));
    }
  }

  private void replace(byte[] bytes) throws IOException {
    Path draft = path.resolveSibling(".weft-" + Long.toHexString(System.nanoTime()) + ".tmp");
    OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
    try {
      try (stream) {
        stream.write(bytes);
      }
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no file can be made there";
    }
    return String.valueOf(
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage());
  }

  private UserError refusal(String reason) {
    return new UserError("cannot write " + name + ": " + reason);
  }
}
