package weft.checker.search;

import weft.checker.model.Step;
import weft.checker.model.Symmetry;
import weft.kernel.replay.Move;

/**
 * What the properties need to know about an edge of the graph.
 *
 * @param step the edge's first step, or one like it
 * @param flags of all its steps
 * @param shuffle where each thread of the source state is in the target state
 */
@SuppressWarnings("ArrayRecordComponent")
public record Label(Step step, int flags, int[] shuffle) {
  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /**
   * Returns whether the properties about what goes on for ever leave it out. A spurious wake-up
   * need not come, and comes only so often; a main that has napped is taken never to quit.
   */
  public boolean isLeftOut() {
    return isSpurious() || has(Step.ENDS_NAP);
  }

  public boolean isSpurious() {
    return step.kind() == Move.Kind.SPURIOUS;
  }

  /** Returns whether it is a move that fairness owes to the thread: a step, or a timeout. */
  public boolean runsThread() {
    return step.kind() == Move.Kind.STEP || step.kind() == Move.Kind.TIMEOUT;
  }

  /** Returns the slot in the target state of the thread that has this slot in the source state. */
  public int follow(int slot) {
    return Symmetry.follow(shuffle, slot);
  }
}
