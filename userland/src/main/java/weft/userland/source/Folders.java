package weft.userland.source;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The folders from which one program may include. Teachers build strangers' programs, so a file
 * counts as inside only once its links have been followed, and a refusal never tells whether a file
 * outside exists.
 */
final class Folders implements Source.Includes, Consumer<Diagnostic> {
  /** Keeps the look at a whole class's folder short. */
  private static final int MOST_ENTRIES = 400;

  private final List<Path> folders = new ArrayList<>();
  private final Reading reading;
  private final Consumer<Diagnostic> doubts;
  private final Set<String> doubted = new HashSet<>();

  Folders(Path program, Reading reading, Consumer<Diagnostic> doubts) {
    this.reading = reading;
    this.doubts = doubts;
    folders.add(program.resolveSibling(""));
    folders.addAll(reading.includeFolders());
  }

  Source source(Path file, byte[] bytes) {
    String name = file.toString();
    String identity = real(reading.find(file)).toString();
    return new Source(name, identity, TextFiles.textOf(name, bytes, reading, this), this);
  }

  /** Passes on a doubt about an encoding, once for a header that is included often. */
  @Override
  public void accept(Diagnostic doubt) {
    if (doubted.add(doubt.file())) {
      doubts.accept(doubt);
    }
  }

  @Override
  public List<Source> nearby(String ending) {
    List<Source> found = new ArrayList<>();
    for (Path folder : folders) {
      Path start = reading.find(folder);
      try (Stream<Path> entries = Files.walk(start, 2)) {
        for (Path file : entries.limit(MOST_ENTRIES).sorted().toList()) {
          if (file.toString().endsWith(ending)
              && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
              && Files.size(file) <= TextFiles.MAX_BYTES / Byte.SIZE) {
            readQuietly(folder.resolve(start.relativize(file))).ifPresent(found::add);
          }
        }
      } catch (IOException | UncheckedIOException unreadable) {
        // The files are wanted only for a hint, which can do without this folder.
      }
    }
    return found;
  }

  private Optional<Source> readQuietly(Path file) {
    try {
      byte[] bytes = reading.bytes(file, TextFiles.MAX_BYTES);
      return Optional.of(Source.of(file, bytes, reading, doubt -> {}));
    } catch (BuildException unreadable) {
      return Optional.empty();
    }
  }

  @Override
  public Source find(Source from, String name) {
    List<Path> places = new ArrayList<>(folders);
    places.add(0, Path.of(from.name()).resolveSibling(""));
    try {
      for (Path place : places) {
        Path file = place.resolve(name.replace('\\', '/'));
        if (Files.isRegularFile(reading.find(file)) && isInside(reading.find(file))) {
          return read(file, name);
        }
      }
    } catch (InvalidPathException unusable) {
      throw BuildException.about(name, "'" + name + "' cannot be the name of a file here", "");
    }
    throw BuildException.about(
        name,
        "there is no file '" + name + "' inside the program's folder or an -I folder",
        "to include from another folder, name it with -I");
  }

  private Source read(Path file, String name) {
    try {
      return source(file, reading.bytes(file, TextFiles.MAX_BYTES));
    } catch (BuildException unreadable) {
      Diagnostic cause = unreadable.diagnostics().get(0);
      throw BuildException.about(
          name, "cannot include '" + name + "': " + cause.message(), cause.hint());
    }
  }

  private boolean isInside(Path file) {
    try {
      Path target = file.toRealPath();
      for (Path name : folders) {
        Path folder = reading.find(name);
        if (Files.isDirectory(folder) && target.startsWith(folder.toRealPath())) {
          return true;
        }
      }
      return false;
    } catch (IOException unreachable) {
      return false;
    }
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException aPipe) {
      return file.toAbsolutePath();
    }
  }
}
