package weft.runtime.unix;

import java.util.List;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.config.QueuePolicy;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.Takers;
import weft.kernel.sync.WaitQueue;

/**
 * One semaphore of a System V set. Unlike Dijkstra's, it changes by any amount, a thread can wait
 * for it to be 0, and what a process did to it can be undone when that process ends. It is always
 * weak: after a change, all who wait try again.
 */
public final class Counter extends KernelObject {
  public static final ObjectType<Counter> TYPE = new ObjectType<>("semaphore", Counter::new);
  public static final int HIGHEST = Short.MAX_VALUE;

  private final WaitQueue forMore = newQueue(QueuePolicy.WEAK);
  private final WaitQueue forZero = newQueue(QueuePolicy.WEAK);
  private final Takers takers = new Takers();

  /** By pid, what to add when the process ends. The last is never 0. */
  private final IntList undo = new IntList();

  private int value;
  private boolean findable;

  /** Whether it has been given a first value, by which reports tell a lock from a signal. */
  private boolean used;

  private Counter(Kernel kernel, int index) {
    super(kernel, index);
  }

  public int value() {
    return value;
  }

  public WaitQueue queue(boolean zero) {
    return zero ? forZero : forMore;
  }

  /** Sets the value, and forgets all that was to be undone. */
  public void set(int wanted) {
    undo.clear();
    takers.setUnits(wanted);
    used = true;
    change(wanted);
  }

  /** Adds an amount that is known to leave the value in range. */
  public void add(UserThread caller, int amount, boolean undoes) {
    if (!used && amount > 0) {
      takers.setUnits(amount);
    }
    used = true;
    for (int unit = 0; unit < Math.min(Math.abs(amount), Limits.THREADS); unit++) {
      if (amount < 0) {
        takers.took(caller.label());
      } else {
        takers.gave(caller.label());
      }
    }
    if (undoes) {
      owe(caller.pid(), -amount);
    }
    change(value + amount);
  }

  /** Takes back what a process did with SEM_UNDO, as far as the range allows. */
  public void undo(int pid) {
    int amount = pid < undo.size() ? undo.get(pid) : 0;
    if (amount != 0) {
      owe(pid, -amount);
      takers.forget(pid);
      change((int) Math.max(0, Math.min(HIGHEST, (long) value + amount)));
    }
  }

  private void owe(int pid, int amount) {
    while (undo.size() <= pid) {
      undo.add(0);
    }
    undo.set(pid, undo.get(pid) + amount);
    while (!undo.isEmpty() && undo.get(undo.size() - 1) == 0) {
      undo.removeAt(undo.size() - 1);
    }
  }

  private void change(int wanted) {
    if (wanted != value) {
      (wanted > value ? forMore : forZero).wakeAll();
      value = wanted;
    }
  }

  /** Is told that its set has a key, by which another job could come to use it. */
  public void makeFindable() {
    findable = true;
  }

  @Override
  public boolean isOpenToOtherJobs(UserThread waiter) {
    return findable;
  }

  @Override
  public List<ThreadLabel> holders() {
    return takers.holders();
  }

  @Override
  public String nameFor(UserThread waiter) {
    return name() + (forZero.holds(waiter) ? " to be 0" : "");
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return "value " + value;
  }

  @Override
  protected void transferFields(Archive archive) {
    value = archive.word(value);
    findable = archive.flag(findable);
    archive.list(undo);
  }

  @Override
  public void transferNotes(Archive archive) {
    super.transferNotes(archive);
    takers.transfer(archive);
    used = archive.flag(used);
  }
}
