package weft.checker.search;

import java.util.EnumMap;
import java.util.Map;
import weft.checker.Property;
import weft.checker.model.Access;
import weft.checker.model.Model;
import weft.checker.model.Step;
import weft.checker.model.Stop;
import weft.checker.model.Successors;
import weft.checker.model.ThreadView;
import weft.checker.model.Transition;
import weft.checker.store.LongIntMap;
import weft.checker.store.State;
import weft.cpu.state.IntList;
import weft.kernel.replay.Move;

/**
 * The breadth-first search. It builds the graph, and on the way notes the first, and so nearest,
 * violation of each property that one state or one edge can show.
 */
public final class Explorer implements Successors.Sink {
  private final Model model;
  private final Graph graph;
  private final Budget budget;
  private final boolean findsRaces;
  private final Map<Property, Witness> witnesses = new EnumMap<>(Property.class);
  private final IntList endStates = new IntList();
  private final State state = new State();

  /** The words on which races were seen that the program allows. */
  private final LongIntMap allowedRaces = new LongIntMap();

  private boolean raceIsError;
  private boolean moves;

  public Explorer(Model model, Budget budget, boolean findsRaces) {
    this.model = model;
    this.graph = new Graph(model);
    this.budget = budget;
    this.findsRaces = findsRaces;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns what was found so far. A deadlock is here only if no thread at all can move. */
  public Map<Property, Witness> witnesses() {
    return witnesses;
  }

  /** Returns whether the data race that was found is one that the program makes an error. */
  public boolean raceIsError() {
    return raceIsError;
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
    if (findsRaces) {
      findRace(number);
    }
    moves = false;
    model.successors().expand(state, this);
    graph.finishState();
    if (!moves) {
      if (hasEnded()) {
        endStates.add(number);
      } else if (!witnesses.containsKey(Property.DEADLOCK)) {
        witnesses.put(Property.DEADLOCK, Witness.at(graph, number));
      }
    }
  }

  @Override
  public void accept(Transition transition, State next) {
    int flags = transition.flags();
    int edge = graph.addEdge(transition.first(), flags, next);
    moves |= transition.first().kind() != Move.Kind.SPURIOUS;
    if ((flags & (Step.ENDS_PATH | Step.BREAKS_REGION)) != 0) {
      Property broken =
          (flags & Step.FAULTS) != 0
              ? Property.FAULTS
              : (flags & Step.FAILS_ASSERTION) != 0
                  ? Property.ASSERTIONS
                  : Property.MUTUAL_EXCLUSION;
      if (!witnesses.containsKey(broken)) {
        witnesses.put(broken, Witness.along(graph, graph.expanded(), edge));
      }
    }
  }

  private boolean hasEnded() {
    for (int slot = 0; slot < model.slots(); slot++) {
      if (model.threadAt(state, slot) != 0) {
        return false;
      }
    }
    return true;
  }

  private void findRace(int number) {
    boolean racesAreErrors = model.racesAreErrors();
    if (witnesses.containsKey(Property.DATA_RACE) && (raceIsError || !racesAreErrors)) {
      return;
    }
    for (int slot = 1; slot < model.slots(); slot++) {
      ThreadView view = model.view(model.threadAt(state, slot));
      Access access = view.access();
      for (int other = 0; access != null && other < slot && !raceIsError; other++) {
        Access rival = model.view(model.threadAt(state, other)).access();
        if (rival != null && access.racesWith(rival)) {
          noteRace(number, access, view.pid(), other, slot);
        }
      }
    }
  }

  private void noteRace(int number, Access access, int pid, int... slots) {
    long word = Access.word(access.pid(), access.address());
    if (allowedRaces.get(word) == LongIntMap.ABSENT) {
      raceIsError = access.mustNotRace(model.process(state, pid));
      if (raceIsError || !witnesses.containsKey(Property.DATA_RACE)) {
        witnesses.put(Property.DATA_RACE, Witness.at(graph, number, slots));
      }
      allowedRaces.put(word, 0);
    }
  }
}
