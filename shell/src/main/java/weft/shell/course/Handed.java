package weft.shell.course;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import weft.course.grade.Submission;
import weft.userland.source.BuildException;
import weft.userland.source.Reading;
import weft.userland.source.Source;

/**
 * A file or a folder that a student handed in. It has not been opened yet, and may be anything.
 *
 * @param name what the student calls it, with the folders that it is in
 * @param attempt sorts later for what was handed in later, where that is known
 * @param member its name in the zip file at {@code path}, if it is in one
 */
record Handed(String name, String attempt, Path path, Optional<String> member) {
  private static final int MOST_BYTES = Submission.MOST_CHARACTERS;

  static Handed of(String name, Path path) {
    return new Handed(name, "", path, Optional.empty());
  }

  Handed holding(String inner, Path at, Optional<String> inZip) {
    return new Handed(name.isEmpty() ? inner : name + "/" + inner, attempt, at, inZip);
  }

  boolean isFolder() {
    return Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** Returns its text, or throws {@link BuildException} with the reason why it has none. */
  String text(Reading reading) {
    byte[] bytes = bytes();
    try {
      return Source.of(Path.of("submission"), bytes, reading, doubt -> {}).text();
    } catch (BuildException notText) {
      throw BuildException.about(name, "this is not a text file", "save it as plain text");
    }
  }

  /** A link could lead to a classmate's work, and a pipe could keep the class waiting. */
  private byte[] bytes() {
    if (Files.isSymbolicLink(path)) {
      throw BuildException.about(name, "this is a link", "hand in the file itself");
    }
    if (!Files.isRegularFile(path)) {
      throw BuildException.about(
          name, isFolder() ? "this folder cannot be read" : "this is not a plain file", "");
    }
    try {
      if (member.isEmpty()) {
        return read(Files.newInputStream(path), Files.size(path));
      }
      try (ZipFile zip = Listing.open(path)) {
        ZipEntry entry = zip.getEntry(member.get());
        return read(zip.getInputStream(entry), entry.getSize());
      }
    } catch (IOException unreadable) {
      throw BuildException.about(name, "this file cannot be read", "");
    }
  }

  private byte[] read(InputStream input, long size) throws IOException {
    try (input) {
      byte[] bytes = size > MOST_BYTES ? new byte[0] : input.readNBytes(MOST_BYTES);
      if (size > MOST_BYTES || input.read() >= 0) {
        throw BuildException.about(
            name,
            "this is larger than the " + (MOST_BYTES >> 10) + " KB that a solution may be",
            "");
      }
      return bytes;
    }
  }
}
