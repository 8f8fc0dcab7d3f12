package weft.kernel.event;

/** How much a listener hears. Each level includes those before it. */
public enum Level {
  /** Output, failures and the ends of processes. */
  OUTPUT,
  /** Also system calls, markers, interrupts and changes of thread state. */
  KERNEL,
  /** Also every instruction and memory access. */
  INSTRUCTION
}
