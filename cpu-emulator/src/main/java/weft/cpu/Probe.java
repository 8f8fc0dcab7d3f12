package weft.cpu;

import weft.cpu.isa.Pair;

/** Sees each instruction and memory access of one core. A core without a probe pays nothing. */
public interface Probe {
  /** How a word was reached. */
  enum Access {
    PLAIN,
    ATOMIC,
    /** A store went into the store buffer; memory has not changed yet. */
    BUFFERED,
    /** An earlier store left the store buffer, between two of the thread's instructions. */
    DRAINED,
    /** An earlier store left the store buffer, because the present instruction made it. */
    FENCED,
    /** The kernel did it on the thread's behalf. */
    KERNEL
  }

  /** The instruction at {@code context.pc()} is about to run; its accesses follow. */
  void executing(Context context);

  void read(Context context, int address, int value, Access access);

  void wrote(Context context, int address, int before, int after, Access access);

  /** Both words of a {@link Pair} were read at once. */
  default void readPair(Context context, int address, long value, Access access) {
    read(context, address, (int) value, access);
    read(context, address + Pair.HIGH, Pair.high(value), access);
  }

  /** Both words of a {@link Pair} are written at once. */
  default void wrotePair(Context context, int address, long before, long after, Access access) {
    wrote(context, address, (int) before, (int) after, access);
    wrote(context, address + Pair.HIGH, Pair.high(before), Pair.high(after), access);
  }

  /** The instruction has turned the core's interrupts off, or on again. */
  default void maskChanged(Core core) {}

  /** The instruction has used up the core's time slice. */
  default void timerRanOut(Core core) {}
}
