package weft.checker.explain;

import java.util.List;
import weft.checker.model.Step;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;

/**
 * A move of the thread in one slot of the real machine.
 *
 * @param instructions how many a step executes
 * @param answers what chance says along the way
 */
record Act(int slot, Move.Kind kind, int instructions, List<Schedule.Answer> answers) {
  static Act of(Step step, int slot) {
    return new Act(slot, step.kind(), step.instructions(), step.answers());
  }

  /** Returns the act of a thread that tries its call and is blocked. */
  static Act blocking(int slot) {
    return new Act(slot, Move.Kind.STEP, 0, List.of());
  }

  /** Returns whether this is a {@link #blocking} act, which a blocked thread simply skips. */
  boolean onlyBlocks() {
    return kind == Move.Kind.STEP && instructions == 0;
  }
}
