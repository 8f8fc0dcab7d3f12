package weft.views.page;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.checker.explain.Insides;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.views.report.Effects;

/**
 * What one frame covers, while it is under way: an instruction with the trap that it makes, or what
 * the kernel does between instructions, such as an interrupt, a spin on its lock or an alarm. A
 * stop is the kernel's until a thread is named as its actor.
 */
final class Stop {
  private static final int MOST_EFFECTS = 8;

  private final List<String> effects = new ArrayList<>();
  private int core;
  private ThreadLabel actor = ThreadLabel.NOBODY;
  private Frame.@Nullable Place place;
  private Insides insides = Insides.NONE;
  private String failure = "";

  Stop(int core) {
    this.core = core;
  }

  int core() {
    return core;
  }

  void setCore(int core) {
    this.core = core;
  }

  ThreadLabel actor() {
    return actor;
  }

  Insides insides() {
    return insides;
  }

  /** Names the thread that acts, its line, and what the library keeps to itself there. */
  void setActor(ThreadLabel actor, Frame.@Nullable Place place, Insides insides) {
    this.actor = actor;
    this.place = place;
    this.insides = insides;
  }

  void setFailure(String failure) {
    this.failure = failure;
  }

  /** Returns a few words for an event about this thread, which is null if it is gone, or none. */
  String describe(Event event, @Nullable UserThread thread) {
    if (event.detail() instanceof Detail.StateChanged change) {
      return describe(change, event.thread().equals(actor) ? "" : event.thread() + " ");
    }
    return thread == null ? "" : Effects.describe(event.detail(), thread.process(), insides);
  }

  private String describe(Detail.StateChanged change, String who) {
    return switch (change.to()) {
      case TERMINATED -> who + "ends";
      case BLOCKED -> who + "waits for " + insides.awaited(change.awaited());
      case SLEEPING -> who + "sleeps";
      default -> describeStart(change.from(), who);
    };
  }

  private static String describeStart(ThreadState from, String who) {
    return switch (from) {
      case NEW -> who + "starts";
      case BLOCKED -> who + "is woken";
      case SLEEPING -> who + "wakes up";
      default -> "";
    };
  }

  void note(String effect) {
    if (!effect.isEmpty() && effects.size() <= MOST_EFFECTS) {
      effects.add(effects.size() == MOST_EFFECTS ? "…" : effect);
    }
  }

  Frame.Action action() {
    return new Frame.Action(actor.serial(), core, place, List.copyOf(effects), failure);
  }
}
