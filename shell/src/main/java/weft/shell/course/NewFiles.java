package weft.shell.course;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weft.shell.host.Host;
import weft.shell.host.OutputFile;
import weft.shell.host.UserError;
import weft.views.text.Text;

/**
 * Files to be put into a folder. If one would replace anything of the user's, none is written. One
 * that is there already with the same content is left as it is.
 */
public final class NewFiles {
  private final Host host;
  private final String folder;
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  public NewFiles(Host host, String folder) {
    this.host = host;
    this.folder = folder;
  }

  /** Adds texts by their paths in the folder. */
  public NewFiles add(Map<String, String> texts) {
    texts.forEach((name, text) -> add(name, text.getBytes(StandardCharsets.UTF_8)));
    return this;
  }

  public NewFiles add(String name, byte[] bytes) {
    files.put(name, bytes);
    return this;
  }

  /** Adds the jar that is running, or says that it is missing if Weft runs from loose classes. */
  public NewFiles addWeft(String name) {
    try {
      Path jar = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
      return add(name, Files.readAllBytes(jar));
    } catch (IOException | URISyntaxException notFromAJar) {
      host.err().paragraph(Text.oneLine("copy Weft's jar to " + pathOf(name)));
      return this;
    }
  }

  /** Returns what the user calls a file of the folder. */
  public String pathOf(String name) {
    return Listing.join(folder, name);
  }

  public boolean exists(String name) {
    return Files.exists(host.path(pathOf(name)), LinkOption.NOFOLLOW_LINKS);
  }

  /** Writes them, and says so. */
  public void write() {
    List<String> fresh = new ArrayList<>();
    files.forEach(
        (name, bytes) -> {
          if (!exists(name)) {
            fresh.add(name);
          } else if (!holds(host.path(pathOf(name)), bytes)) {
            throw new UserError(
                pathOf(name) + " is there already, so nothing was written; name another folder");
          }
        });
    fresh.forEach(name -> makeFolder(host, pathOf(name.replaceFirst("/?[^/]*$", ""))));
    files.keySet().retainAll(fresh);
    files.forEach(
        (name, bytes) -> {
          new OutputFile(host, pathOf(name), List.of()).write(bytes);
          if (bytes.length > 1 && bytes[0] == '#' && bytes[1] == '!') {
            host.path(pathOf(name)).toFile().setExecutable(true, false);
          }
        });
    String done = fresh.isEmpty() ? "all is there already" : "wrote " + Text.list(fresh);
    host.out().paragraph(Text.oneLine(done + " in " + folder));
  }

  private static boolean holds(Path file, byte[] bytes) {
    try {
      return Files.isRegularFile(file)
          && Files.size(file) == bytes.length
          && Arrays.equals(Files.readAllBytes(file), bytes);
    } catch (IOException unreadable) {
      return false;
    }
  }

  static void makeFolder(Host host, String name) {
    try {
      if (!Files.isDirectory(host.path(name))) {
        Files.createDirectories(host.path(name));
      }
    } catch (IOException cannot) {
      throw new UserError(
          "cannot make the folder "
              + name
              + (Files.exists(host.path(name)) ? ": a file has that name" : ""));
    }
  }
}
