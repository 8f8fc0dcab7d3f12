package weft.checker.search;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.checker.Flaw;
import weft.checker.model.Meter;
import weft.checker.model.Model;
import weft.checker.model.Step;
import weft.checker.model.Stop;
import weft.checker.model.Successors;
import weft.checker.model.ThreadView;
import weft.checker.model.Transition;
import weft.checker.store.State;
import weft.cpu.state.IntList;
import weft.kernel.replay.Move;

/**
 * The breadth-first search. It builds the graph, and on the way notes the first, and so nearest,
 * instance of each flaw that one state or one edge can show.
 */
public final class Explorer implements Successors.Sink {
  private final Model model;
  private final Graph graph;
  private final Budget budget;
  private final @Nullable Races races;
  private final boolean knowsAll;
  private final Map<Flaw, Witness> witnesses = new EnumMap<>(Flaw.class);
  private final IntList endStates = new IntList();
  private final State state = new State();
  private boolean moves;

  /** The slot of a main thread that has napped and can end the program from this state, or -1. */
  private int quitter;

  /**
   * Prepares a search.
   *
   * @param knowsAll whether an earlier search has seen every execution
   */
  public Explorer(Model model, Budget budget, boolean findsRaces, boolean knowsAll) {
    this.model = model;
    this.graph = new Graph(model);
    this.budget = budget;
    this.races = findsRaces ? new Races(graph, witnesses) : null;
    this.knowsAll = knowsAll;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns what was found so far. A deadlock is here only if no thread at all can move. */
  public Map<Flaw, Witness> witnesses() {
    return witnesses;
  }

  /** Returns the states in which the program has ended. */
  public IntList endStates() {
    return endStates;
  }

  public boolean isComplete() {
    return graph.expanded() == graph.size();
  }

  /** Expands up to so many more states; throws {@link Stop} at a limit. */
  public void explore(int count) {
    for (int done = 0; done < count && !isComplete(); done++) {
      budget.spend(graph.size());
      expandNext();
    }
  }

  private void expandNext() {
    int number = graph.expanded();
    graph.read(number, state);
    if (races != null) {
      races.lookAt(number, state);
    }
    moves = false;
    quitter = -1;
    model.successors().expand(state, this);
    graph.finishState();
    if (!moves && hasEnded()) {
      endStates.add(number);
    } else if (!moves && !witnesses.containsKey(Flaw.DEADLOCK)) {
      noteStandstill(number);
    }
  }

  private void noteStandstill(int number) {
    IntList stuck = new IntList();
    for (int slot = 0; slot < model.slots(); slot++) {
      ThreadView view = model.view(model.threadAt(state, slot));
      if (view.ghost().hasOnlyCore() && slot == quitter) {
        return; // The others are only kept off the core.
      }
      if (model.threadAt(state, slot) != 0 && slot != quitter && !view.daemon()) {
        stuck.add(slot);
      }
    }
    Flaw flaw = model.judgeStuck(state, stuck, quitter >= 0, knowsAll);
    if (!witnesses.containsKey(flaw)) {
      witnesses.put(flaw, Witness.at(graph, number, stuck.toArray()));
    }
  }

  @Override
  public void accept(Transition transition, State next) {
    int flags = transition.flags();
    budget.charge(Meter.EDGE + (long) Meter.WORD * next.width());
    int edge = graph.addEdge(transition.first(), flags, next);
    if ((flags & Step.ENDS_NAP) != 0) {
      quitter = transition.first().slot();
    } else {
      moves |= transition.first().kind() != Move.Kind.SPURIOUS;
    }
    if ((flags & Step.SHOWS_FLAW) != 0) {
      witnesses.computeIfAbsent(
          flawOf(flags), unused -> Witness.along(graph, graph.expanded(), edge));
    }
  }

  private static Flaw flawOf(int flags) {
    if ((flags & Step.ENDS_PATH) != 0) {
      return (flags & Step.FAULTS) != 0 ? Flaw.FAULT : Flaw.FAILED_ASSERTION;
    }
    if ((flags & Step.BREAKS_REGION) != 0) {
      return Flaw.BROKEN_REGION;
    }
    return (flags & Step.MISUSES) != 0 ? Flaw.MISUSE : Flaw.LOST_UPDATE;
  }

  private boolean hasEnded() {
    for (int slot = 0; slot < model.slots(); slot++) {
      if (model.threadAt(state, slot) != 0) {
        return false;
      }
    }
    return true;
  }
}
