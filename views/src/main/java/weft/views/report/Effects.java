package weft.views.report;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import weft.checker.explain.Accessed;
import weft.checker.explain.Insides;
import weft.checker.explain.UnixWords;
import weft.cpu.Probe;
import weft.cpu.memory.Layout;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.process.UserProcess;
import weft.kernel.sync.Semaphore;
import weft.kernel.syscall.SemaphoreCalls;
import weft.views.text.Text;

/** The few words in which the trace, the debugger and the page say what a step did. */
public final class Effects {
  private static final int LONGEST_OUTPUT = 60;

  private Effects() {}

  /** Returns words for an access, a marker, an output or a failure, and for anything else none. */
  public static String describe(Detail detail, UserProcess process, Insides insides) {
    if (detail instanceof Detail.Read read
        && read.access() == Probe.Access.KERNEL
        && insides.added()) {
      return ""; // It only fetches what the library handed to a call.
    }
    if (detail instanceof Detail.Read read && isWorthShowing(process, read.address(), insides)) {
      return Accessed.value(process, read)
          .map(value -> process.nameOf(read.address()) + " is " + value)
          .orElse("");
    }
    if (detail instanceof Detail.Wrote wrote) {
      return describe(wrote, process, insides);
    }
    if (detail instanceof Detail.Marked marked) {
      return switch (marked.marker()) {
        case WANT -> "wants " + marked.region();
        case ENTER -> "enters " + marked.region();
        case LEAVE -> "leaves " + marked.region();
      };
    }
    if (detail instanceof Detail.Output output) {
      String text = new String(output.bytes(), StandardCharsets.UTF_8).stripTrailing();
      return "prints \"" + Text.clip(Text.oneLine(text), LONGEST_OUTPUT) + "\"";
    }
    if (detail instanceof Detail.Delivered sent) {
      return UnixWords.delivery(sent);
    }
    if (detail instanceof Detail.WaitEnded ended) {
      return ended.spurious() ? "wakes for no reason" : "times out";
    }
    return detail instanceof Detail.Failed failed ? failed.failure().problem().title() : "";
  }

  /** Returns the semaphore of a P or a V. Other calls may have a handle in a0 by chance. */
  public static Optional<Semaphore> semaphoreOf(
      Detail.Called called, Kernel kernel, UserProcess process) {
    boolean isPorV = called.call().is(SemaphoreCalls.P) || called.call().is(SemaphoreCalls.V);
    return isPorV
            && kernel.objects().peek(process.handles().indexOf(called.a0()))
                instanceof Semaphore semaphore
        ? Optional.of(semaphore)
        : Optional.empty();
  }

  /** Says how a semaphore stands after a P or a V. */
  public static String valueOf(Semaphore semaphore) {
    return semaphore.name() + " has " + semaphore.describe();
  }

  private static String describe(Detail.Wrote wrote, UserProcess process, Insides insides) {
    String note =
        switch (wrote.access()) {
          case BUFFERED -> " (buffered)";
          case DRAINED, FENCED -> " reaches memory";
          default -> "";
        };
    // A store that leaves the buffer is not the work of the latest instruction.
    boolean earlier = wrote.access() == Probe.Access.DRAINED;
    return isWorthShowing(process, wrote.address(), earlier ? Insides.NONE : insides)
        ? Accessed.after(process, wrote)
            .map(value -> process.nameOf(wrote.address()) + " = " + value + note)
            .orElse("")
        : "";
  }

  private static boolean isWorthShowing(UserProcess process, int address, Insides insides) {
    return (Layout.isShared(address)
            || Layout.isHeap(address)
            || process.variableAt(address).isPresent())
        && !insides.hides(process, address);
  }
}
