package weft.checker;

import java.util.Locale;
import java.util.Optional;
import weft.kernel.fault.Problem;

/** The questions that a check answers. */
public enum Property {
  ASSERTIONS("every assertion is true whenever it is reached"),
  FAULTS("no bad address or index, division by zero, stack overflow or misused object"),
  MUTUAL_EXCLUSION("no two threads are in a region that they may not share"),
  DEADLOCK("no thread is blocked for good"),
  ENDLESS_SPIN("threads never busy-wait for something that cannot happen"),
  PROGRESS("while a thread waits for a region, somebody gets into one"),
  STARVATION("every thread that waits for a region gets in"),
  BOUNDED_WAITING("a waiting thread is overtaken only so many times"),
  DATA_RACE("no two threads can touch a word at once, with one of them writing");

  private final String promise;

  Property(String promise) {
    this.promise = promise;
  }

  public static Optional<Property> named(String key) {
    for (Property property : values()) {
      if (property.key().equals(key)) {
        return Optional.of(property);
      }
    }
    return Optional.empty();
  }

  /** Returns the property that an execution violates by meeting this problem. */
  public static Property brokenBy(Problem problem) {
    return problem.isFault()
        ? FAULTS
        : problem == Problem.ASSERTION ? ASSERTIONS : MUTUAL_EXCLUSION;
  }

  /** Returns whether one moment of an execution shows a violation, whatever may come after. */
  public boolean isOneStep() {
    return this == ASSERTIONS || this == FAULTS || this == MUTUAL_EXCLUSION || this == DATA_RACE;
  }

  /** Returns the name as users type it, such as {@code mutual-exclusion}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns what is true of a program for which the property holds. */
  public String promise() {
    return promise;
  }

  /** Returns whether it is about threads that wait from {@code want} until {@code enter}. */
  public boolean isAboutWaiting() {
    return this == PROGRESS || this == STARVATION || this == BOUNDED_WAITING;
  }

  /** Returns whether a violation fails the check even if nobody required the property. */
  public boolean isRequiredByDefault() {
    return this != BOUNDED_WAITING && this != DATA_RACE;
  }
}
