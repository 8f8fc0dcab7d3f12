package weft.kernel.exe;

/**
 * A kernel object that the loader makes. An array is one of these for each element. The handle of
 * the n-th declared object is n, counting from 1.
 *
 * @param name with its index, if it has one: {@code fork[2]}
 * @param value a semaphore's count, a condition's monitor handle (0 for none), a barrier's parties,
 *     an event's state, or a mailbox's capacity
 */
public record DeclaredObject(Kind kind, String name, int value) {
  /** What can be declared. */
  public enum Kind {
    SEMAPHORE,
    BINARY_SEMAPHORE,
    MUTEX,
    ADAPTIVE_MUTEX,
    MONITOR,
    CONDITION,
    READ_WRITE_LOCK,
    BARRIER,
    EVENT,
    MAILBOX,
    REGION
  }
}
