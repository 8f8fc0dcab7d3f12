package weft.checker.search;

import java.util.function.Supplier;
import weft.checker.Progress;
import weft.checker.Report;
import weft.checker.Request;
import weft.checker.model.Meter;
import weft.checker.model.Stop;

/**
 * The limits of one check. The clock decides only when a search gives up, never what it finds.
 *
 * <p>For a {@linkplain Request#steady steady} request the clock is a sum of what the work done
 * costs on a typical machine.
 */
public final class Budget implements Meter {
  /** The rest of the heap is kept for the analysis of the graph, and for the report. */
  private static final double HEAP_SHARE = 0.7;

  private final long maxStates;
  private final long began = System.nanoTime();
  private final long allowedNanos;
  private final Progress progress;
  private final boolean steady;
  private long chargedNanos;
  private long states;
  private int pulses;
  private boolean lifted;
  private long collectAbove = (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());

  public Budget(Request request, Progress progress) {
    this.maxStates = request.maxStates() == 0 ? Long.MAX_VALUE : request.maxStates();
    this.allowedNanos = request.timeout().isZero() ? Long.MAX_VALUE : request.timeout().toNanos();
    this.progress = progress;
    this.steady = request.steady();
  }

  public long elapsedNanos() {
    return steady ? chargedNanos : System.nanoTime() - began;
  }

  @Override
  public void charge(long nanos) {
    chargedNanos += nanos;
  }

  /** Returns this time, or a tenth of the time allowed if that is less. */
  public long shareOf(long nanos) {
    return Math.min(nanos, allowedNanos / 10);
  }

  /** Does some bounded work, such as explaining what was found, with no limits. */
  public <T> T unlimited(Supplier<T> work) {
    boolean before = lifted;
    lifted = true;
    try {
      return work.get();
    } finally {
      lifted = before;
    }
  }

  /** Is told how many states the search has; throws {@link Stop} if it may not go on. */
  void spend(long statesSoFar) {
    states = statesSoFar;
    if (states > maxStates && !lifted) {
      throw new Stop(Report.Cut.STATES);
    }
    pulse();
  }

  /** Throws {@link Stop} if time or memory has run out, or the user has had enough. */
  @Override
  public void pulse() {
    if ((++pulses % 64 == 0 || (steady && chargedNanos > allowedNanos)) && !lifted) {
      checkTime();
      checkMemory();
    }
  }

  /** Throws {@link Stop} if time has run out, or the user has had enough. */
  public void checkTime() {
    if (!progress.goOn(states)) {
      throw new Stop(Report.Cut.INTERRUPTED);
    }
    if (elapsedNanos() > allowedNanos) {
      throw new Stop(Report.Cut.TIME);
    }
  }

  private void checkMemory() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() > collectAbove) {
      System.gc(); // Much of what is in use may be garbage.
      long live = runtime.totalMemory() - runtime.freeMemory();
      if (live > 0.8 * HEAP_SHARE * runtime.maxMemory()) {
        throw new Stop(Report.Cut.MEMORY);
      }
      collectAbove = Math.max(collectAbove, live + runtime.maxMemory() / 4);
    }
  }
}
