package weft.checker;

import java.lang.ref.Reference;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.checker.Report.Cut;
import weft.checker.model.Guesses;
import weft.checker.model.Model;
import weft.checker.model.Origin;
import weft.checker.model.Reductions;
import weft.checker.model.Restart;
import weft.checker.model.Stop;
import weft.checker.search.Budget;
import weft.checker.search.Explorer;
import weft.checker.search.RandomRuns;

/**
 * Explores a program's states until that is done or has to stop, starting over if a guess fails.
 */
final class Search {
  private static final int SLICE = 64;

  /** Once the check has failed, the other properties get this many states to be decided in. */
  private static final int STATES_AFTER_VIOLATION = 300_000;

  /** Some programs have slow states, so there is a limit on time too. */
  private static final long NANOS_AFTER_VIOLATION = 10_000_000_000L;

  /** A search that has lasted this long starts to share its time with random runs. */
  private static final long PATIENCE_NANOS = 3_000_000_000L;

  /**
   * The longest run in the first round of random runs, and all the runs after a limit on states.
   */
  private static final long FIRST_ROUND = 2_000_000;

  private final Origin origin;
  private final Request request;
  private final Set<Property> asked;
  private final Budget budget;
  private final Watch watch;
  private final long exactStates;
  private final Guesses guesses = new Guesses();
  private final RandomRuns randomRuns;
  private @Nullable Explorer explorer;
  private @Nullable Cut cut;
  private int rounds;
  private long nanosOfRandomRuns;

  Search(
      Origin origin,
      Request request,
      Set<Property> asked,
      Budget budget,
      Watch watch,
      int exactStates) {
    this.exactStates =
        request.maxStates() == 0 ? exactStates : Math.min(exactStates, request.maxStates() / 2);
    this.origin = origin;
    this.request = request;
    this.asked = asked;
    this.budget = budget;
    this.watch = watch;
    randomRuns = new RandomRuns(origin, budget, asked.contains(Property.DATA_RACE));
  }

  /** Returns the explorer, or null if a limit came before the first state. */
  @Nullable Explorer explorer() {
    return explorer;
  }

  @Nullable Cut cut() {
    return cut;
  }

  RandomRuns randomRuns() {
    return randomRuns;
  }

  void run() {
    // This is let go when the heap fills up, so that there is room to say what was found.
    byte[] reserve = new byte[1 << 22];
    try {
      while (!attempt()) {
        explorer = null;
      }

    } catch (Stop stop) {
      cut = stop.cut();
    } catch (OutOfMemoryError full) {
      cut = Cut.MEMORY;
    } finally {
      Reference.reachabilityFence(reserve);
    }
    if ((cut == Cut.STATES || cut == Cut.TOO_MANY_CHOICES) && rounds == 0 && !hasFailed()) {
      try {
        for (long left = FIRST_ROUND; left > 0 && !hasFailed(); ) {
          left -= randomRuns.runOnce(FIRST_ROUND);
        }
      } catch (Stop stop) {
        cut = stop.cut();
      }
    }
  }

  /** Returns false if the search has to start over. */
  private boolean attempt() {
    try {
      Explorer current =
          explorerFor(asked, request.reduce() ? Reductions.Extent.FULL : Reductions.Extent.NONE);
      explorer = current;
      while (!current.isComplete()) {
        if (isDecided(current)) {
          throw new Stop(Cut.VIOLATION_FOUND);
        }
        boolean large =
            current.graph().size() > exactStates || budget.elapsedNanos() > PATIENCE_NANOS;
        if (large && !guesses.forgetsTallies()) {
          guesses.forgetTallies();
          if (current.graph().model().hasTallies()) {
            return false;
          }
        }
        // The first states go one by one, since a long private loop can make each of them slow.
        current.explore(current.graph().size() < SLICE ? 1 : SLICE);
        giveRandomRunsTheirTurn();
      }
      return true;
    } catch (Restart restart) {
      return false;
    }
  }

  /** Each time the search has lasted twice as long, random runs get a third of that time. */
  private void giveRandomRunsTheirTurn() {
    long began = budget.elapsedNanos();
    long searched = began - nanosOfRandomRuns;
    if (searched >> rounds > budget.shareOf(PATIENCE_NANOS) && !hasFailed()) {
      long longestRun = FIRST_ROUND << 2 * Math.min(rounds++, 2);
      while (budget.elapsedNanos() - began < searched / 3 && !hasFailed()) {
        randomRuns.runOnce(longestRun);
      }
      nanosOfRandomRuns += budget.elapsedNanos() - began;
    }
  }

  private Explorer explorerFor(Set<Property> properties, Reductions.Extent extent) {
    Model model = new Model(origin, properties, extent, watch.addresses(), guesses, budget);
    return new Explorer(model, budget, properties.contains(Property.DATA_RACE));
  }

  private boolean isDecided(Explorer current) {
    if (!hasFailed() || !watch.isEmpty()) {
      return false;
    }
    return current.witnesses().keySet().containsAll(asked)
        || (request.maxStates() == 0
            && (current.graph().size() > STATES_AFTER_VIOLATION
                || budget.elapsedNanos() > NANOS_AFTER_VIOLATION));
  }

  /** Returns whether something was found that fails the check, or keeps it from succeeding. */
  private boolean hasFailed() {
    Set<Property> found = EnumSet.noneOf(Property.class);
    found.addAll(randomRuns.finds().keySet());
    if (explorer != null) {
      found.addAll(explorer.witnesses().keySet());
    }
    for (Property property : found) {
      boolean endsPaths = property == Property.ASSERTIONS || property == Property.FAULTS;
      if (endsPaths || (asked.contains(property) && isRequired(property))) {
        return true;
      }
    }
    return false;
  }

  boolean isRequired(Property property) {
    return property.isRequiredByDefault()
        || request.required().contains(property)
        || (property == Property.DATA_RACE && (searchFoundRaceError() || runsFoundRaceError()));
  }

  boolean searchFoundRaceError() {
    return explorer != null && explorer.raceIsError();
  }

  boolean runsFoundRaceError() {
    RandomRuns.Find race = randomRuns.finds().get(Property.DATA_RACE);
    return race != null && race.raceIsError();
  }

  /**
   * Searches again with every shared instruction as a step of its own, so that the nearest
   * violation is the one with the fewest of them. Returns null if that takes too many states.
   */
  @Nullable Explorer searchForShortest(Set<Property> wanted, int mostStates) {
    long deadline = budget.elapsedNanos() + NANOS_AFTER_VIOLATION / 2;
    try {
      Explorer plain = explorerFor(wanted, Reductions.Extent.LOCAL);
      while (!plain.isComplete()
          && budget.elapsedNanos() < deadline
          && plain.graph().size() < mostStates
          && !(plain.witnesses().keySet().containsAll(wanted)
              && (plain.raceIsError()
                  || !searchFoundRaceError()
                  || !wanted.contains(Property.DATA_RACE)))) {
        plain.explore(SLICE);
      }
      return plain;
    } catch (Restart restart) {
      return searchForShortest(wanted, mostStates);
    } catch (Stop stop) {
      return null;
    }
  }
}
