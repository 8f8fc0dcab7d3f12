package weft.kernel.event;

import org.jspecify.annotations.Nullable;
import weft.cpu.Probe;
import weft.cpu.chance.Choice;
import weft.kernel.fault.Failure;
import weft.kernel.process.ThreadState;
import weft.kernel.syscall.SystemCall;

/**
 * What an {@link Event} says. A step begins with {@link Executed}; the accesses, calls and changes
 * that it causes follow.
 */
public sealed interface Detail {
  /** Returns the lowest level at which a listener hears this. */
  default Level level() {
    return Level.KERNEL;
  }

  /** Details that only {@link Level#INSTRUCTION} hears. */
  sealed interface Fine extends Detail {
    @Override
    default Level level() {
      return Level.INSTRUCTION;
    }
  }

  /** Details that every listener hears. */
  sealed interface Essential extends Detail {
    @Override
    default Level level() {
      return Level.OUTPUT;
    }
  }

  /** The instruction at this address is about to run. */
  record Executed(int pc) implements Fine {}

  /** The thread's process can name the address. */
  record Read(int address, int value, Probe.Access access, @Nullable Whole pair) implements Fine {
    public Read(int address, int value, Probe.Access access) {
      this(address, value, access, null);
    }
  }

  /** The 64-bit number at this address, of which a read or a write is one of two words. */
  record Whole(int address, long before, long after) {}

  /** Sent just before memory changes. */
  record Wrote(int address, int before, int after, Probe.Access access, @Nullable Whole pair)
      implements Fine {
    public Wrote(int address, int before, int after, Probe.Access access) {
      this(address, before, after, access, null);
    }
  }

  /** A system call begins, with these values in a0 to a2. */
  record Called(SystemCall call, int a0, int a1, int a2) implements Detail {}

  /** Chance answered a question that shapes the present step. */
  record Chose(Choice choice, int answer) implements Detail {}

  /**
   * A thread changed state. A new thread comes from {@code NEW}.
   *
   * @param awaited the name of what it is now blocked on, or empty
   */
  record StateChanged(ThreadState from, ThreadState to, String awaited) implements Detail {}

  /** The timer took the thread's core away, or would have if another thread had been ready. */
  record TimerFired() implements Detail {}

  /** A wait ended by itself: its time ran out, or, on a condition, for no reason at all. */
  record WaitEnded(boolean spurious) implements Detail {}

  /**
   * The thread wants, enters or leaves a region. An exclusive one gives {@code Region.EXCLUSIVE} as
   * its group.
   */
  record Marked(Marker marker, int handle, String region, int group) implements Detail {}

  /** The three markers of a region. */
  enum Marker {
    WANT,
    ENTER,
    LEAVE
  }

  /** An invariant was worked out, and is true. One whose pointer leads nowhere yet is not. */
  record Upheld(String invariant) implements Detail {}

  /** One atomic write to the console. A character can be split between two of them. */
  @SuppressWarnings("ArrayRecordComponent")
  record Output(byte[] bytes) implements Essential {}

  /** So many bytes were written to a file or a pipe, or have left stdio's buffer for one. */
  record Delivered(String to, int bytes) implements Detail {}

  /** A file could not be opened, because it is not there, or could not grow for lack of room. */
  record FileRefused(String path, boolean noRoom) implements Essential {}

  record Failed(Failure failure) implements Essential {}

  /** The thread is about to end its process, in which other threads are still alive. */
  record Quitting() implements Essential {}

  /** The event's thread is the process's last, or one that was killed with it. */
  record ProcessEnded(int pid, int status) implements Essential {}
}
