package weft.checker;

import java.util.List;
import weft.kernel.exe.SourceLine;

/**
 * The steps of an execution that matter, in the program's own names.
 *
 * <p>A step is one instruction, counted from 1, as in a trace and in the debugger. Most steps
 * concern no other thread and are not told, so the numbers jump.
 *
 * @param threads the threads that have a step, in order of creation
 * @param lines all of a short story, and the beginning and end of a long one
 * @param outline the story as a person should read it, with start-up and repetitions folded
 */
public record Story(List<String> threads, List<Line> lines, List<Part> outline) {
  /** Makes a story in which nothing is folded. */
  public Story(List<String> threads, List<Line> lines) {
    this(threads, lines, List.copyOf(lines));
  }

  /** A line, or a fold that stands for several. */
  public sealed interface Part {
    /** Returns whether it is in the part that repeats for ever. */
    boolean inLoop();
  }

  /**
   * What one thread did on one source line.
   *
   * @param number the step that did the last thing in the text. What is no instruction, such as a
   *     store reaching memory, has the number of the step before it
   * @param leftOut how many lines were cut from a long story just before this one
   */
  public record Line(
      int number, String thread, String text, SourceLine source, boolean inLoop, int leftOut)
      implements Part {
    public Line(int number, String thread, String text, SourceLine source, boolean inLoop) {
      this(number, thread, text, source, inLoop, 0);
    }
  }

  /** Some lines in a few words, such as "main starts 5 threads". */
  public record Fold(String text, boolean inLoop) implements Part {}
}
