package weft.userland.source;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import weft.kernel.Blueprint;

/**
 * How a program's files are found and decoded.
 *
 * @param includeFolders where else its includes may lie, beside its own folder
 * @param encoding that of the files which are not Unicode; if empty, it is guessed for each
 * @param edition the released code was made with the released guess
 * @param blueprint the system calls and schedulers that they may name
 */
public record Reading(
    List<Path> includeFolders, Optional<Charset> encoding, Edition edition, Blueprint blueprint) {
  public Reading {
    includeFolders = List.copyOf(includeFolders);
  }

  /** Makes a reading that guesses encodings. */
  public Reading(List<Path> includeFolders, Edition edition) {
    this(includeFolders, Optional.empty(), edition, Blueprint.STANDARD);
  }
}
