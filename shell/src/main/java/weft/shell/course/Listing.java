package weft.shell.course;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import weft.userland.source.TextFiles;

/**
 * Looks into folders and zip files, always in the order of the names. It follows no link, and never
 * sees junk, the exercise's own folder, or the pages of an earlier grading.
 */
public record Listing(Optional<Path> exercise) {
  /** How many of one student's files are looked at. Those nearest the top come first. */
  static final int MOST_FILES = 1000;

  private static final long LARGEST_ZIP = 32 << 20;
  private static final int LONGEST_MEMBER = 400;
  private static final int LONGEST_OPENING = 100;

  static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (UncheckedIOException unreadable) {
      throw unreadable.getCause();
    }
  }

  static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }

  /** Returns the name of something in a folder that the user has named. */
  static String join(String folder, String name) {
    if (name.isEmpty() || folder.isEmpty() || folder.equals(".")) {
      return name.isEmpty() ? folder : name;
    }
    return folder + (folder.endsWith("/") || folder.endsWith("\\") ? "" : "/") + name;
  }

  /** Returns where a path really leads, or the path itself if it leads nowhere. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException nowhere) {
      return path.toAbsolutePath().normalize();
    }
  }

  /** Returns whether this is a plain file that opens as one of Weft's reports does. */
  public static boolean beginsWith(Path file, String opening) {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream input = Files.newInputStream(file)) {
      return TextFiles.decode(input.readNBytes(LONGEST_OPENING)).startsWith(opening);
    } catch (IOException unreadable) {
      return false;
    }
  }

  List<Path> visible(Path folder) throws IOException {
    return entries(folder).stream()
        .filter(entry -> !FileNames.isJunk(nameOf(entry)) && !isOurs(entry))
        .toList();
  }

  private boolean isOurs(Path entry) {
    return Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
        && (exercise.map(Listing::real).equals(Optional.of(real(entry)))
            || PageFolder.holdsOnlyReports(entry));
  }

  /** Returns the files among and under these. A folder that cannot be read counts as a file. */
  List<Handed> files(List<Handed> tops) {
    List<Handed> files = new ArrayList<>();
    Queue<Handed> waiting = new ArrayDeque<>(tops);
    while (!waiting.isEmpty() && files.size() < MOST_FILES) {
      Handed next = waiting.remove();
      try {
        if (next.isFolder()) {
          for (Path entry : visible(next.path())) {
            waiting.add(next.holding(nameOf(entry), entry, Optional.empty()));
          }
        } else {
          files.addAll(isZip(next) ? members(next, MOST_FILES - files.size()) : List.of(next));
        }
      } catch (IOException | IllegalArgumentException unreadable) {
        files.add(next);
      }
    }
    return files;
  }

  private static boolean isZip(Handed file) throws IOException {
    return FileNames.isZip(file.name())
        && Files.isRegularFile(file.path(), LinkOption.NOFOLLOW_LINKS)
        && Files.size(file.path()) <= LARGEST_ZIP;
  }

  private static List<Handed> members(Handed file, int most) throws IOException {
    try (ZipFile zip = open(file.path())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> !name.endsWith("/") && name.length() <= LONGEST_MEMBER)
          .filter(name -> Stream.of(name.split("(^\\./)|[/\\\\]")).noneMatch(FileNames::isJunk))
          .limit(most)
          .sorted()
          .map(name -> file.holding(name, file.path(), Optional.of(name)))
          .toList();
    }
  }

  /** Windows writes the names in a zip file in its own code page, which the file does not tell. */
  static ZipFile open(Path zip) throws IOException {
    try {
      return new ZipFile(zip.toFile());
    } catch (ZipException notUnicode) {
      return new ZipFile(zip.toFile(), StandardCharsets.ISO_8859_1);
    }
  }
}
