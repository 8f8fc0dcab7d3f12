package weft.shell.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import weft.runtime.unix.Directory;
import weft.shell.host.Host;
import weft.shell.host.UserError;
import weft.views.Audience;
import weft.views.run.Run;
import weft.views.run.RunView;
import weft.views.text.Text;

/** Copies the files that a run made or changed into a folder of the host. It replaces nothing. */
final class SavedFiles implements RunView {
  static final Flag SAVE_FILES =
      new Flag(
          "--save-files",
          "DIR",
          "afterwards, write the files that it made or changed into this new or empty folder");

  private final String name;
  private final Path folder;
  private final Audience audience;

  /** Refuses a folder that could not take the files, before the run begins. */
  SavedFiles(Host host, String name, Audience audience) {
    this.name = name;
    this.folder = host.path(name).toAbsolutePath().normalize();
    this.audience = audience;
    if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      Path parent = Objects.requireNonNull(folder.getParent());
      if (!Files.isDirectory(parent) || !Files.isWritable(parent)) {
        throw refusal("no folder can be made there");
      }
      return;
    }
    try (Stream<Path> inside = Files.list(folder)) {
      if (inside.findAny().isPresent()) {
        throw refusal("it is not empty; name a new folder");
      }
    } catch (IOException noFolder) {
      throw refusal("it is not a folder that can be used; name a new one");
    }
  }

  private UserError refusal(String reason) {
    return new UserError(SAVE_FILES.name() + " " + name + ": " + reason);
  }

  @Override
  public void finish(Run run) {
    Map<String, String> given = run.program().image().disk().files();
    Map<String, byte[]> files =
        new TreeMap<>(
            Directory.peekOf(run.job().process()).map(Directory::contents).orElse(Map.of()));
    files
        .entrySet()
        .removeIf(
            file ->
                new String(file.getValue(), StandardCharsets.ISO_8859_1)
                    .equals(given.get(file.getKey())));
    files.entrySet().removeIf(file -> !save(file.getKey(), file.getValue()));
    audience
        .err()
        .paragraph("saved " + Text.count(files.size(), "file") + " in " + Text.oneLine(name));
  }

  /** A path that leads out of the folder is bent into it. */
  private boolean save(String path, byte[] bytes) {
    try {
      Path target = folder;
      for (String part : path.split("/", -1)) {
        target =
            target.resolve(part.equals("..") ? "__" : part.replaceAll("[\\\\:\\p{Cntrl}]", "_"));
      }
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      Files.write(target, bytes, StandardOpenOption.CREATE_NEW);
      return true;
    } catch (IOException | InvalidPathException failure) {
      audience
          .err()
          .paragraph(
              "could not save " + Text.oneLine(path) + ": the name is taken, or cannot be written");
      return false;
    }
  }
}
