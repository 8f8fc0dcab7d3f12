package weft.checker.analysis;

import weft.cpu.isa.Instruction;
import weft.cpu.isa.Registers;

/**
 * A set of the things that a thread may still need, packed into a long: its registers, its
 * identity, and the words on top of its stack. Deeper words always count as needed.
 */
final class Needs {
  static final long NOTHING = 0;
  static final long IDENTITY = 1L << Registers.COUNT;

  private static final int FIRST_SLOT = Registers.COUNT + 1;

  /** How many words of the stack are tracked. */
  static final int SLOTS = Long.SIZE - FIRST_SLOT;

  static final long WHOLE_STACK = -1L << FIRST_SLOT;

  private Needs() {}

  static long register(int number) {
    return number < Registers.COUNT ? 1L << number : NOTHING;
  }

  /** Returns so many registers from this one on. */
  static long registers(int first, int count) {
    return first < Registers.COUNT ? ((1L << count) - 1) << first : NOTHING;
  }

  static long rd(Instruction instruction) {
    return registers(instruction.rd(), instruction.rdWords());
  }

  static long ra(Instruction instruction) {
    return registers(instruction.ra(), instruction.raWords());
  }

  static long rx(Instruction instruction) {
    return registers(instruction.rx(), instruction.rxWords());
  }

  /** Returns the word {@code [sp + slot]}, or nothing if it is too deep to track. */
  static long slot(int slot) {
    return slot < SLOTS ? 1L << FIRST_SLOT + slot : NOTHING;
  }

  static long topSlots(int count) {
    return count >= SLOTS ? WHOLE_STACK : WHOLE_STACK & ~(WHOLE_STACK << count);
  }

  static boolean hasRegister(long needs, int number) {
    return (needs & register(number)) != 0;
  }

  static boolean hasSlot(long needs, int slot) {
    return slot >= SLOTS || (needs & slot(slot)) != 0;
  }

  /** Given the needs after one word was pushed, returns them as seen from before. */
  static long beforePush(long needs) {
    return needs & ~WHOLE_STACK | (needs >> 1 | Long.MIN_VALUE) & WHOLE_STACK;
  }

  /** Given the needs after some words were popped, returns them as seen from before. */
  static long beforePop(long needs, int words) {
    return needs & ~WHOLE_STACK | (words >= SLOTS ? NOTHING : (needs & WHOLE_STACK) << words);
  }

  /** Given some places before words were popped, returns them as seen from after. */
  static long afterPop(long places, int words) {
    return places & ~WHOLE_STACK | (words >= SLOTS ? NOTHING : places >>> words & WHOLE_STACK);
  }

  /** Given some places before one word was pushed, returns them as seen from after. */
  static long afterPush(long places) {
    return beforePop(places, 1);
  }
}
