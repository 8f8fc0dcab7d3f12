package weft.checker;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.checker.Report.Cut;
import weft.checker.decide.DeadEnds;
import weft.checker.decide.Waiting;
import weft.checker.explain.Staging;
import weft.checker.model.Model;
import weft.checker.model.Origin;
import weft.checker.model.Stop;
import weft.checker.search.Budget;
import weft.checker.search.Explorer;
import weft.checker.search.Graph;
import weft.checker.search.Witness;

/**
 * What a search's graph says of each property. A violation in a part of the graph is real, but a
 * property is only decided, and so can only hold, if the graph is whole.
 */
final class Decisions {
  /** Only a replay tells who "holds" a semaphore, so only so many sets of stuck threads get one. */
  private static final int CIRCLES_TRIED = 200;

  final Map<Property, Witness> witnesses;
  final Set<Property> decided = EnumSet.noneOf(Property.class);
  @Nullable Cut cut;
  int bound;

  /** Witnesses that between them name every thread that can starve. */
  List<Witness> starving = List.of();

  private final Origin origin;
  private final Graph graph;
  private final Set<Property> asked;
  private boolean whole;

  Decisions(
      Origin origin,
      Explorer explorer,
      Set<Property> asked,
      Budget budget,
      @Nullable Cut searchCut) {
    this.origin = origin;
    this.graph = explorer.graph();
    this.asked = asked;
    this.cut = searchCut;
    witnesses = new EnumMap<>(explorer.witnesses());
    if (witnesses.containsKey(Property.ASSERTIONS) || witnesses.containsKey(Property.FAULTS)) {
      noteCut(Cut.FAILURE);
    }
    whole = cut == null;
    decide(Property.ASSERTIONS, Property.FAULTS, Property.MUTUAL_EXCLUSION, Property.DATA_RACE);
    try {
      decideDeadEnds();
      if (graph.model().reductions().waitsMatter() && cut != Cut.FIXED_VALUE) {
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

  private void decideDeadEnds() {
    Model model = graph.model();
    boolean mayDeadlock = asked.contains(Property.DEADLOCK) && model.successors().hasSeenWaiting();
    if (!mayDeadlock && !asked.contains(Property.ENDLESS_SPIN) && model.assumptions().isEmpty()) {
      decide(Property.DEADLOCK);
      return;
    }
    DeadEnds deadEnds = new DeadEnds(graph);
    witnesses.putAll(deadEnds.witnesses());
    if (mayDeadlock && !witnesses.containsKey(Property.DEADLOCK)) {
      findHiddenCircle();
    }
    if (deadEnds.restsOnFixedValue()) {
      // The real program gets out of that loop, to states that the search never saw.
      noteCut(Cut.FIXED_VALUE);
      whole = false;
      decided.clear();
    }
    decide(Property.DEADLOCK);
    if (!deadEnds.mayBeSpinning()) {
      decide(Property.ENDLESS_SPIN);
    } else if (asked.contains(Property.ENDLESS_SPIN)
        && !witnesses.containsKey(Property.ENDLESS_SPIN)) {
      noteCut(Cut.TALLY);
    }
  }

  /**
   * Threads that wait in a circle are deadlocked, even if main ends the program sooner or later.
   */
  private void findHiddenCircle() {
    for (Witness candidate : DeadEnds.hiddenByQuitting(graph, CIRCLES_TRIED)) {
      if (new Staging(origin, graph).endsInCircle(candidate)) {
        witnesses.put(Property.DEADLOCK, candidate);
        return;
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
      if (witnesses.containsKey(Property.STARVATION)) {
        starving = waiting.starvers().sightings();
      }
    }
  }
}
