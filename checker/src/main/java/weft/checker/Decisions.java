package weft.checker;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.checker.Report.Cut;
import weft.checker.decide.BusyWaits;
import weft.checker.decide.DeadEnds;
import weft.checker.decide.Waiting;
import weft.checker.explain.Staging;
import weft.checker.model.Assumption;
import weft.checker.model.Origin;
import weft.checker.model.Stop;
import weft.checker.search.Budget;
import weft.checker.search.Explorer;
import weft.checker.search.Graph;
import weft.checker.search.Witness;

/**
 * What a search's graph says of each property. A flaw in a part of the graph is real, but a
 * property is only decided, and so can only hold, if the graph is whole.
 */
final class Decisions {
  /**
   * In a graph that cannot show deadlock to be absent, only so many sets of threads get a replay.
   */
  private static final int CIRCLES_TRIED = 200;

  final Map<Flaw, Witness> witnesses = new EnumMap<>(Flaw.class);
  final Set<Property> decided = EnumSet.noneOf(Property.class);
  final Set<Assumption> assumptions = EnumSet.noneOf(Assumption.class);

  /** Whether the graph has every execution. */
  final boolean whole;

  @Nullable Cut cut;
  int bound;

  /** Witnesses that between them name every thread that can starve. */
  List<Witness> starving = List.of();

  private final Origin origin;
  private final Graph graph;
  private final Set<Property> asked;
  private final Budget budget;

  Decisions(Origin origin, Search search, Explorer explorer, Set<Property> asked, Budget budget) {
    this.origin = origin;
    this.graph = explorer.graph();
    this.asked = asked;
    this.budget = budget;
    this.cut = search.cut();
    witnesses.putAll(explorer.witnesses());
    if (witnesses.keySet().stream().anyMatch(Flaw::endsExecution)) {
      noteCut(Cut.FAILURE);
    }
    if (!search.triedAllChances()) {
      noteCut(Cut.FIXED_VALUE);
    }
    whole = cut == null;
    decide(Property.ASSERTIONS, Property.FAULTS, Property.MUTUAL_EXCLUSION, Property.DATA_RACE);
    try {
      decideDeadEnds(search.triedAllChances());
      if (origin.isSupervised() && whole && asked.contains(Property.ENDLESS_SPIN)) {
        BusyWaits.nearest(graph).ifPresent(loop -> witnesses.put(Flaw.BUSY_WAIT, loop));
      }
      if (graph.model().reductions().waitsMatter() && search.triedAllChances()) {
        decideWaiting(new Waiting(graph, budget));
      }
    } catch (Stop stop) {
      noteCut(stop.cut());
    } catch (OutOfMemoryError full) {
      cut = Cut.MEMORY;
    }
  }

  private void noteCut(Cut reason) {
    cut = cut == null ? reason : cut;
  }

  private void decide(Property... properties) {
    if (whole) {
      decided.addAll(List.of(properties));
    }
  }

  private void decideDeadEnds(boolean triedAllChances) {
    boolean mayDeadlock =
        asked.contains(Property.DEADLOCK) && graph.model().successors().hasSeenWaiting();
    if (!mayDeadlock && !asked.contains(Property.ENDLESS_SPIN)) {
      decide(Property.DEADLOCK);
      return;
    }
    DeadEnds deadEnds = new DeadEnds(graph, whole, triedAllChances);
    // The search judged who is idle before it knew all who give them work.
    witnesses.keySet().removeIf(flaw -> flaw.property() == Property.DEADLOCK);
    witnesses.putAll(deadEnds.witnesses());
    if (!deadEnds.mayBeSpinning()) {
      decide(Property.ENDLESS_SPIN);
    } else if (asked.contains(Property.ENDLESS_SPIN) && !witnesses.containsKey(Flaw.ENDLESS_SPIN)) {
      noteCut(Cut.TALLY);
    }
    if (mayDeadlock && !witnesses.containsKey(Flaw.DEADLOCK)) {
      findHiddenCircle();
    }
    decide(Property.DEADLOCK);
  }

  /**
   * Threads that wait in a circle are deadlocked, even if main ends the program without a nap. Only
   * a replay tells who "holds" a semaphore.
   */
  private void findHiddenCircle() {
    Iterator<Witness> candidates =
        DeadEnds.hiddenByQuitting(graph).limit(whole ? Long.MAX_VALUE : CIRCLES_TRIED).iterator();
    while (candidates.hasNext()) {
      Witness candidate = candidates.next();
      if (budget.unlimited(() -> new Staging(origin, graph).endsInCircle(candidate))) {
        witnesses.put(Flaw.DEADLOCK, candidate);
        return;
      }
      if (whole) {
        budget.checkTime();
      }
    }
  }

  private void decideWaiting(Waiting waiting) {
    try {
      waiting.decide(asked);
      bound = waiting.bound();
      decide(Property.PROGRESS, Property.STARVATION, Property.BOUNDED_WAITING);
    } finally {
      witnesses.putAll(waiting.witnesses());
      if (witnesses.containsKey(Flaw.STARVATION)) {
        starving = waiting.starvers().sightings();
      }
      if (waiting.boundOmitsSpurious() && !witnesses.containsKey(Flaw.UNBOUNDED_WAIT)) {
        assumptions.add(Assumption.SPURIOUS);
      }
    }
  }
}
