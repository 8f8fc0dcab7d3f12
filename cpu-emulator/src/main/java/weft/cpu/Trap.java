package weft.cpu;

/** Why a core is in kernel mode. */
public enum Trap {
  /** It is not: it runs a thread in user mode, or it is idle. */
  NONE,
  /** The thread reached a {@code sys} instruction; pc still points at it. */
  SYSTEM_CALL,
  TIMER,
  /** Another core asked this one to look at the ready queue. */
  RESCHEDULE
}
