package weft.views.run;

/** What a job that the shell still knows is doing. */
public enum JobState {
  RUNNING("running"),
  WAITS_FOR_INPUT("waits for input"),
  WAITS_FOR_JOB("waits for another job"),
  STOPPED("stopped"),
  /** It shares its machine with a job that was stopped. */
  HELD_UP("stopped with its machine"),
  DEADLOCKED("deadlocked"),
  SPINS("spins for ever");

  private final String words;

  JobState(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}
