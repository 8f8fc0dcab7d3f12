package weft.checker;

/** Hears how a long search is going, and can stop it. */
@FunctionalInterface
public interface Progress {
  /** Never stops a search. */
  Progress SILENT = states -> true;

  /** Is called many times a second. Returns whether to go on. */
  boolean goOn(long states);
}
