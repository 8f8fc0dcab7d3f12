package lab;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/**
 * Many readers or one writer. While a writer waits, no reader gets in.
 *
 * <p>A waiter is made a holder at the moment that it is woken. If it had to take the lock for
 * itself when it next ran, a newcomer could get in between.
 */
public final class WritersFirst extends KernelObject {
  public static final ObjectType<WritersFirst> TYPE = new ObjectType<>("lock", WritersFirst::new);

  private final WaitQueue readers = newQueue();
  private final WaitQueue writers = newQueue();

  /** The slots of the threads that hold the lock. */
  private final IntList holders = new IntList();

  private boolean writing;

  private WritersFirst(Kernel kernel, int index) {
    super(kernel, index);
  }

  public void read(UserThread caller) {
    requireOutside(caller);
    if (writing || writers.hasWaiter()) {
      readers.block(caller);
    } else {
      admit(caller, false);
    }
  }

  public void write(UserThread caller) {
    requireOutside(caller);
    if (holders.isEmpty()) {
      admit(caller, true);
    } else {
      writers.block(caller);
    }
  }

  public void release(UserThread caller) {
    if (!holders.removeValue(caller.slot())) {
      throw new Misuse(Problem.NOT_OWNER, "releases " + name() + ", which it does not hold");
    }
    writing = false;
    admitWaiters();
  }

  /** The writer that leaves may have been all that kept the readers out. */
  @Override
  public void cancelWait(UserThread waiter) {
    super.cancelWait(waiter);
    admitWaiters();
  }

  private void admitWaiters() {
    if (holders.isEmpty() && writers.hasWaiter()) {
      admit(writers.wakeOne(), true);
    }
    while (!writing && !writers.hasWaiter() && readers.hasWaiter()) {
      admit(readers.wakeOne(), false);
    }
  }

  private void admit(UserThread thread, boolean write) {
    holders.addSorted(thread.slot());
    writing = write;
  }

  private void requireOutside(UserThread caller) {
    if (holders.contains(caller.slot())) {
      throw new Misuse(Problem.ALREADY_HELD, "asks for " + name() + ", which it holds already");
    }
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.threads(holders);
    writing = archive.flag(writing);
  }

  @Override
  public String describe() {
    return writing ? "held by a writer" : "held by " + holders.size();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }
}
