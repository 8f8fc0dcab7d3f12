package weft.views.report;

import org.jspecify.annotations.Nullable;
import weft.kernel.event.CoreEvent;
import weft.views.text.Text;

/**
 * Puts what the kernel does between the rows of a trace. Spins that follow each other become one.
 */
final class KernelRows {
  private final InterleavingTable table;
  private final KernelWords words;
  private @Nullable CoreEvent spin;

  KernelRows(InterleavingTable table, int cores) {
    this.table = table;
    words = new KernelWords(cores);
  }

  void add(CoreEvent event) {
    if (!(event.what() instanceof CoreEvent.LockSpun more)) {
      flush();
      write(event);
    } else if (spin != null
        && spin.core() == event.core()
        && spin.what() instanceof CoreEvent.LockSpun earlier) {
      CoreEvent.What both = new CoreEvent.LockSpun(earlier.cycles() + more.cycles(), more.holder());
      spin = new CoreEvent(spin.time(), spin.core(), spin.thread(), both);
    } else {
      flush();
      spin = event;
    }
  }

  /** Ends a spin's row, because another row is about to follow. */
  void flush() {
    if (spin != null) {
      write(spin);
      spin = null;
    }
  }

  private void write(CoreEvent event) {
    table.addKernelRow(
        event.core(), KernelWords.styleOf(event), Text.oneLine(words.describe(event)));
  }

  /**
   * Returns whether an event lies between two instructions, and not inside a system call. What a
   * thread does after it then needs a row of its own.
   */
  boolean separates(CoreEvent event) {
    CoreEvent.What what = event.what();
    return what instanceof CoreEvent.Trapped
        || what instanceof CoreEvent.LockSpun
        || what instanceof CoreEvent.LockTaken
        || what instanceof CoreEvent.LockReleased
        || what instanceof CoreEvent.Masked
        || what instanceof CoreEvent.Directed
        || (what instanceof CoreEvent.TimerRanOut && !words.isInKernel(event.core()));
  }
}
