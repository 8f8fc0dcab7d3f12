package weft.checker.model;

/** What a search reports its work to, so that it can be stopped. */
public interface Meter {
  /**
   * What things cost on a typical machine, in nanoseconds. A step's own cost is that of loading and
   * saving.
   */
  int STEP = 4_000;

  int INSTRUCTION = 150;
  int EDGE = 300;
  int WORD = 5;

  /** Hears of some work, by what it typically costs. */
  void charge(long nanos);

  /** Throws {@link Stop} if the search may not go on. */
  void pulse();
}
