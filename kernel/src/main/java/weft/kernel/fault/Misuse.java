package weft.kernel.fault;

/** Thrown by a system call to stop the calling process. Throw it before changing anything. */
public final class Misuse extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Problem problem;
  private final String explanation;

  /**
   * Describes a misuse.
   *
   * @param explanation what the thread did, to follow its name: "unlocks m, which nobody holds"
   */
  public Misuse(Problem problem, String explanation) {
    super(explanation, null, false, false);
    this.problem = problem;
    this.explanation = explanation;
  }

  public Problem problem() {
    return problem;
  }

  public String explanation() {
    return explanation;
  }
}
