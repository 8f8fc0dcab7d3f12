package weft.checker;

import java.util.List;
import weft.kernel.exe.SourceLine;
import weft.kernel.replay.Schedule;

/**
 * An execution that violates a property.
 *
 * @param schedule plays it on a freshly booted machine
 * @param threads the serials of the threads that race, wait for ever or are deadlocked
 * @param summary a sentence that says what went wrong
 * @param standings where the threads that matter are left, one to a line
 */
public record Counterexample(
    Property property,
    Schedule schedule,
    List<Integer> threads,
    Story story,
    String summary,
    List<Standing> standings) {

  /** Where one thread is left, such as "holds fork[0], waits for fork[1]". */
  public record Standing(String thread, String situation, SourceLine line) {}
}
