package weft.runtime.unix;

import java.util.List;
import weft.kernel.Kernel;
import weft.kernel.process.Patience;
import weft.kernel.process.UserThread;

/**
 * A real thread gets from {@code alarm(1)} to the {@code pause()} a few lines on long before the
 * second is up. Here any thread can be delayed for any time, so one that sets an alarm is given a
 * head start, and the alarm's timer waits for that to end. It ends when the thread gets to a call
 * that can wait, exits, or has looked for a signal so many times.
 */
public final class HeadStart {
  private HeadStart() {}

  public static void give(UserThread thread, int looks) {
    UnixThread.of(thread).looksAhead = Math.max(1, looks);
  }

  /** Blocks a thread for as long as another of its process has a head start. */
  public static void await(UserThread thread) {
    if (anyAmong(othersBeside(thread))) {
      UnixThread.of(thread).awaitsHeadStarts = true;
      kernelOf(thread).sleepers().pause(thread);
    }
  }

  /** Takes so many looks off a thread's head start, if it has one. */
  public static void spend(UserThread thread, int looks) {
    UnixThread own = UnixThread.of(thread);
    if (own.looksAhead > 0) {
      own.looksAhead -= looks;
      if (own.looksAhead == 0) {
        wakeWaiters(kernelOf(thread), othersBeside(thread));
      }
    }
  }

  private static void wakeWaiters(Kernel kernel, List<UserThread> threads) {
    if (anyAmong(threads)) {
      return;
    }
    for (UserThread other : threads) {
      if (UnixThread.of(other).awaitsHeadStarts) {
        UserThread waiter = kernel.threads().get(other.slot());
        UnixThread.of(waiter).awaitsHeadStarts = false;
        if (kernel.sleepers().index() == waiter.waitingOn()) {
          kernel.sleepers().cutWait(waiter, Patience.Outcome.COMPLETED);
        }
      }
    }
  }

  private static boolean anyAmong(List<UserThread> threads) {
    return threads.stream().anyMatch(thread -> UnixThread.of(thread).looksAhead > 0);
  }

  private static List<UserThread> othersBeside(UserThread thread) {
    List<UserThread> others = kernelOf(thread).threads().survey();
    others.removeIf(other -> other.pid() != thread.pid() || other.slot() == thread.slot());
    return others;
  }

  private static Kernel kernelOf(UserThread thread) {
    return Signals.of(thread.process()).kernel;
  }
}
