package weft.shell.run;

import weft.shell.host.ExitCode;

/** How a run ended. */
public enum Conclusion {
  FINISHED("finished", ExitCode.OK),
  FAULT("fault", ExitCode.FAILURE),
  VIOLATION("violation", ExitCode.FAILURE),
  DEADLOCK("deadlock", ExitCode.FAILURE),
  ENDLESS_SPIN("deadlock", ExitCode.FAILURE),
  /** A replay has shown a race, or a thread that waits for ever, in which no single step fails. */
  SHOWN("violation", ExitCode.FAILURE),
  STEP_LIMIT("limit", ExitCode.LIMIT),
  INTERRUPTED("limit", ExitCode.LIMIT),
  /** The user asked for it, so it is no failure of the script that did. */
  KILLED("limit", ExitCode.OK);

  private final String result;
  private final ExitCode exitCode;

  Conclusion(String result, ExitCode exitCode) {
    this.result = result;
    this.exitCode = exitCode;
  }

  /** Returns the word for it in JSON. */
  public String result() {
    return result;
  }

  public ExitCode exitCode() {
    return exitCode;
  }
}
