package weft.runtime.unix;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.chance.Choice;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.process.Patience;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;

/**
 * A process's signals, after UNIX. A signal is a number from 1 to 32, and a set of them is a word.
 * The process ignores it, is ended by it, or has a handler for it. A thread can block it, and then
 * it stays pending.
 *
 * <p>Unlike a real kernel, this never calls a handler. It marks the signal as pending and cuts an
 * interruptible wait short; the thread then takes the signal and calls the handler itself.
 */
public final class Signals {
  public static final int KILL = 9;

  /** What a process is sent when a child ends. */
  public static final int CHILD = 17;

  /** It has no action, and is blocked except where a thread asks for it. It cancels a pthread. */
  public static final int LAST = 32;

  /** The two actions that are no handler's address. */
  public static final int DEFAULT = 0;

  public static final int IGNORE = 1;

  /** The signals whose default action is none: Linux's CHLD, CONT, URG and WINCH. */
  private static final int HARMLESS = only(CHILD) | only(18) | only(23) | only(28);

  /** A process that a signal ends has this plus the number as its status, as a shell shows it. */
  public static final int STATUS_BASE = 128;

  final Kernel kernel;
  private final UserProcess process;

  /** For each number less one, its action. Those past the end have the default. */
  private final IntList actions = new IntList();

  /** What was sent to the process while all its threads blocked it. */
  private int pending;

  Signals(Kernel kernel, UserProcess process) {
    this.kernel = kernel;
    this.process = process;
  }

  public static Signals of(UserProcess process) {
    return UnixProcess.of(process).signals;
  }

  /** Returns the set that a thread blocks. */
  public static int blockedBy(UserThread thread) {
    return UnixThread.of(thread).blocked;
  }

  public static boolean isBlockedBy(UserThread thread, int number) {
    return (blockedBy(thread) & only(number)) != 0;
  }

  private static int only(int number) {
    return 1 << (number - 1);
  }

  public int actionOf(int number) {
    return number <= actions.size() ? actions.get(number - 1) : DEFAULT;
  }

  public void setAction(int number, int action) {
    while (actions.size() < number) {
      actions.add(DEFAULT);
    }
    actions.set(number - 1, action);
  }

  private boolean ignores(int number) {
    return actionOf(number) == IGNORE
        || (actionOf(number) == DEFAULT && (HARMLESS & only(number)) != 0);
  }

  /** Returns whether this signal ends the process, once a thread lets it in. */
  public boolean isFatal(int number) {
    return number != LAST && actionOf(number) == DEFAULT && !ignores(number);
  }

  private static int unblocked(UserThread thread) {
    return ~(blockedBy(thread) | only(LAST));
  }

  /** Returns the threads that a signal to the whole process could go to now. */
  public List<UserThread> takersOf(int number) {
    List<UserThread> takers = kernel.threads().survey();
    takers.removeIf(
        thread ->
            thread.pid() != process.pid()
                || ((unblocked(thread) | thread.patience().alsoBy()) & only(number)) == 0);
    return takers;
  }

  /** Signals the process. As on Linux, the first thread gets it if it can, and else any other. */
  public void send(int number) {
    List<UserThread> takers = takersOf(number);
    if (takers.isEmpty()) {
      pending |= only(number);
    } else if (!ignores(number) || takers.stream().anyMatch(taker -> awaits(taker, number))) {
      UserThread taker = takers.stream().filter(first -> first.id() == 1).findAny().orElse(null);
      if (taker == null) {
        int choices = isFatal(number) ? 1 : takers.size();
        taker = takers.get(kernel.pick(takers.get(0), Choice.WAITER, choices));
      }
      send(kernel.threads().get(taker.slot()), number);
    }
  }

  private static boolean awaits(UserThread thread, int number) {
    return (thread.patience().alsoBy() & only(number)) != 0;
  }

  /** Signals one thread of the process. */
  public void send(UserThread thread, int number) {
    UnixThread.of(thread).pending |= only(number);
    act(thread);
    if (!process.hasEnded() && thread.waitingOn() != Table.NONE && interrupts(thread)) {
      kernel.objects().get(thread.waitingOn()).cutWait(thread, Patience.Outcome.INTERRUPTED);
    }
  }

  /** Sets which signals a thread blocks. Those that it now lets in take effect. */
  public void block(UserThread thread, int set) {
    UnixThread.of(thread).blocked = set & ~only(KILL);
    act(thread);
  }

  /** Carries out the actions that need no handler, for what is pending and not blocked. */
  private void act(UserThread thread) {
    int due = pendingFor(thread) & unblocked(thread) & ~thread.patience().alsoBy();
    for (int number = 1; number < LAST && !process.hasEnded(); number++) {
      if ((due & only(number)) != 0 && isFatal(number)) {
        kernel.processManager().end(process, STATUS_BASE + number, null);
      } else if ((due & only(number)) != 0 && ignores(number)) {
        clear(thread, number);
      }
    }
  }

  public int pendingFor(UserThread thread) {
    return pending | UnixThread.of(thread).pending;
  }

  /** Returns whether a pending signal keeps this thread from waiting. */
  public boolean interrupts(UserThread thread) {
    Patience patience = thread.patience();
    return patience.isInterruptible() && next(thread, patience.alsoBy()) != 0;
  }

  /** Returns the lowest pending signal that is unblocked or in this set, or 0. */
  public int next(UserThread thread, int also) {
    int due = pendingFor(thread) & (unblocked(thread) | also);
    return due == 0 ? 0 : Integer.numberOfTrailingZeros(due) + 1;
  }

  /** Like {@link #next}, and the signal is pending no more. */
  public int take(UserThread thread, int also) {
    int number = next(thread, also);
    if (number != 0) {
      clear(thread, number);
    }
    return number;
  }

  private void clear(UserThread thread, int number) {
    if ((UnixThread.of(thread).pending & only(number)) != 0) {
      UnixThread.of(thread).pending &= ~only(number);
    } else {
      pending &= ~only(number);
    }
  }

  /** Takes a parent's actions, as fork does, or with null goes back to the defaults. */
  void inherit(@Nullable Signals parent) {
    actions.clear();
    for (int number = 1; parent != null && number <= parent.actions.size(); number++) {
      actions.add(parent.actionOf(number));
    }
  }

  void transfer(Archive archive) {
    archive.list(actions);
    pending = archive.word(pending);
  }
}
