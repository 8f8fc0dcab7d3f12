package weft.checker.model;

import weft.checker.Report;

/** Ends a search at a limit. What was found so far still stands. */
public final class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Report.Cut cut;

  public Stop(Report.Cut cut) {
    super(cut.reason(), null, false, false);
    this.cut = cut;
  }

  public Report.Cut cut() {
    return cut;
  }
}
