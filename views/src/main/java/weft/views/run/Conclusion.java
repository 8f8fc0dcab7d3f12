package weft.views.run;

/** How a run ended. */
public enum Conclusion {
  FINISHED("finished"),
  FAULT("fault"),
  VIOLATION("violation"),
  DEADLOCK("deadlock"),
  ENDLESS_SPIN("deadlock"),
  /** A replay has shown a race, or a thread that waits for ever, in which no single step fails. */
  SHOWN("violation"),
  STEP_LIMIT("limit"),
  INTERRUPTED("limit"),

  KILLED("limit");

  private final String result;

  Conclusion(String result) {
    this.result = result;
  }

  /** Returns the word for it in JSON. */
  public String result() {
    return result;
  }

  /** Returns whether the job's threads are all still there, but can never get any further. */
  boolean isStuck() {
    return this == DEADLOCK || this == ENDLESS_SPIN;
  }

  /** Returns whether the program was shown to be wrong. */
  public boolean isFailure() {
    return switch (this) {
      case FAULT, VIOLATION, DEADLOCK, ENDLESS_SPIN, SHOWN -> true;
      case FINISHED, STEP_LIMIT, INTERRUPTED, KILLED -> false;
    };
  }
}
