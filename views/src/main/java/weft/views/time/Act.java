package weft.views.time;

import weft.kernel.replay.Move;

/** What makes one step of a {@link Timeline} happen. */
public sealed interface Act {
  /** The scheduler and the chooser run the machine for one instruction. */
  record Scheduled() implements Act {}

  /** The next move of the schedule that the timeline was opened with. */
  record Replayed() implements Act {}

  /** The user moves the thread in this slot. */
  record Directed(Move.Kind kind, int slot) implements Act {}

  /** The user fires a core's timer. */
  record TimerFired(int core) implements Act {}

  /**
   * The user types a line, or with no bytes ends the input.
   *
   * @param whenIdle whether the cores first finish their work in the kernel
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Typed(byte[] bytes, boolean whenIdle) implements Act {}
}
