package weft.checker;

import java.lang.ref.Reference;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.checker.Report.Cut;
import weft.checker.explain.Staging;
import weft.checker.model.Assumption;
import weft.checker.model.Knowledge;
import weft.checker.model.Model;
import weft.checker.model.Origin;
import weft.checker.model.Reductions;
import weft.checker.model.Restart;
import weft.checker.model.Stop;
import weft.checker.observe.Sightings;
import weft.checker.search.Budget;
import weft.checker.search.Explorer;
import weft.checker.search.Find;
import weft.checker.search.RandomRuns;
import weft.checker.search.Witness;

/**
 * Explores a program's states until that is done or has to stop. It starts over whenever it learns
 * that it took too much for granted, or could take more.
 */
final class Search {
  private static final int SLICE = 64;

  /** After a serious flaw, the other properties get this many states to be decided in. */
  private static final int STATES_AFTER_VIOLATION = 300_000;

  /** Some programs have slow states, so there is a limit on time too. */
  private static final long NANOS_AFTER_VIOLATION = 10_000_000_000L;

  /**
   * A search that can prove nothing, because the clock steers the program, gets this many states.
   */
  private static final int STATES_WITH_CLOCK = 50_000;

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
  private final Knowledge knowledge = new Knowledge();
  private final RandomRuns randomRuns;

  /** What earlier searches found, before this one started over. */
  private final Map<Flaw, Find> kept = new EnumMap<>(Flaw.class);

  private @Nullable Explorer explorer;
  private @Nullable Cut cut;
  private boolean stopsAtFirst;
  private boolean ranPlainly;
  private boolean hasStaleValues;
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
    randomRuns = new RandomRuns(origin, budget, sightings(), asked.contains(Property.DATA_RACE));
  }

  /** Returns the explorer, or null if a limit came before the first state. */
  @Nullable Explorer explorer() {
    return explorer;
  }

  @Nullable Cut cut() {
    return cut;
  }

  Sightings sightings() {
    return knowledge.sightings();
  }

  /** Returns a warning for each slip in an added call that the search could work round. */
  List<Warning> slips() {
    return knowledge.guesses().slips();
  }

  Set<Assumption> assumptions() {
    return knowledge.chances().assumptions();
  }

  /** Returns whether the explorer tried every value of the clock and of rand that can steer. */
  boolean triedAllChances() {
    return !hasStaleValues && assumptions().isEmpty();
  }

  int randomRuns() {
    return randomRuns.runs();
  }

  /** Returns the flaws that were found outside the explorer's graph. */
  Map<Flaw, Find> otherFinds() {
    Map<Flaw, Find> finds = new EnumMap<>(Flaw.class);
    finds.putAll(randomRuns.finds());
    finds.putAll(kept);
    return finds;
  }

  /** Searches only to learn whether the check would fail, and makes no random runs. */
  void runToFirstFlaw() {
    stopsAtFirst = true;
    run();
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
    hasStaleValues = cut != null && reviewChances();
    if (!stopsAtFirst && (cut != null || !triedAllChances() || has(Flaw::endsExecution))) {
      runWhatWasLeft();
    }
  }

  private void runWhatWasLeft() {
    if (cut == Cut.MEMORY || cut == Cut.INTERRUPTED || cut == Cut.ADDED_TIMING) {
      return;
    }
    runPlainly();
    try {
      for (long left = FIRST_ROUND;
          left > 0 && rounds == 0 && cut != Cut.TIME && !has(this::isSerious); ) {
        left -= randomRuns.runOnce(FIRST_ROUND);
      }
    } catch (Stop stop) {
      cut = stop.cut();
    }
  }

  /** Returns false if the search has to start over. */
  private boolean attempt() {
    try {
      Explorer current =
          explorerFor(
              asked, request.reduce() ? Reductions.Extent.FULL : Reductions.Extent.NONE, false);
      explorer = current;
      for (int reviewAt = 1; !current.isComplete(); ) {
        boolean decided = isDecided(current);
        if (decided || current.graph().size() >= reviewAt) {
          reviewAt = 2 * current.graph().size();
          if (reviewChances()) {
            return false;
          }
        }
        if (decided) {
          throw new Stop(Cut.VIOLATION_FOUND);
        }
        if (canForgetMore(current)) {
          return false;
        }
        if (knowledge.chances().clockRuns()
            && request.maxStates() == 0
            && current.graph().size() > STATES_WITH_CLOCK) {
          throw new Stop(Cut.FIXED_VALUE);
        }
        // The first states go one by one, since a long private loop can make each of them slow.
        current.explore(current.graph().size() < SLICE ? 1 : SLICE);
        giveRandomRunsTheirTurn();
      }
      return !reviewChances() && !dropsUpdates(current);
    } catch (Restart restart) {
      return false;
    }
  }

  /** Returns whether the explorer has left out values of the clock or of rand that matter. */
  private boolean reviewChances() {
    boolean clockRan = knowledge.chances().clockRuns();
    boolean changed = knowledge.chances().review(origin.code());
    if (clockRan != knowledge.chances().clockRuns()) {
      // No real clock stands still, so what was found while it did need not be true.
      kept.clear();
      knowledge.guesses().seekLostUpdates(true);
      explorer = null;
    } else if (changed && explorer != null && cut == null) {
      Explorer old = explorer;
      old.witnesses().keySet().stream()
          .filter(flaw -> flaw.property() != Property.DEADLOCK)
          .forEach(flaw -> keep(old, flaw));
    }
    return changed;
  }

  private boolean canForgetMore(Explorer current) {
    boolean large = current.graph().size() > exactStates || budget.elapsedNanos() > PATIENCE_NANOS;
    if (large && !knowledge.guesses().forgetsTallies()) {
      knowledge.guesses().forgetTallies();
      if (current.graph().model().hasTallies()) {
        return true;
      }
    }
    return dropsUpdates(current);
  }

  /** Following updates costs states, so that ends once one is known to be lost. */
  private boolean dropsUpdates(Explorer current) {
    boolean found = current.witnesses().containsKey(Flaw.LOST_UPDATE);
    if (found) {
      keep(current, Flaw.LOST_UPDATE);
      knowledge.guesses().seekLostUpdates(false);
    }
    return found;
  }

  private void keep(Explorer from, Flaw flaw) {
    Witness witness = Objects.requireNonNull(from.witnesses().get(flaw));
    kept.computeIfAbsent(
        flaw,
        unused -> budget.unlimited(() -> new Staging(origin, from.graph()).stage(flaw, witness)));
  }

  /** Each time the search has lasted twice as long, random runs get a third of that time. */
  private void giveRandomRunsTheirTurn() {
    long began = budget.elapsedNanos();
    long searched = began - nanosOfRandomRuns;
    if (searched >> rounds > budget.shareOf(PATIENCE_NANOS)
        && !stopsAtFirst
        && !has(this::isSerious)) {
      runPlainly();
      long longestRun = FIRST_ROUND << 2 * Math.min(rounds++, 2);
      while (budget.elapsedNanos() - began < searched / 3 && !has(this::isSerious)) {
        randomRuns.runOnce(longestRun);
      }
      nanosOfRandomRuns += budget.elapsedNanos() - began;
    }
  }

  /** Whatever a plain run shows, the check must show too. */
  private void runPlainly() {
    if (!ranPlainly && !origin.isSupervised()) {
      ranPlainly = true;
      // A search that was complete up to its failures has seen all that a run could.
      if (explorer == null || !explorer.isComplete() || !triedAllChances()) {
        randomRuns.runPlainly(PATIENCE_NANOS / 3);
      }
    }
  }

  private Explorer explorerFor(
      Set<Property> properties, Reductions.Extent extent, boolean knowsAll) {
    Model model = new Model(origin, properties, extent, watch.addresses(), knowledge, budget);
    return new Explorer(model, budget, properties.contains(Property.DATA_RACE), knowsAll);
  }

  private boolean isDecided(Explorer current) {
    if (stopsAtFirst) {
      return has(flaw -> flaw.endsExecution() || failsCheck(flaw));
    }
    if (!watch.isEmpty()) {
      return false;
    }
    boolean hasAllAnswers =
        asked.stream()
            .allMatch(property -> current.witnesses().containsKey(worstPossible(property)));
    boolean isLong =
        request.maxStates() == 0
            && (current.graph().size() > STATES_AFTER_VIOLATION
                || budget.elapsedNanos() > NANOS_AFTER_VIOLATION);
    return (hasAllAnswers && has(this::failsCheck)) || (isLong && has(this::isSerious));
  }

  private Flaw worstPossible(Property property) {
    return property == Property.DATA_RACE && !origin.code().program().racesAreErrors()
        ? Flaw.ALLOWED_RACE
        : Flaw.worstOf(property);
  }

  private boolean has(Predicate<Flaw> test) {
    return otherFinds().keySet().stream().anyMatch(test)
        || (explorer != null && explorer.witnesses().keySet().stream().anyMatch(test));
  }

  /** A race, a misuse or an idle server is no reason to stop: something worse may lie beyond it. */
  private boolean isSerious(Flaw flaw) {
    return flaw.endsExecution() || (failsCheck(flaw) && flaw.isWorseThan(Flaw.IDLE_FOR_EVER));
  }

  boolean isAsked(Property property) {
    return asked.contains(property);
  }

  /** Returns whether a flaw counts as a violation of its property, and not just as a warning. */
  boolean violates(Flaw flaw) {
    return asked.contains(flaw.property())
        && !flaw.isHarmless()
        && (flaw != Flaw.LOST_UPDATE || failsCheck(flaw));
  }

  boolean failsCheck(Flaw flaw) {
    Property property = flaw.property();
    boolean raceIsError =
        property == Property.DATA_RACE
            && flaw != Flaw.ALLOWED_RACE
            && origin.code().program().racesAreErrors();
    return asked.contains(property)
        && !flaw.isHarmless()
        && (property.isRequiredByDefault() || request.required().contains(property) || raceIsError);
  }

  /**
   * Searches again with every shared instruction as a step of its own, so that the nearest flaw is
   * the one with the fewest of them. Returns null if that takes too many states.
   */
  @Nullable Explorer searchForShortest(Set<Flaw> wanted, int mostStates, boolean knowsAll) {
    long deadline = budget.elapsedNanos() + NANOS_AFTER_VIOLATION / 2;
    Set<Property> properties = wanted.stream().map(Flaw::property).collect(Collectors.toSet());
    try {
      Explorer plain = explorerFor(properties, Reductions.Extent.LOCAL, knowsAll);
      while (!plain.isComplete()
          && budget.elapsedNanos() < deadline
          && plain.graph().size() < mostStates
          && !plain.witnesses().keySet().containsAll(wanted)) {
        plain.explore(SLICE);
      }
      return plain;
    } catch (Restart restart) {
      return searchForShortest(wanted, mostStates, knowsAll);
    } catch (Stop stop) {
      return null;
    }
  }
}
