package weft.cpu.chance;

import weft.cpu.state.Archive;

/**
 * Answers every question that the program and the flags leave open. A seeded chooser answers in a
 * run, a recorded one in a replay, and the search in a check. The same answers give the same run.
 */
public interface Chooser {
  /** Returns a number from 0 to {@code options - 1}. */
  int pick(Choice choice, int options);

  /**
   * Returns the value to use for something that the kernel worked out from timing or counters, such
   * as the clock. A replay or a search overrules the proposal, since its timing is different.
   */
  default int confirm(Choice choice, int proposal) {
    return proposal;
  }

  /** Saves or restores whatever decides this chooser's next answers. */
  default void transfer(Archive archive) {}
}
