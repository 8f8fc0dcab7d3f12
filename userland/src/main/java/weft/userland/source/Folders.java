package weft.userland.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The folders from which one program may include. Teachers build strangers' programs, so a file
 * counts as inside only once its links have been followed, and a refusal never tells whether a file
 * outside exists.
 */
final class Folders implements Source.Includes {
  private final List<Path> folders = new ArrayList<>();

  Folders(Path program, List<Path> includeFolders) {
    folders.add(program.resolveSibling(""));
    folders.addAll(includeFolders);
  }

  Source source(Path file, byte[] bytes) {
    String name = file.toString();
    return new Source(name, real(file).toString(), TextFiles.textOf(name, bytes), this);
  }

  @Override
  public Source find(Source from, String name) {
    List<Path> places = new ArrayList<>(folders);
    places.add(0, Path.of(from.name()).resolveSibling(""));
    try {
      for (Path place : places) {
        Path file = place.resolve(name.replace('\\', '/'));
        if (Files.isRegularFile(file) && isInside(file)) {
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
      return source(file, TextFiles.bytes(file, TextFiles.MAX_BYTES));
    } catch (BuildException unreadable) {
      Diagnostic cause = unreadable.diagnostics().get(0);
      throw BuildException.about(
          name, "cannot include '" + name + "': " + cause.message(), cause.hint());
    }
  }

  private boolean isInside(Path file) {
    try {
      Path target = file.toRealPath();
      for (Path folder : folders) {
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
