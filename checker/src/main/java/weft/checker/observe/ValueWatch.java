package weft.checker.observe;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import weft.checker.analysis.Code;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;

/**
 * Watches one real execution for {@link BadValues}. The cores notice most of them by themselves.
 * Those in memory need each instruction to be heard, which is slow, and so ends after a while.
 */
public final class ValueWatch {

  private final Kernel kernel;
  private final Code code;
  private final BadValues badValues;
  private final List<Consumer<Event>> watchers = new ArrayList<>();
  private final Consumer<Event> listener = this::hear;
  private int left;

  /** Starts watching, before the program's first instruction. Memory is watched for so many. */
  public ValueWatch(Kernel kernel, Code code, BadValues badValues, int instructions) {
    left = instructions;
    this.kernel = kernel;
    this.code = code;
    this.badValues = badValues;
    badValues.collect(kernel, code, earlierRun -> false);
    if (UnsetWords.areIn(code)) {
      watchers.add(new UnsetWords(kernel, code, badValues));
    }
    if (TrueBytes.mayDifferIn(code)) {
      watchers.add(new TrueBytes(kernel, code, badValues));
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

  /** Stops watching, and adds what the cores have noticed. */
  public void close() {
    kernel.events().stopListening(listener);
    badValues.collect(kernel, code, index -> true);
  }
}
