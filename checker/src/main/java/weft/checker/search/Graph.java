package weft.checker.search;

import java.util.Arrays;
import java.util.List;
import weft.checker.model.Model;
import weft.checker.model.Step;
import weft.checker.model.Symmetry;
import weft.checker.store.IntVector;
import weft.checker.store.LongIntMap;
import weft.checker.store.State;
import weft.checker.store.StateStore;
import weft.cpu.state.IntList;

/**
 * The states that were found and the edges between them. States are numbered in breadth-first
 * order, so a lower number is never further from the first state, which is 0.
 */
public final class Graph {
  /** The target of an edge that ends in a fault or a failed assertion. */
  public static final int FAILED = -1;

  private final Model model;
  private final StateStore states;
  private final IntVector parents = new IntVector();
  private final IntVector edgeEnds = new IntVector();
  private final IntVector targets = new IntVector();
  private final IntVector labelOfEdge = new IntVector();
  private final LongIntMap labelNumbers = new LongIntMap();
  private Label[] labels = new Label[64];
  private int labelCount;

  Graph(Model model) {
    this.model = model;
    states = new StateStore(model.first(), model.changingColumns());
    states.add(model.first());
    parents.add(-1);
    edgeEnds.add(0);
  }

  /** Adds an edge from the state that is being expanded, and returns its number. */
  int addEdge(Step first, int flags, State next) {
    int shuffle = Symmetry.NO_SHUFFLE;
    int target = FAILED;
    if ((flags & Step.ENDS_PATH) == 0) {
      shuffle = model.symmetry().normalize(next);
      target = states.add(next);
      if (target == parents.size()) {
        parents.add(expanded());
      }
    }
    long key = (long) shuffle << 40 ^ (long) first.signature() << Step.FLAG_BITS ^ flags;
    int label = labelNumbers.get(key);
    labelOfEdge.add(label == LongIntMap.ABSENT ? addLabel(key, first, flags, shuffle) : label);
    targets.add(target);
    return targets.size() - 1;
  }

  private int addLabel(long key, Step first, int flags, int shuffle) {
    if (labelCount == labels.length) {
      labels = Arrays.copyOf(labels, 2 * labelCount);
    }
    labels[labelCount] = new Label(first, flags, model.symmetry().shuffle(shuffle));
    labelNumbers.put(key, labelCount);
    return labelCount++;
  }

  void finishState() {
    edgeEnds.add(targets.size());
  }

  public Model model() {
    return model;
  }

  /** Returns how many states were found. */
  public int size() {
    return parents.size();
  }

  /** Returns how many states have all their edges: those numbered below this. */
  public int expanded() {
    return edgeEnds.size() - 1;
  }

  /** Returns the first edge of an expanded state, or of the one that was being expanded. */
  public int firstEdge(int state) {
    return edgeEnds.get(state);
  }

  /** Returns one more than the state's last edge. */
  public int endEdge(int state) {
    return state == expanded() ? targets.size() : edgeEnds.get(state + 1);
  }

  public int target(int edge) {
    return targets.get(edge);
  }

  /** Returns the target of an edge if that is an expanded state, and else a negative number. */
  public int expandedTarget(int edge) {
    int target = targets.get(edge);
    return target < expanded() ? target : -1;
  }

  public Label label(int edge) {
    return labels[labelOfEdge.get(edge)];
  }

  /** Returns every distinct label. */
  public List<Label> labels() {
    return List.of(Arrays.copyOf(labels, labelCount));
  }

  public void read(int number, State into) {
    states.read(number, into);
  }

  public State state(int number) {
    State state = new State();
    states.read(number, state);
    return state;
  }

  /** Returns the edges of a shortest path from the first state to this one. */
  public IntList pathTo(int state) {
    IntList backwards = new IntList();
    for (int child = state; child > 0; child = parents.get(child)) {
      int edge = firstEdge(parents.get(child));
      while (target(edge) != child) {
        edge++;
      }
      backwards.add(edge);
    }
    IntList path = new IntList();
    for (int index = backwards.size() - 1; index >= 0; index--) {
      path.add(backwards.get(index));
    }
    return path;
  }
}
