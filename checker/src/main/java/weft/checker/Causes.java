package weft.checker;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import weft.checker.model.Origin;
import weft.checker.search.Budget;
import weft.checker.search.Explorer;
import weft.kernel.config.MemoryModel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.config.Settings;
import weft.kernel.replay.Move;

/**
 * Finds out whether a violation needs one of the program's weak semantics, by checking again with
 * the strong one in its place. It names a flag only if the property is then proven.
 */
final class Causes {
  private static final int MOST_STATES = 200_000;

  private final Origin origin;
  private final Request request;
  private final Progress progress;

  /** What is left of the time for all tries together. */
  private Duration timeLeft = Duration.ofSeconds(3);

  Causes(Origin origin, Request request, Progress progress) {
    this.origin = origin;
    this.request = request;
    this.progress = progress;
  }

  /** Returns a sentence for each choice of semantics without which this violation goes away. */
  List<String> of(Counterexample found) {
    Settings settings = origin.subject().image().settings();
    Property property = found.property();
    List<String> causes = new ArrayList<>();
    if (origin.lead().length() > 0) {
      return causes; // The lead need not play under other semantics.
    }
    if (found.schedule().moves().stream().anyMatch(move -> move.kind() == Move.Kind.SPURIOUS)
        && holdsWith("spurious off", property)) {
      causes.add(
          "This needs a spurious wake-up: a wait that returns though nobody signalled. Test the condition again, with while in place of if. With --no-spurious it goes away.");
    }
    if (settings.queue() != QueuePolicy.FIFO && holdsWith("queue fifo", property)) {
      causes.add("This needs " + describe(settings.queue()) + ". With --queue fifo it goes away.");
    }
    if (settings.memory() == MemoryModel.TSO && holdsWith("memory sc", property)) {
      causes.add(
          "This needs tso, under which a load can pass the same thread's earlier store unless a fence is between them. With --memory sc it goes away.");
    }
    return causes;
  }

  private static String describe(QueuePolicy queue) {
    return queue == QueuePolicy.WEAK
        ? "a weak queue, as POSIX allows: a newcomer can get in ahead of a thread that has waited"
        : "a queue that does not wake the longest waiter first";
  }

  private boolean holdsWith(String setting, Property property) {
    if (timeLeft.isNegative() || timeLeft.isZero()) {
      return false;
    }
    Origin changed =
        new Origin(origin.subject().with(Settings.of(setting)), origin.code(), origin.lead());
    Set<Property> asked = Set.of(property);
    Request small =
        new Request(
            asked,
            request.required().contains(property) ? asked : Set.of(),
            List.of(),
            true,
            MOST_STATES,
            timeLeft,
            origin.lead(),
            request.steady());
    Budget budget = new Budget(small, progress);
    Search search =
        new Search(
            changed,
            small,
            asked,
            budget,
            new Watch(origin.code().program(), List.of()),
            Checker.EXACT_STATES);
    search.runToFirstFlaw();
    timeLeft = timeLeft.minusNanos(budget.elapsedNanos());
    Explorer explorer = search.explorer();
    if (explorer == null || search.cut() != null) {
      return false;
    }
    Decisions decisions = new Decisions(changed, search, explorer, asked, budget);
    return decisions.decided.contains(property)
        && Stream.concat(
                decisions.witnesses.keySet().stream(), search.otherFinds().keySet().stream())
            .noneMatch(search::failsCheck);
  }
}
