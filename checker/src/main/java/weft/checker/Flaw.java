package weft.checker;

import java.util.Arrays;
import weft.kernel.fault.Problem;

/**
 * The things that a check can find, the worst first. Several can violate one property; a report
 * shows the worst of them, so that a small flaw never hides a large one.
 */
public enum Flaw {
  FAILED_ASSERTION(Property.ASSERTIONS),
  /** A fault that ends the program. */
  FAULT(Property.FAULTS),
  BROKEN_REGION(Property.MUTUAL_EXCLUSION),
  DEADLOCK(Property.DEADLOCK),
  ENDLESS_SPIN(Property.ENDLESS_SPIN),
  NO_PROGRESS(Property.PROGRESS),
  STARVATION(Property.STARVATION),
  /** Servers wait for work that will not come, and the program waits for them to end. */
  IDLE_FOR_EVER(Property.DEADLOCK),
  /** A fault that Linux lets pass, such as unlocking another thread's mutex. A check goes on. */
  MISUSE(Property.FAULTS),
  /** A race on data, in a program whose races are errors. */
  DATA_RACE(Property.DATA_RACE),
  /** A store, worked out from a load of the same word, that wipes out another thread's store. */
  LOST_UPDATE(Property.DATA_RACE),

  /** A race on a flag that threads poll, in a program whose races are errors. */
  FLAG_RACE(Property.DATA_RACE),
  UNBOUNDED_WAIT(Property.BOUNDED_WAITING),
  /** A race that the program means to have, or that its language allows. */
  ALLOWED_RACE(Property.DATA_RACE),
  /** Servers wait for work that will not come, until main ends the program. It violates nothing. */
  IDLE(Property.DEADLOCK),
  /** A supervised guest can go round a loop while the others stand still. It violates nothing. */
  BUSY_WAIT(Property.ENDLESS_SPIN);

  private final Property property;

  Flaw(Property property) {
    this.property = property;
  }

  /** Returns the property that it is about. */
  public Property property() {
    return property;
  }

  /** Returns the worst flaw that is about this property. */
  public static Flaw worstOf(Property property) {
    return Arrays.stream(values())
        .filter(flaw -> flaw.property == property)
        .findFirst()
        .orElseThrow();
  }

  /** Returns the flaw of an execution that meets this problem, and goes on after it or not. */
  public static Flaw of(Problem problem, boolean goesOn) {
    return problem.isFault() && goesOn ? MISUSE : worstOf(Property.brokenBy(problem));
  }

  /** Returns whether an execution ends at it, so that a search cannot see what would follow. */
  public boolean endsExecution() {
    return this == FAILED_ASSERTION || this == FAULT;
  }

  /** Returns whether it is only ever a warning. */
  boolean isHarmless() {
    return this == IDLE || this == BUSY_WAIT;
  }

  public boolean isWorseThan(Flaw other) {
    return compareTo(other) < 0;
  }
}
