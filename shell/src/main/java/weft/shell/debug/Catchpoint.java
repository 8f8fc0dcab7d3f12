package weft.shell.debug;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.CoreEvent.Cause;
import weft.kernel.event.Event;

/**
 * Stops after a step in which the kernel did something of one kind.
 *
 * @param call the name of the one system call that it stops at, or empty
 */
record Catchpoint(int number, Kind kind, String call) implements NumberedStop {
  /** What can be caught. */
  enum Kind {
    TRAP("each entry into the kernel"),
    SYSCALL("each system call"),
    INTERRUPT("each interrupt, taken or held pending"),
    SWITCH("each context switch");

    private final String meaning;

    Kind(String meaning) {
      this.meaning = meaning;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    static List<String> words() {
      return Stream.of(values()).map(Kind::word).toList();
    }
  }

  @Override
  public boolean stopsBefore() {
    return false;
  }

  @Override
  public @Nullable String notice(Kernel kernel, Event event) {
    return null;
  }

  @Override
  public @Nullable String notice(CoreEvent event) {
    String found = found(event);
    return found.isEmpty() ? null : "catchpoint " + number + ": " + found;
  }

  private String found(CoreEvent event) {
    CoreEvent.What what = event.what();
    String core = "core " + event.core();
    if (what instanceof CoreEvent.Trapped trapped && catches(trapped)) {
      return core
          + switch (trapped.cause()) {
            case SYSTEM_CALL -> " traps for the system call " + trapped.call();
            case TIMER -> " takes a timer interrupt";
            case RESCHEDULE -> " takes a reschedule interrupt";
            case FAULT -> " traps on a fault";
          };
    }
    if (kind == Kind.INTERRUPT && what instanceof CoreEvent.TimerRanOut timer && timer.held()) {
      return core + " holds a timer interrupt pending";
    }
    if (kind == Kind.INTERRUPT && what instanceof CoreEvent.InterruptSent sent && sent.held()) {
      return "core " + sent.toCore() + " holds a reschedule interrupt pending";
    }
    if (kind == Kind.SWITCH && what instanceof CoreEvent.Saved) {
      return core + " switches away from " + event.thread();
    }
    return kind == Kind.SWITCH && what instanceof CoreEvent.Loaded
        ? core + " switches to " + event.thread()
        : "";
  }

  private boolean catches(CoreEvent.Trapped trapped) {
    return switch (kind) {
      case TRAP -> true;
      case SYSCALL ->
          trapped.cause() == Cause.SYSTEM_CALL && (call.isEmpty() || call.equals(trapped.call()));
      case INTERRUPT -> trapped.cause() == Cause.TIMER || trapped.cause() == Cause.RESCHEDULE;
      case SWITCH -> false;
    };
  }

  @Override
  public String toString() {
    return "catchpoint " + number + " at " + kind.meaning + (call.isEmpty() ? "" : " " + call);
  }
}
