package weft.checker;

import java.util.List;
import weft.kernel.exe.SourceLine;

/**
 * The steps of an execution that matter, in the program's own names.
 *
 * @param threads the threads that have a step, in order of creation
 */
public record Story(List<String> threads, List<Line> lines) {
  /**
   * What one thread did on one source line.
   *
   * @param number counted from 1; a jump in the numbers means that a long story was cut there
   * @param inLoop whether it is in the part that repeats for ever
   */
  public record Line(int number, String thread, String text, SourceLine source, boolean inLoop) {}
}
