package weft.views.report;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.CoreEvent.Place;
import weft.kernel.event.ThreadLabel;
import weft.views.text.Style;
import weft.views.text.Text;

/**
 * The words in which the trace, the debugger and the page say what the kernel did. Give it the
 * events in their order: it remembers which interrupts were held back, and who waits for what.
 */
public final class KernelWords {
  private final BitSet heldTimers = new BitSet();
  private final BitSet heldRequests = new BitSet();
  private final BitSet inKernel = new BitSet();
  private final BitSet spinning = new BitSet();
  private final Map<Integer, String> awaited = new HashMap<>();
  private final int cores;

  public KernelWords(int cores) {
    this.cores = cores;
  }

  /** Returns a sentence without its full stop. It does not name the event's own core. */
  public String describe(CoreEvent event) {
    CoreEvent.What what = event.what();
    ThreadLabel thread = event.thread();
    int core = event.core();
    if (what instanceof CoreEvent.Masked masked) {
      return mask(masked);
    } else if (what instanceof CoreEvent.TimerRanOut timer) {
      heldTimers.set(core, timer.held());
      return "the timer fires"
          + (timer.held()
              ? ", but interrupts are off: it stays pending"
              : inKernel.get(core) ? ", but the core is in the kernel: it stays pending" : "");
    } else if (what instanceof CoreEvent.InterruptSent sent) {
      heldRequests.set(sent.toCore(), sent.held());
      return "interrupts core "
          + sent.toCore()
          + ", to have it look at the ready queue"
          + (sent.held() ? "; its interrupts are off, so this stays pending" : "");
    } else if (what instanceof CoreEvent.Trapped trapped) {
      inKernel.set(core);
      return trap(trapped, core, thread);
    } else if (what instanceof CoreEvent.LockSpun spun) {
      spinning.set(core);
      return "TSL finds the kernel lock held by core "
          + spun.holder()
          + ": spins for "
          + Text.count(spun.cycles(), "cycle");
    } else if (what instanceof CoreEvent.LockTaken) {
      boolean spun = spinning.get(core);
      spinning.clear(core);
      return "TSL takes the kernel lock" + (spun ? " at last" : "");
    } else if (what instanceof CoreEvent.LockReleased) {
      return "releases the kernel lock";
    } else if (what instanceof CoreEvent.Returned) {
      inKernel.clear(core);
      return thread.equals(ThreadLabel.NOBODY) ? "idles" : "returns to " + thread + " in user mode";
    }
    return scheduling(what, core, thread);
  }

  /** Returns how an event stands out: interrupts and their mask do, and the routine does not. */
  public static Style styleOf(CoreEvent event) {
    CoreEvent.What what = event.what();
    boolean interrupts =
        what instanceof CoreEvent.Masked
            || what instanceof CoreEvent.TimerRanOut
            || (what instanceof CoreEvent.Trapped trapped
                && trapped.cause() != CoreEvent.Cause.SYSTEM_CALL);
    return interrupts ? Style.WARNING : Style.FAINT;
  }

  /** Returns whether, as far as the events have told, a core is in kernel mode. */
  public boolean isInKernel(int core) {
    return inKernel.get(core);
  }

  private String mask(CoreEvent.Masked masked) {
    if (masked.interruptsOff()) {
      return "cli: interrupts are off"
          + (cores == 1
              ? " on the only core, so no other thread can run"
              : " on this core alone; the other" + (cores == 2 ? " runs on" : "s run on"));
    }
    return "sti: interrupts are on again" + (masked.pending() ? ", and one is pending" : "");
  }

  private String trap(CoreEvent.Trapped trapped, int core, ThreadLabel thread) {
    return "trap: "
        + switch (trapped.cause()) {
          case SYSTEM_CALL ->
              thread
                  + " makes "
                  + (trapped.call().isEmpty()
                      ? "an unknown system call"
                      : "the system call " + trapped.call());
          case TIMER -> "timer interrupt" + sinceWhen(heldTimers, core);
          case RESCHEDULE -> "reschedule interrupt" + sinceWhen(heldRequests, core);
          case FAULT -> "an instruction of " + thread + " faults";
        };
  }

  private static String sinceWhen(BitSet held, int core) {
    boolean wasHeld = held.get(core);
    held.clear(core);
    return wasHeld ? ", which was pending until sti" : "";
  }

  private String scheduling(CoreEvent.What what, int core, ThreadLabel thread) {
    if (what instanceof CoreEvent.Moved moved) {
      return move(moved, thread);
    } else if (what instanceof CoreEvent.Saved saved) {
      return "saves the registers in the PCB of " + thread + " (pc " + hex(saved.pc()) + ")";
    } else if (what instanceof CoreEvent.Loaded loaded) {
      boolean dropped = heldTimers.get(core) && loaded.slice() > 0;
      heldTimers.clear(core);
      return "loads the registers from the PCB of "
          + thread
          + " (pc "
          + hex(loaded.pc())
          + (loaded.interruptsOff() ? ", interrupts off)" : ")")
          + (loaded.slice() == 0 ? "" : "; timer set to " + Text.number(loaded.slice()))
          + (dropped ? ", which drops the pending interrupt" : "");
    } else if (what instanceof CoreEvent.Picked picked) {
      return "scheduler "
          + picked.scheduler()
          + " picks "
          + thread
          + ", because "
          + picked.reason();
    } else if (what instanceof CoreEvent.Kept kept) {
      return "the scheduler lets "
          + thread
          + " go on, because "
          + (kept.ready() == 0 ? "nobody else is ready" : "no ready thread outranks it");
    }
    return thread + " is to step next, so it gets this core";
  }

  private String move(CoreEvent.Moved moved, ThreadLabel thread) {
    String from =
        place(moved.from(), Objects.requireNonNullElse(awaited.remove(thread.serial()), ""), "new");
    if (moved.to() == Place.WAIT_QUEUE) {
      awaited.put(thread.serial(), moved.awaited());
    }
    return thread + ": " + from + " -> " + place(moved.to(), moved.awaited(), "ended");
  }

  private static String place(Place place, String awaited, String nowhere) {
    return switch (place) {
      case NOWHERE -> nowhere;
      case CORE -> "running";
      case READY_QUEUE -> "ready queue";
      case WAIT_QUEUE -> awaited.isEmpty() ? "its wait queue" : "wait queue for " + awaited;
      case ASLEEP -> "sleeping";
    };
  }

  private static String hex(int address) {
    return "0x" + Integer.toHexString(address);
  }
}
