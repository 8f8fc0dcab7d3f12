package weft.checker.decide;

import java.util.Arrays;
import java.util.Optional;
import weft.checker.Flaw;
import weft.checker.model.Step;
import weft.checker.search.Graph;
import weft.checker.search.Label;
import weft.checker.search.Witness;
import weft.cpu.state.IntList;
import weft.kernel.replay.Move;

/**
 * Finds a thread that retries a timed wait for ever, in a trap in which nobody ends that wait. It
 * is as stuck as if it waited without a limit, though it may print and count between tries.
 *
 * <p>A thread that does more between its waits, or whose loop tests nothing, only uses the wait as
 * a sleep.
 */
final class VainRetries {
  private final Graph graph;
  private final ThreadsAt threads;
  private final boolean knowsAll;
  private final boolean anyWaitRunsOut;

  VainRetries(Graph graph, ThreadsAt threads, boolean knowsAll) {
    this.graph = graph;
    this.threads = threads;
    this.knowsAll = knowsAll;
    anyWaitRunsOut =
        graph.model().code().hasTimedWaits()
            && graph.labels().stream().anyMatch(label -> label.step().kind() == Move.Kind.TIMEOUT);
  }

  /**
   * Returns the way to such a thread's wait, and round its loop.
   *
   * @param quits whether main has napped, and is about to end the program
   */
  Optional<Witness> in(Digraph view, Components components, int[] trap, boolean quits) {
    if (!anyWaitRunsOut || Arrays.stream(trap).noneMatch(this::hasWaiter)) {
      return Optional.empty();
    }
    Lanes lanes = new Lanes(graph, view, components, trap);
    IntList neverGetOn = lanes.neverPassing(this::getsOn);
    IntList neverDecide = lanes.neverPassing((state, slot) -> takes(state, slot, Step.DECIDES));
    IntList judged = new IntList();
    for (int state : trap) {
      for (int slot = 0; slot < graph.model().slots(); slot++) {
        int origin = lanes.originOf(state, slot);
        if (waits(state, slot)
            && neverGetOn.contains(origin)
            && !neverDecide.contains(origin)
            && !judged.contains(origin)) {
          judged.add(origin);
          if (!isIdle(state, slot, quits)) {
            IntList loop =
                new Fairness(graph, view, components, threads, false)
                    .loopFrom(state, new IntList());
            return Optional.of(new Witness(graph.pathTo(state), loop, new int[] {slot}));
          }
        }
      }
    }
    return Optional.empty();
  }

  private boolean hasWaiter(int state) {
    for (int slot = 0; slot < graph.model().slots(); slot++) {
      if (waits(state, slot)) {
        return true;
      }
    }
    return false;
  }

  private boolean waits(int state, int slot) {
    return threads.view(state, slot).mayGiveUp() && !threads.view(state, slot).daemon();
  }

  /** Returns whether the thread does something of use here, or another can end its timed wait. */
  private boolean getsOn(int state, int slot) {
    boolean waits = waits(state, slot);
    for (int edge = graph.firstEdge(state); waits && edge < graph.endEdge(state); edge++) {
      Label label = graph.label(edge);
      if (!label.isLeftOut()
          && label.step().slot() != slot
          && !waits(graph.expandedTarget(edge), label.follow(slot))) {
        return true;
      }
    }
    return takes(state, slot, Step.AFFECTS_OTHERS);
  }

  private boolean takes(int state, int slot, int flag) {
    for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
      Label label = graph.label(edge);
      if (!label.isLeftOut() && label.step().slot() == slot && label.has(flag)) {
        return true;
      }
    }
    return false;
  }

  private boolean isIdle(int state, int slot, boolean quits) {
    IntList waiter = new IntList();
    waiter.add(slot);
    return quits
        && graph.model().judgeStuck(graph.state(state), waiter, true, knowsAll) == Flaw.IDLE;
  }
}
