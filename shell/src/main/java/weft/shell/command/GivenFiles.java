package weft.shell.command;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import weft.kernel.exe.Disk;
import weft.kernel.exe.Image;
import weft.runtime.syscall.FileCalls;
import weft.runtime.unix.Storage;
import weft.shell.host.Host;
import weft.shell.host.UserError;

/** The way from {@code --file} to the {@link Disk} that a program starts with. */
final class GivenFiles {
  static final Flag FILE =
      new Flag("--file", "NAME", "copy a file or a folder into the program's in-memory files");

  private static final int MOST_NEARBY = 2000;

  private final Host host;
  private final Map<String, String> files = new HashMap<>();
  private int room = Storage.MOST_BYTES;

  private GivenFiles(Host host) {
    this.host = host;
  }

  /** Copies the files that the flags name, and looks which others the program might miss. */
  static Disk read(Host host, Arguments arguments, Image image, String source) {
    GivenFiles given = new GivenFiles(host);
    for (String name : arguments.values(FILE)) {
      given.copy(name, given.pathFor(name, source));
    }
    return new Disk(
        given.files,
        image.executable().uses(FileCalls.OPEN) ? given.nearby(image, source) : Map.of());
  }

  /** Returns the words that would give the same files again. */
  static List<String> words(Arguments arguments) {
    return arguments.values(FILE).stream().flatMap(name -> Stream.of(FILE.name(), name)).toList();
  }

  /** A program finds a file as it was typed. One that lies beside its source, it finds here too. */
  private Set<String> pathFor(String name, String source) {
    Set<String> paths = new TreeSet<>(Set.of(Storage.plain(name.replace('\\', '/'))));
    Path folder = host.path(source).toAbsolutePath().normalize().getParent();
    Path file = host.path(name).toAbsolutePath().normalize();
    if (folder != null && file.startsWith(folder)) {
      paths.add(Storage.plain(folder.relativize(file).toString().replace('\\', '/')));
    }
    return paths;
  }

  private void copy(String name, Set<String> paths) {
    Path from = host.path(name);
    if (!Files.isDirectory(from) && !Files.isRegularFile(from)) {
      throw refusal(name, Files.exists(from) ? "it is no plain file" : "there is no such file");
    }
    try (Stream<Path> all = Files.walk(from.toRealPath())) {
      for (Path each : all.limit(Storage.MOST_NAMES + 1L).toList()) {
        String inner = from.toRealPath().relativize(each).toString().replace('\\', '/');
        for (String path : paths) {
          add(name, Storage.plain(path + "/" + inner), each);
        }
      }
    } catch (IOException | UncheckedIOException failure) {
      throw refusal(name, "it cannot be read");
    }
  }

  private void add(String name, String path, Path from) throws IOException {
    if (Files.isRegularFile(from) && !files.containsKey(path)) {
      try (InputStream input = Files.newInputStream(from)) {
        byte[] bytes = input.readNBytes(room + 1);
        room -= bytes.length;
        files.put(path, new String(bytes, StandardCharsets.ISO_8859_1));
      }
    }
    for (String folder = Files.isDirectory(from) ? path : Storage.folderOf(path);
        !folder.equals(".") && !folder.equals("/");
        folder = Storage.folderOf(folder)) {
      files.put(folder + "/", "");
    }
    if (room < 0 || files.size() > Storage.MOST_NAMES) {
      throw refusal(
          name,
          "a program can have "
              + Storage.MOST_NAMES
              + " files, with "
              + (Storage.MOST_BYTES >> 20)
              + " MB in all");
    }
  }

  private static UserError refusal(String name, String reason) {
    return new UserError(FILE.name() + " " + name + ": " + reason);
  }

  /** Lists, without reading them, the files here, beside the source, and among the arguments. */
  private Map<String, String> nearby(Image image, String source) {
    Map<String, String> nearby = new HashMap<>();
    String beside = Storage.folderOf(source.replace('\\', '/'));
    for (String folder : List.of(beside, ".")) {
      try (Stream<Path> all = Files.list(host.path(folder))) {
        all.limit(MOST_NEARBY)
            .map(each -> String.valueOf(each.getFileName()))
            .forEach(name -> nearby.put(name, Storage.plain(folder + "/" + name)));
      } catch (IOException | UncheckedIOException unlisted) {
        // Then there is no advice about that folder.
      }
    }
    for (String argument : image.arguments()) {
      try {
        if (Files.isRegularFile(host.directory().resolve(argument))) {
          nearby.put(Storage.plain(argument), argument);
        }
      } catch (InvalidPathException noFileName) {
        // Then it names no file.
      }
    }
    return nearby;
  }
}
