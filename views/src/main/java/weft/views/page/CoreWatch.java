package weft.views.page;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import weft.cpu.Trap;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.UserThread;
import weft.views.report.KernelWords;
import weft.views.text.Text;

/**
 * Keeps a picture of each core, and the kernel's deeds since the last frame.
 *
 * <p>A trap is often over within one step. So that it can be seen, a core is pictured in the kernel
 * if it was there at any moment of the frame.
 */
final class CoreWatch {
  /** The most deeds that one frame tells. */
  static final int MOST_DEEDS = 24;

  /** What is known about one core. */
  private static final class Track {
    ThreadLabel thread = ThreadLabel.NOBODY;
    String cause = "";
    String call = "";
    boolean inKernel;
    boolean wasInKernel;

    /** For how many cycles it has been spinning on the kernel lock. */
    long spun;

    boolean masked;
    boolean timerPending;
    boolean requestPending;
  }

  private final List<Track> tracks = new ArrayList<>();
  private final BitSet stirred = new BitSet();
  private final Changes<Integer, Frame.CoreShot> changes = new Changes<>();
  private final List<Frame.Deed> deeds = new ArrayList<>();
  private final KernelWords words;

  CoreWatch(Kernel kernel) {
    int cores = kernel.machine().coreCount();
    words = new KernelWords(cores);
    for (int core = 0; core < cores; core++) {
      // Another job may be at work already.
      Track track = new Track();
      UserThread thread = kernel.dispatcher().runningOn(core);
      track.thread = thread == null ? ThreadLabel.NOBODY : thread.label();
      track.masked = thread != null && thread.context().interruptsMasked();
      track.inKernel = kernel.machine().core(core).trap() != Trap.NONE;
      tracks.add(track);
    }
    stirred.set(0, cores);
  }

  /** Hears an event, and returns whether it is told as a deed: a spin is, but only as it begins. */
  boolean accept(CoreEvent event) {
    CoreEvent.What what = event.what();
    String told = words.describe(event).replace(" -> ", " → ");
    if (what instanceof CoreEvent.InterruptSent sent) {
      stir(sent.toCore()).requestPending = true;
    }
    if (event.core() != CoreEvent.NO_CORE) {
      Track track = stir(event.core());
      long spun = track.spun;
      followTrap(track, what);
      followThread(track, event);
      if (spun > 0 && what instanceof CoreEvent.LockSpun) {
        return false;
      }
      if (spun > 0 && what instanceof CoreEvent.LockTaken) {
        told += ", after " + Text.count(spun, "cycle") + " in all";
      }
    }
    if (deeds.size() < MOST_DEEDS) {
      deeds.add(new Frame.Deed(event.core(), Text.oneLine(told), sign(what)));
    } else if (deeds.size() == MOST_DEEDS) {
      deeds.add(new Frame.Deed(event.core(), "… and more", ""));
    }
    return true;
  }

  /** Has the next look take in this core, on which a thread steps. */
  void stepOn(int core) {
    stirred.set(core);
  }

  private Track stir(int core) {
    stirred.set(core);
    return tracks.get(core);
  }

  private static void followTrap(Track track, CoreEvent.What what) {
    if (what instanceof CoreEvent.Trapped trapped) {
      track.inKernel = true;
      track.cause = cause(trapped);
      track.call = trapped.call();
      track.timerPending &= trapped.cause() != CoreEvent.Cause.TIMER;
      track.requestPending &= trapped.cause() != CoreEvent.Cause.RESCHEDULE;
    } else if (what instanceof CoreEvent.LockSpun spun) {
      track.spun += spun.cycles();
    } else if (what instanceof CoreEvent.LockTaken) {
      track.spun = 0;
    } else if (what instanceof CoreEvent.Returned) {
      track.inKernel = false;
      track.wasInKernel = true;
    } else if (what instanceof CoreEvent.TimerRanOut) {
      track.timerPending = true;
    }
  }

  private static void followThread(Track track, CoreEvent event) {
    if (event.what() instanceof CoreEvent.Masked masked) {
      track.masked = masked.interruptsOff();
    } else if (event.what() instanceof CoreEvent.Loaded loaded) {
      track.thread = event.thread();
      track.masked = loaded.interruptsOff();
    } else if (event.what() instanceof CoreEvent.Moved moved
        && moved.from() == CoreEvent.Place.CORE) {
      track.thread = ThreadLabel.NOBODY;
      track.masked = false;
      track.timerPending = false;
    }
  }

  private static String cause(CoreEvent.Trapped trapped) {
    return switch (trapped.cause()) {
      case SYSTEM_CALL -> "system call";
      case TIMER -> "timer interrupt";
      case RESCHEDULE -> "reschedule interrupt";
      case FAULT -> "fault";
    };
  }

  private static String sign(CoreEvent.What what) {
    if (what instanceof CoreEvent.Trapped trapped) {
      return switch (trapped.cause()) {
        case TIMER -> "timer";
        case RESCHEDULE -> "woken";
        case SYSTEM_CALL, FAULT -> "";
      };
    }
    return what instanceof CoreEvent.TimerRanOut
        ? "expired"
        : what instanceof CoreEvent.InterruptSent ? "sent" : "";
  }

  /** Returns a few words for an event that a reader must not miss, and for the others none. */
  static String headline(CoreEvent event) {
    CoreEvent.What what = event.what();
    if (what instanceof CoreEvent.Masked masked) {
      return masked.interruptsOff() ? "interrupts are off" : "interrupts are on";
    } else if (what instanceof CoreEvent.TimerRanOut timer) {
      return timer.held() ? "the timer fires but is held pending" : "the timer fires";
    } else if (what instanceof CoreEvent.Trapped trapped && !sign(what).isEmpty()) {
      return "takes a " + cause(trapped);
    } else if (what instanceof CoreEvent.LockSpun spun) {
      return "spins on the kernel lock, which core " + spun.holder() + " holds";
    } else if (what instanceof CoreEvent.Kept) {
      return "lets " + event.thread() + " go on";
    } else if (what instanceof CoreEvent.Picked) {
      return "gives the core to " + event.thread();
    }
    return "";
  }

  Changes<Integer, Frame.CoreShot> changes() {
    return changes;
  }

  /** Pictures the cores that may have changed. The test says who is busy-waiting. */
  void look(Predicate<ThreadLabel> busyWaits) {
    for (int core = stirred.nextSetBit(0); core >= 0; core = stirred.nextSetBit(core + 1)) {
      Track track = tracks.get(core);
      changes.set(core, shoot(track, busyWaits));
      // A trap that is over must be gone from the next picture.
      stirred.set(core, track.wasInKernel);
    }
  }

  private static Frame.CoreShot shoot(Track track, Predicate<ThreadLabel> busyWaits) {
    boolean trapped = track.inKernel || track.wasInKernel;
    boolean empty = track.thread.equals(ThreadLabel.NOBODY);
    String mode;
    if (trapped) {
      mode = track.spun > 0 ? "contending" : "kernel";
    } else {
      mode = empty ? "halted" : busyWaits.test(track.thread) ? "spinning" : "running";
    }
    return new Frame.CoreShot(
        mode,
        empty ? "" : track.thread.name(),
        trapped ? track.cause : "",
        trapped ? track.call : "",
        track.masked,
        track.timerPending ? "timer" : track.requestPending ? "reschedule" : "");
  }

  /** Returns the deeds of the stop that ends here, and forgets the traps that ended in it. */
  List<Frame.Deed> endStop() {
    for (int core = stirred.nextSetBit(0); core >= 0; core = stirred.nextSetBit(core + 1)) {
      tracks.get(core).wasInKernel = false;
    }
    List<Frame.Deed> taken = List.copyOf(deeds);
    deeds.clear();
    return taken;
  }
}
