package weft.userland.source;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import weft.kernel.Blueprint;

/**
 * How a program's files are found and decoded.
 *
 * @param directory where relative names start. Java cannot change its own folder, so the shell's
 *     {@code cd} changes this. A file keeps the name that it was given, also in what is built.
 * @param includeFolders where else its includes may lie, beside its own folder
 * @param encoding that of the files which are not Unicode; if empty, it is guessed for each
 * @param edition the released code was made with the released guess
 * @param blueprint the system calls and schedulers that they may name
 */
public record Reading(
    Path directory,
    List<Path> includeFolders,
    Optional<Charset> encoding,
    Edition edition,
    Blueprint blueprint) {
  public Reading {
    includeFolders = List.copyOf(includeFolders);
  }

  /** Makes a reading that starts in Java's own folder, and guesses encodings. */
  public Reading(List<Path> includeFolders, Edition edition) {
    this(Path.of(""), includeFolders, Optional.empty(), edition, Blueprint.STANDARD);
  }

  /** Returns where the file of this name is. */
  public Path find(Path name) {
    return directory.resolve(name);
  }

  /** Reads the file of this name, as {@link TextFiles#bytes} does. */
  public byte[] bytes(Path name, int most) {
    return TextFiles.bytes(name.toString(), find(name), most);
  }
}
