package weft.checker;

import java.util.ArrayList;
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
 * @param flaw in which way the property is violated
 * @param advice why it happens and what to try, as far as that is known
 */
public record Counterexample(
    Property property,
    Schedule schedule,
    List<Integer> threads,
    Story story,
    String summary,
    List<Standing> standings,
    Flaw flaw,
    List<String> advice) {

  /** Makes one that has no advice. */
  public Counterexample(
      Property property,
      Schedule schedule,
      List<Integer> threads,
      Story story,
      String summary,
      List<Standing> standings) {
    this(property, schedule, threads, story, summary, standings, Flaw.worstOf(property), List.of());
  }

  /** Returns the same execution with more advice. */
  Counterexample advised(List<String> more) {
    List<String> all = new ArrayList<>(advice);
    all.addAll(more);
    return new Counterexample(
        property, schedule, threads, story, summary, standings, flaw, List.copyOf(all));
  }

  /** Where one thread is left, such as "holds fork[0], waits for fork[1]". */
  public record Standing(String thread, String situation, SourceLine line) {}
}
