package weft.kernel.sched;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import weft.cpu.Timer;
import weft.cpu.chance.Choice;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.fault.Slip;
import weft.kernel.process.UserThread;

/**
 * A scheduling policy: it keeps the ready queue, and says which thread gets a free core and for how
 * long. All cores share one. The {@link Dispatcher} does the switching.
 */
public abstract class Scheduler {
  protected final Kernel kernel;

  /** The slots of the ready threads: highest rank first, and among equals the longest waiting. */
  private final IntList ready = new IntList();

  private final int quantum;

  /** How many preemptions there have been since the machine had executed so many instructions. */
  private transient int preemptions;

  private transient long instructionsThen;

  protected Scheduler(Kernel kernel) {
    this.kernel = kernel;
    this.quantum = kernel.settings().quantum();
  }

  /** Returns the position in the ready queue of the thread to run next. The queue is not empty. */
  protected abstract int choose();

  /**
   * Returns why {@link #choose} gave this position, for the kernel's trace, as words to follow
   * "because".
   */
  protected String reasonToPick(int position) {
    return size() == 1
        ? "it is the only ready thread"
        : position == 0
            ? "it is first of " + size() + " in the ready queue"
            : "the policy takes number " + (position + 1) + " of " + size() + " in the ready queue";
  }

  /** Returns for how many instructions the thread may run, or {@link Timer#STOPPED} for ever. */
  public int timeSlice(UserThread thread) {
    return aroundQuantum(1);
  }

  /** Is told that the thread used up its time slice. */
  public void sliceExpired(UserThread thread) {}

  /** Is told that some thread has joined or left a wait queue. */
  public void waitersChanged() {}

  /**
   * Returns how urgent a thread is. A ready thread takes the core from one of lower rank at once,
   * without waiting for the timer.
   */
  public int rank(UserThread thread) {
    return 0;
  }

  /** Returns the highest rank among the ready threads. The queue is not empty. */
  public int bestReadyRank() {
    return rank(at(0));
  }

  /** Sorts the queue again. A policy calls it when the rank of a ready thread may have changed. */
  protected final void reorder() {
    List<UserThread> threads = ready();
    clear();
    for (UserThread thread : threads) {
      add(thread);
    }
  }

  /**
   * Returns a slice that averages so many quanta. An exact quantum would cut a loop at the same few
   * places in every run, and hide the races that a real timer finds.
   */
  protected final int aroundQuantum(int quanta) {
    return 1 + kernel.chooser().pick(Choice.TIMER, 2 * quanta * quantum - 1);
  }

  protected final UserThread at(int position) {
    if (position < 0 || position >= size()) {
      throw new Slip(
          getClass().getName()
              + " gives the position "
              + position
              + " in a ready queue of "
              + size()
              + ". What choose returns, and what at takes, is from 0 to size() - 1.");
    }
    return Objects.requireNonNull(kernel.threads().peek(ready.get(position)));
  }

  public final int size() {
    return ready.size();
  }

  /** Returns the ready threads, in the order of the queue. */
  public final List<UserThread> ready() {
    List<UserThread> threads = new ArrayList<>();
    for (int position = 0; position < size(); position++) {
      threads.add(at(position));
    }
    return threads;
  }

  /** Stops a policy under which threads do nothing but take the core from each other. */
  final void notePreemption() {
    long instructions = kernel.machine().instructions();
    preemptions = instructions == instructionsThen ? preemptions + 1 : 0;
    instructionsThen = instructions;
    if (preemptions > 10 * Limits.THREADS) {
      throw new Slip(
          "Under "
              + getClass().getName()
              + ".rank, threads take the core from each other for ever, and none executes anything. A thread's rank must not fall merely because it runs.");
    }
  }

  final void add(UserThread thread) {
    int rank = rank(thread);
    int low = 0;
    int high = size();
    if (high == 0 || rank(at(high - 1)) >= rank) {
      ready.add(thread.slot());
      return;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rank(at(middle)) >= rank) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    ready.insert(low, thread.slot());
  }

  final void remove(UserThread thread) {
    ready.removeValue(thread.slot());
  }

  final void clear() {
    ready.clear();
  }

  final void removeAt(int position) {
    ready.removeAt(position);
  }

  /** Saves or restores the queue. A policy with fields of its own adds them. */
  public void transfer(Archive archive) {
    archive.threads(ready);
  }
}
