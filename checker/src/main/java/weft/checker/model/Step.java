package weft.checker.model;

import java.util.List;
import weft.checker.store.State;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;

/**
 * What one thread does to a state in one go: an instruction and the private ones after it, or a
 * drained store, or the end of a wait.
 *
 * @param instructions how many it executes
 * @param answers what chance says along the way
 * @param changes pairs of a column and its new value
 * @param stirred the slots of the other threads that it wakes or starts
 * @param born the slots of the threads that it starts
 * @param creator if it starts threads, the number of its own thread's state before; else 0
 * @param region the region that it enters, as {@link ThreadView.Want#region}, or {@link #NO_REGION}
 * @param signature the same for steps that the properties cannot tell apart but for their flags
 */
@SuppressWarnings("ArrayRecordComponent")
public record Step(
    int slot,
    Move.Kind kind,
    int instructions,
    List<Schedule.Answer> answers,
    int[] changes,
    int[] stirred,
    int[] born,
    int creator,
    int flags,
    Merge merge,
    int region,
    int group,
    int signature) {

  public static final int NO_REGION = -1;

  /** It changes memory, prints, passes a marker, or starts or ends a thread. */
  public static final int WORKS = 1;

  /** It changes a kernel object. */
  public static final int SYNCHRONIZES = 1 << 1;

  /** It reads a variable. */
  public static final int READS = 1 << 2;

  public static final int BRANCHES = 1 << 3;

  /** A store leaves its store buffer. */
  public static final int DRAINS = 1 << 4;

  /** It depends on the clock or a random number. */
  public static final int USES_CHANCE = 1 << 5;

  /** It asks how many threads are in a weak queue. */
  public static final int COUNTS_RETRIERS = 1 << 6;

  public static final int BREAKS_REGION = 1 << 7;
  public static final int FAILS_ASSERTION = 1 << 8;
  public static final int FAULTS = 1 << 9;

  /** It writes a variable whose value is forgotten, so nobody knows if that is a change. */
  public static final int WRITES_TALLY = 1 << 11;

  /** It stopped only because it had run for long; private instructions follow. */
  static final int PAUSED = 1 << 10;

  /** It ends its process at the program's own wish, whatever the other threads are doing. */
  public static final int QUITS = 1 << 12;

  /** It is main's quitting after its nap, with other threads alive. */
  public static final int ENDS_NAP = 1 << 13;

  /** It meets a fault that it can live through. */
  public static final int MISUSES = 1 << 14;

  public static final int LOSES_UPDATE = 1 << 15;

  /**
   * It does more than print, count or take a lock: it changes a variable or gives another thread
   * something. This and the next are kept only for a program whose waits can run out.
   */
  public static final int AFFECTS_OTHERS = 1 << 16;

  /** It branches in the program's own code, and not just in the library's. */
  public static final int DECIDES = 1 << 17;

  public static final int FLAG_BITS = 18;

  /** The flags after which there is no next state. */
  public static final int ENDS_PATH = FAILS_ASSERTION | FAULTS;

  /** The flags of a step that shows a flaw. It ends with the instruction at fault. */
  public static final int SHOWS_FLAW = ENDS_PATH | BREAKS_REGION | MISUSES | LOSES_UPDATE;

  /** When a step may be joined to the one before it. */
  public enum Merge {
    /** It concerns no other thread. */
    PRIVATE,
    /** Moving it earlier hides nothing. */
    EARLY,
    /** It leaves a region: it may follow a step that does no more than that. */
    AFTER_LEAVE,
    NEVER
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  public void applyTo(State state) {
    for (int index = 0; index < changes.length; index += 2) {
      state.set(changes[index], changes[index + 1]);
    }
  }
}
