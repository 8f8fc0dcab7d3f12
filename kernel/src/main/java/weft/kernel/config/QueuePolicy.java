package weft.kernel.config;

/** Whom a V, an unlock or a signal wakes. */
public enum QueuePolicy {
  /** The longest waiter, who is handed the unit. */
  FIFO,
  /** The newest waiter, who is handed the unit. */
  LIFO,
  /** Any one waiter, who is handed the unit. */
  ANY,
  /** Nobody is handed anything: the waiters wake and race with newcomers. */
  WEAK
}
