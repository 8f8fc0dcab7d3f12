package weft.checker.analysis;

import weft.cpu.isa.Instruction;

/** Which words of memory can affect anything, as {@link Liveness} finds out. */
interface Words {
  /** Returns whether it may matter what the n-th instruction stores. */
  boolean matter(int index, Instruction instruction);

  /** Says that what the n-th instruction loads matters, and returns whether that is news. */
  boolean makeMatter(int index, Instruction instruction);

  /** Returns whether the values that the n-th instruction formats may matter, length aside. */
  default boolean textMatters(int index) {
    return true;
  }

  /** Returns whether it may matter which way the n-th instruction branches. */
  default boolean branchMatters(int index) {
    return true;
  }

  /** Returns whether it may matter what the n-th instruction, a ret, leaves in the registers. */
  default boolean resultMatters(int index) {
    return true;
  }

  /** Returns whether it cannot matter if the n-th instruction, a load or a store, is left out. */
  default boolean isOptional(int index, Instruction instruction) {
    return false;
  }
}
