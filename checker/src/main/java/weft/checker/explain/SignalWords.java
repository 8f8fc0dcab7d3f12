package weft.checker.explain;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Sleepers;
import weft.runtime.syscall.SignalCalls;
import weft.runtime.unix.Signals;

/** Tells the sending and taking of signals by their names on Linux, and cancellation as such. */
public final class SignalWords {
  private static final List<String> NAMES =
      List.of(
          "HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS"
              .split(" "));

  private SignalWords() {}

  /** Returns what a call that is about to be made does with a signal, if anything. */
  public static Optional<String> of(Kernel kernel, UserThread thread, Detail.Called made) {
    Signals signals = Signals.of(thread.process());
    if (made.call().is(SignalCalls.TAKE_SIGNAL)) {
      int number = signals.next(thread, made.a0());
      return Optional.of(number == Signals.LAST ? "is cancelled" : "gets " + name(number))
          .filter(unused -> number != 0);
    }
    if (made.a1() == 0 || signals.interrupts(thread)) {
      return Optional.empty();
    }
    String sends = made.a1() == Signals.LAST ? "cancels " : "sends " + name(made.a1()) + " to ";
    if (made.call().is(SignalCalls.SIGNAL_THREAD)) {
      return first(kernel, other -> other.pid() == thread.pid() && other.id() == made.a0())
          .map(target -> sends + target);
    }
    if (!made.call().is(SignalCalls.SIGNAL_PROCESS)) {
      return Optional.empty();
    }
    return made.a0() == 0 || made.a0() == thread.pid()
        ? Optional.of(sends + (made.a0() == 0 ? "every process" : "its own process"))
        : first(kernel, other -> other.pid() == made.a0()).map(target -> sends + target);
  }

  /** Returns whether a thread is in a sleep that a signal could end. */
  public static boolean isAsleep(Kernel kernel, UserThread thread) {
    return thread.patience().isTimed()
        && kernel.objects().peek(thread.waitingOn()) instanceof Sleepers;
  }

  private static Optional<String> first(Kernel kernel, Predicate<UserThread> test) {
    return kernel.threads().peekAll().stream().filter(test).findFirst().map(UserThread::name);
  }

  public static String name(int number) {
    return number >= 1 && number <= NAMES.size()
        ? "SIG" + NAMES.get(number - 1)
        : "signal " + number;
  }
}
