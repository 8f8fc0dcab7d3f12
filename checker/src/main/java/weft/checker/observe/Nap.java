package weft.checker.observe;

import java.util.List;
import weft.checker.analysis.Code;
import weft.cpu.isa.Registers;
import weft.kernel.Kernel;
import weft.kernel.process.Patience;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.syscall.SignalCalls;
import weft.runtime.unix.Signals;

/**
 * The textbook main starts its threads, <em>naps</em>, and returns. That ends a demonstration and
 * solves nothing, so deadlock, spins and waiting are judged as if such a main never quit. The same
 * goes for one that kills its children after a nap, and for an alarm that ends the program.
 */
public final class Nap {
  private Nap() {}

  /**
   * Returns whether a thread counts as having napped once it has made the call that it is at.
   *
   * <p>A handler that breaks into other work is no nap's end: it may quit with a lock held. And
   * after one child has been killed, it is no fault of the others if they are stuck.
   */
  public static boolean after(
      boolean napped, Kernel kernel, UserThread thread, String kind, Code code, Sightings seen) {
    int at = indexOf(thread);
    if (code.makesAt(at, SignalCalls.TAKE_SIGNAL)) {
      int number = Signals.of(thread.process()).next(thread, argument(thread, 0));
      return napped
          && (number == 0
              || (thread.patience().outcome() != Patience.Outcome.COMPLETED
                  && !isEndedBy(thread, number, code)));
    }
    if (code.makesAt(at, SignalCalls.SIGNAL_PROCESS, SignalCalls.SIGNAL_THREAD)) {
      return napped && victims(kernel, thread, code).isEmpty();
    }
    return napped || isTakenAt(at, thread, kind, code, seen);
  }

  /**
   * A nap is a sleep, or a wait for a signal or for the user to press a key. Main may leave that to
   * a timer thread, which then quits itself or is joined.
   */
  private static boolean isTakenAt(
      int at, UserThread thread, String kind, Code code, Sightings seen) {
    boolean isMain = Kinds.isMain(code.program(), kind);
    if (code.makesAt(at, ThreadCalls.THREAD_JOIN)) {
      // Joining the alarm's timer only takes the alarm back.
      return isMain
          && seen.kindsWithId(argument(thread, 0)).stream()
              .anyMatch(joined -> code.isTimer(joined) && !joined.equals(Kinds.ALARM));
    }
    return code.makesAt(at, ThreadCalls.SLEEP, SignalCalls.PAUSE, ConsoleCalls.READ)
        && (isMain || code.isTimer(kind))
        && !thread.process().threads().isSolitary();
  }

  private static int indexOf(UserThread thread) {
    return thread.image().executable().indexOf(thread.position());
  }

  private static int argument(UserThread thread, int index) {
    return thread.context().registers()[Registers.A0 + index];
  }

  /** Returns whether the thread's next instruction ends a process: by exit, or by a signal. */
  public static boolean isAboutToQuit(Kernel kernel, UserThread thread, Code code) {
    return thread.waitingOn() == Table.NONE
        && (code.makesAt(indexOf(thread), ProcessCalls.EXIT_PROCESS)
            || !victims(kernel, thread, code).isEmpty());
  }

  /** Returns whether it is about to quit, and so to end threads other than itself and daemons. */
  public static boolean cutsOthersOff(Kernel kernel, UserThread thread, Code code) {
    if (code.makesAt(indexOf(thread), ProcessCalls.EXIT_PROCESS)) {
      return !leftBehind(kernel, thread).isEmpty();
    }
    List<Integer> victims = victims(kernel, thread, code);
    return kernel.threads().peekAll().stream()
        .anyMatch(other -> victims.contains(other.pid()) && other.slot() != thread.slot());
  }

  /**
   * Returns the pids of the processes that the thread's next call ends with a signal: one that is
   * fatal, or whose handler never returns.
   */
  private static List<Integer> victims(Kernel kernel, UserThread thread, Code code) {
    boolean toThread = code.makesAt(indexOf(thread), SignalCalls.SIGNAL_THREAD);
    int target = argument(thread, 0);
    int number = argument(thread, 1);
    if (!(toThread || code.makesAt(indexOf(thread), SignalCalls.SIGNAL_PROCESS))
        || number < 1
        || number >= Signals.LAST
        || Signals.of(thread.process()).interrupts(thread)) {
      return List.of();
    }
    return kernel.threads().survey().stream()
        .filter(
            other ->
                toThread
                    ? other.pid() == thread.pid() && other.id() == target
                    : target == 0 || other.pid() == target)
        .filter(other -> !Signals.isBlockedBy(other, number) && isEndedBy(other, number, code))
        .map(UserThread::pid)
        .toList();
  }

  private static boolean isEndedBy(UserThread thread, int number, Code code) {
    Signals signals = Signals.of(thread.process());
    int handler = code.program().indexOf(signals.actionOf(number));
    return signals.isFatal(number) || (handler >= 0 && !code.flow().mayReturn(handler));
  }

  /** Returns the threads, daemons aside, that would be cut off if this one ended its process. */
  public static List<UserThread> leftBehind(Kernel kernel, UserThread thread) {
    List<UserThread> others = kernel.threads().peekAll();
    others.removeIf(
        other -> other.pid() != thread.pid() || other.slot() == thread.slot() || other.isDaemon());
    return others;
  }
}
