package weft.checker.decide;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.checker.Flaw;
import weft.checker.model.Step;
import weft.checker.model.ThreadView;
import weft.checker.search.Graph;
import weft.checker.search.Label;
import weft.checker.search.Witness;
import weft.cpu.state.IntList;

/**
 * Decides deadlock and endless spin. Both are about a <em>trap</em>: a component that no edge
 * leaves, and in which the program has not ended. Some edges are {@link Label#isLeftOut left out}.
 */
public final class DeadEnds implements Digraph, Components.Visitor {
  private final Graph graph;
  private final ThreadsAt threads;
  private final VainRetries vainRetries;
  private final Map<Flaw, Witness> witnesses = new EnumMap<>(Flaw.class);
  private final Map<Flaw, Integer> nearest = new EnumMap<>(Flaw.class);
  private final boolean knowsAll;
  private final boolean triesAllChances;
  private boolean mayBeSpinning;

  /** Whether the program is taken to put off quitting for ever. */
  private final boolean neverQuits;

  /** For each set of two or more stuck threads, the nearest state that has it. */
  private final Map<List<Integer>, Stuck> stuckSets = new HashMap<>();

  private record Stuck(int state, IntList slots) {}

  /**
   * Finds the traps.
   *
   * @param knowsAll whether the graph has every execution
   * @param triesAllChances whether it has every value of the clock and of random numbers that can
   *     steer. If not, a loop that uses one may be no trap.
   */
  public DeadEnds(Graph graph, boolean knowsAll, boolean triesAllChances) {
    this(graph, knowsAll, triesAllChances, false);
  }

  /**
   * Returns the states, nearest first, in which several threads are blocked for good, and only the
   * end of their process comes to the rescue. Often that is harmless.
   */
  public static Stream<Witness> hiddenByQuitting(Graph graph) {
    if (graph.labels().stream()
        .noneMatch(label -> label.has(Step.QUITS) && !label.has(Step.ENDS_NAP))) {
      return Stream.empty();
    }
    return new DeadEnds(graph, false, false, true)
        .stuckSets.values().stream()
            .sorted(Comparator.comparingInt(Stuck::state))
            .map(stuck -> Witness.at(graph, stuck.state(), stuck.slots().toArray()));
  }

  private DeadEnds(Graph graph, boolean knowsAll, boolean triesAllChances, boolean neverQuits) {
    this.knowsAll = knowsAll;
    this.triesAllChances = triesAllChances;
    this.neverQuits = neverQuits;
    this.graph = graph;
    this.threads = new ThreadsAt(graph);
    vainRetries = new VainRetries(graph, threads, knowsAll);
    Components.find(graph, this, this);
  }

  /** Returns the nearest deadlock, idle server and endless spin, if there are any. */
  public Map<Flaw, Witness> witnesses() {
    return witnesses;
  }

  /** Returns whether some trap does nothing but write tallies, which may or may not change them. */
  public boolean mayBeSpinning() {
    return mayBeSpinning;
  }

  @Override
  public int nodes() {
    return graph.expanded();
  }

  @Override
  public boolean has(int node) {
    return true;
  }

  @Override
  public int stateOf(int node) {
    return node;
  }

  @Override
  public int follow(int node, int edge) {
    return counts(graph.label(edge)) ? graph.expandedTarget(edge) : -1;
  }

  private boolean counts(Label label) {
    return !label.isLeftOut() && !(neverQuits && label.has(Step.QUITS));
  }

  @Override
  public void visit(Components components, int[] nodes, int from, int to) {
    int flags = 0;
    boolean moves = false;
    for (int index = from; index < to; index++) {
      int state = nodes[index];
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        Label label = graph.label(edge);
        if (counts(label)) {
          if (!components.together(state, graph.expandedTarget(edge))) {
            return;
          }
          moves = true;
          flags |= label.flags();
        }
      }
    }
    judge(components, Arrays.copyOfRange(nodes, from, to), moves, flags);
  }

  private void judge(Components components, int[] trap, boolean moves, int flags) {
    int first = lowest(trap);
    boolean mayBeDeadlock = true;
    for (int state : trap) {

      mayBeDeadlock = mayBeDeadlock && (!moves || looksDeadlocked(state));
    }
    IntList stuck =
        mayBeDeadlock
            ? new Lanes(graph, this, components, trap)
                .neverPassing((state, slot) -> !isStuck(state, slot))
            : new IntList();
    boolean quits =
        IntStream.range(0, graph.model().slots()).anyMatch(slot -> threads.quits(first, slot));
    boolean signalled = quits && graph.model().sendsSignals();
    if (moves || neverQuits || signalled) {
      excusePatientJoiners(first, stuck);
    }
    if (neverQuits) {
      List<Integer> set =
          Arrays.stream(stuck.toArray())
              .mapToObj(slot -> threads.thread(first, slot))
              .sorted()
              .toList();
      if (set.size() > 1) {
        stuckSets.merge(
            set,
            new Stuck(first, stuck),
            (one, other) -> one.state() < other.state() ? one : other);
      }
      return;
    }
    // A loop that looks at nothing is how a program waits to be ended by a signal.
    boolean spins = moves && isBusyWaiting(flags) && (polls(flags) || !signalled);
    if ((flags & Step.USES_CHANCE) != 0 && !triesAllChances) {
      return;
    }
    if (!stuck.isEmpty() && first < nearest.getOrDefault(Flaw.DEADLOCK, Integer.MAX_VALUE)) {
      Flaw flaw = graph.model().judgeStuck(graph.state(first), stuck, quits, knowsAll);
      if (isNearest(flaw, first)) {
        witnesses.put(flaw, Witness.at(graph, first, stuck.toArray()));
      }
    }
    if (moves && first < nearest.getOrDefault(Flaw.ENDLESS_SPIN, Integer.MAX_VALUE)) {
      Optional<Witness> retries = vainRetries.in(this, components, trap, quits);
      if (retries.isPresent() && isNearest(Flaw.ENDLESS_SPIN, first)) {
        witnesses.put(Flaw.ENDLESS_SPIN, retries.get());
        return;
      }
    }
    if (spins && (flags & Step.WRITES_TALLY) != 0) {
      mayBeSpinning = true;
    } else if (spins && isNearest(Flaw.ENDLESS_SPIN, first)) {
      Fairness fairness = new Fairness(graph, this, components, threads, false);
      IntList loop = fairness.loopFrom(first, new IntList());
      witnesses.put(Flaw.ENDLESS_SPIN, new Witness(graph.pathTo(first), loop, new int[0]));
    }
  }

  private static int lowest(int[] states) {
    int lowest = states[0];
    for (int state : states) {
      lowest = Math.min(lowest, state);
    }
    return lowest;
  }

  /** A quick test that spares following each thread through a trap that is most of the graph. */
  private boolean looksDeadlocked(int state) {
    IntList stuck = new IntList();
    for (int slot = 0; slot < graph.model().slots(); slot++) {
      if (isStuck(state, slot)) {
        stuck.add(slot);
      }
    }
    excusePatientJoiners(state, stuck);
    return !stuck.isEmpty();
  }

  private boolean isStuck(int state, int slot) {
    return threads.thread(state, slot) != 0
        && !threads.view(state, slot).daemon()
        && threads.cannotRun(state, slot)
        && !threads.quits(state, slot);
  }

  /** A thread that only waits for running threads to end is patient, not deadlocked. */
  private void excusePatientJoiners(int state, IntList stuck) {
    for (int index = 0; index < stuck.size(); index++) {
      ThreadView joiner = threads.view(state, stuck.get(index));
      if (joiner.joins() != ThreadView.NOBODY
          && Arrays.stream(stuck.toArray())
              .noneMatch(slot -> joiner.waitsForEndOf(threads.view(state, slot)))) {
        stuck.removeAt(index);
        index = -1; // Whoever waits for this one is patient too.
      }
    }
  }

  /** Busy-waiting changes nothing, except perhaps to take and release a lock round a test. */
  private static boolean isBusyWaiting(int flags) {
    return (flags & Step.WORKS) == 0 && (polls(flags) || (flags & Step.SYNCHRONIZES) == 0);
  }

  private static boolean polls(int flags) {
    return (flags & Step.READS) != 0 && (flags & Step.BRANCHES) != 0;
  }

  private boolean isNearest(Flaw flaw, int state) {
    return nearest.merge(flaw, state, Math::min) == state;
  }
}
