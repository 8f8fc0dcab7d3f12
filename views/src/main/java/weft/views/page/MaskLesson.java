package weft.views.page;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.ThreadLabel;
import weft.views.text.Text;

/**
 * Sees whether turning interrupts off kept the other threads out, and says why or why not. It says
 * only what happened in this execution.
 */
final class MaskLesson {
  /** One thread stepped while another had interrupts off. */
  private record Overlap(ThreadLabel masked, int maskedCore, ThreadLabel other, int otherCore) {}

  private final int cores;

  /** The threads that run with interrupts off, by core. */
  private final Map<Integer, ThreadLabel> masked = new TreeMap<>();

  private boolean everMasked;
  private @Nullable Overlap latestOverlap;
  private @Nullable ThreadLabel gaveUpItsCore;

  MaskLesson(int cores) {
    this.cores = cores;
  }

  boolean isMasked(int core) {
    return masked.containsKey(core);
  }

  void accept(CoreEvent event) {
    CoreEvent.What what = event.what();
    if (what instanceof CoreEvent.Masked mask) {
      set(event, mask.interruptsOff());
    } else if (what instanceof CoreEvent.Loaded loaded) {
      set(event, loaded.interruptsOff());
    } else if (what instanceof CoreEvent.Moved moved && moved.from() == CoreEvent.Place.CORE) {
      if (isMasked(event.core()) && moved.to() != CoreEvent.Place.NOWHERE) {
        gaveUpItsCore = event.thread();
      }
      set(event, false);
    }
  }

  private void set(CoreEvent event, boolean interruptsOff) {
    everMasked |= interruptsOff;
    if (interruptsOff) {
      masked.put(event.core(), event.thread());
    } else {
      masked.remove(event.core());
    }
  }

  void step(ThreadLabel thread, int core) {
    for (Map.Entry<Integer, ThreadLabel> entry : masked.entrySet()) {
      if (entry.getKey() != core) {
        latestOverlap = new Overlap(entry.getValue(), entry.getKey(), thread, core);
        return;
      }
    }
  }

  /** Returns the lesson of an execution in which the timer was held pending so many times. */
  String words(long held) {
    if (latestOverlap != null) {
      return Text.oneLine(
          "cli acts on one core only: while %s had interrupts off on core %s, %s ran on core %s."
              .formatted(
                  latestOverlap.masked(),
                  latestOverlap.maskedCore(),
                  latestOverlap.other(),
                  latestOverlap.otherCore()));
    }
    if (gaveUpItsCore != null) {
      return Text.oneLine(
          gaveUpItsCore + " gave up its core with interrupts off, and cli then keeps nobody out.");
    }
    String timer = held == 0 ? "" : "The timer was held pending " + Text.count(held, "time") + ".";
    return everMasked && cores == 1
        ? ("While interrupts were off on the only core, no other thread ran. " + timer).strip()
        : timer;
  }
}
