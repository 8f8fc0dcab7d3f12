package weft.checker.observe;

import weft.kernel.Kernel;
import weft.kernel.event.Event;
import java.util.ArrayList;
import weft.kernel.event.Detail;
import java.util.List;
import java.util.function.Consumer;
import weft.checker.analysis.Code;
import weft.kernel.event.Level;

/**
 * Watches one real execution for {@link Slips}. The cores notice most of them by themselves. Those
 * in memory need each instruction to be heard, which is slow, and so ends after a while.
 */
public final class ValueWatch {
  /** For how many instructions memory is watched. */
  private static final int WATCHED = 20_000;

  private final Kernel kernel;
  private final Code code;
  private final Slips slips;
  private final List<Consumer<Event>> watchers = new ArrayList<>();
  private final Consumer<Event> listener = this::hear;
  private int left = WATCHED;

  /** Starts watching, before the program's first instruction. */
  public ValueWatch(Kernel kernel, Code code, Slips slips) {
    this.kernel = kernel;
    this.code = code;
    this.slips = slips;
    slips.collect(kernel, code, earlierRun -> false);
    if (UnsetWords.areIn(code)) {
      watchers.add(new UnsetWords(kernel, code, slips));
    }
    if (!watchers.isEmpty()) {
      kernel.events().listen(Level.INSTRUCTION, listener);
    }
  }

  private void hear(Event event) {
    watchers.forEach(watcher -> watcher.accept(event));
    if (event.detail() instanceof Detail.Executed && --left == 0) {
      kernel.events().stopListening(listener);
    }
  }

  /** Stops watching, and adds to the slips what the cores have noticed. */
  public void close() {
    kernel.events().stopListening(listener);
    slips.collect(kernel, code, index -> true);
  }
}
