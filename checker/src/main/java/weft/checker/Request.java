package weft.checker;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import weft.kernel.replay.Schedule;

/**
 * What to find out, and how hard to try.
 *
 * @param required the properties whose violation fails the check, beyond those that always do
 * @param outcomes the global variables whose final values to list
 * @param reduce whether to skip interleavings that cannot matter
 * @param maxStates the most states to store; 0 for as many as fit in memory
 * @param timeout zero for none
 * @param lead the execution from whose end the search starts, or {@link #FROM_THE_START}
 * @param steady whether time is worked out from the work done, and not read from the host's clock.
 *     The report is then the same on every machine, even if the time runs out
 */
public record Request(
    Set<Property> properties,
    Set<Property> required,
    List<String> outcomes,
    boolean reduce,
    long maxStates,
    Duration timeout,
    Schedule lead,
    boolean steady) {

  public static final Schedule FROM_THE_START =
      new Schedule(List.of(), List.of(), Schedule.NO_LOOP);

  /** All nine properties, with no limits. */
  public static final Request EVERYTHING =
      new Request(
          EnumSet.allOf(Property.class),
          Set.of(),
          List.of(),
          true,
          0,
          Duration.ZERO,
          FROM_THE_START);

  public Request {
    Set<Property> all = EnumSet.noneOf(Property.class);
    all.addAll(properties);
    all.addAll(required);
    properties = Collections.unmodifiableSet(all);
    required = Set.copyOf(required);
    outcomes = List.copyOf(outcomes);
  }

  /** Makes one that reads the host's clock. */
  public Request(
      Set<Property> properties,
      Set<Property> required,
      List<String> outcomes,
      boolean reduce,
      long maxStates,
      Duration timeout,
      Schedule lead) {
    this(properties, required, outcomes, reduce, maxStates, timeout, lead, false);
  }

  public Request steadily() {
    return new Request(properties, required, outcomes, reduce, maxStates, timeout, lead, true);
  }

  public Request only(Set<Property> some) {
    return new Request(some, required, outcomes, reduce, maxStates, timeout, lead, steady);
  }

  public Request requiring(Set<Property> some) {
    return new Request(properties, some, outcomes, reduce, maxStates, timeout, lead, steady);
  }

  public Request withOutcomes(List<String> variables) {
    return new Request(properties, required, variables, reduce, maxStates, timeout, lead, steady);
  }

  public Request withoutReductions() {
    return new Request(properties, required, outcomes, false, maxStates, timeout, lead, steady);
  }

  public Request limitedTo(long states, Duration time) {
    return new Request(properties, required, outcomes, reduce, states, time, lead, steady);
  }

  /** Asks only about what can happen after this execution. Counterexamples begin with it. */
  public Request after(Schedule execution) {
    return new Request(
        properties, required, outcomes, reduce, maxStates, timeout, execution, steady);
  }
}
