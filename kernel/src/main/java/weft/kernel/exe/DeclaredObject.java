package weft.kernel.exe;

import java.util.Optional;

/**
 * A kernel object that the loader makes. An array is one of these for each element. The handle of
 * the n-th declared object is n, counting from 1.
 *
 * @param name with its index, if it has one: {@code fork[2]}
 * @param value a semaphore's count, a condition's monitor handle (0 for none), a barrier's parties,
 *     an event's state, or a mailbox's capacity
 */
public record DeclaredObject(Kind kind, String name, int value) {
  /** How many a program may declare, and a process may have. */
  public static final int MOST = 8192;

  /** The largest capacity of a mailbox. */
  public static final int MOST_MESSAGES = 1024;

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

  /**
   * Returns whether it is a region that a rule from outside has added, and not the program's own.
   */
  public boolean isPlace() {
    return kind == Kind.REGION && value > 0;
  }

  /** Returns what is wrong with making this kind of object with this value, or nothing. */
  public static Optional<String> objection(Kind kind, int value) {
    return switch (kind) {
      case SEMAPHORE -> require(value >= 0, "a semaphore cannot start below 0");
      case BINARY_SEMAPHORE -> require(value == 0 || value == 1, "a binary semaphore is 0 or 1");
      case BARRIER -> require(value >= 1, "a barrier is for at least 1 thread");
      case MAILBOX ->
          require(
              value >= 0 && value <= MOST_MESSAGES,
              "a mailbox holds 0 to " + MOST_MESSAGES + " messages");
      default -> Optional.empty();
    };
  }

  private static Optional<String> require(boolean holds, String rule) {
    return holds ? Optional.empty() : Optional.of(rule);
  }
}
