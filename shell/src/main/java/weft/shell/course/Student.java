package weft.shell.course;

import java.util.List;

/**
 * One who gets a row in the marks. The files are read only when their turn comes.
 *
 * @param handed the files and folders that are theirs, and all that their program can reach
 * @param beside headers that it may include as well, though they were not named
 */
public record Student(String name, List<Handed> handed, List<Handed> beside) {
  Student(String name, List<Handed> handed) {
    this(name, handed, List.of());
  }
}
