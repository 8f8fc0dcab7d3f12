package weft.kernel.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.Limits;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserThread;

/**
 * Many readers or one writer. Waiters are served in order of arrival, so nobody starves. Under the
 * weak policy a reader gets in whenever no writer is inside, as with most POSIX libraries.
 */
public final class ReadWriteLock extends KernelObject {
  public static final ObjectType<ReadWriteLock> TYPE =
      new ObjectType<>("reader-writer lock", ReadWriteLock::new);

  private static final int WRITER = 1;

  private final WaitQueue queue = newQueue();

  /** A reader is here once for each time that it has taken the lock. */
  private final IntList owners = new IntList();

  private boolean writing;

  /** How many times threads ended without releasing it. */
  private int abandoned;

  private ReadWriteLock(Kernel kernel, int index) {
    super(kernel, index);
  }

  public void acquire(UserThread caller, boolean write) {
    if (owners.contains(caller.slot()) && (write || writing)) {
      throw new Misuse(
          Problem.ALREADY_HELD,
          "asks for " + name() + " while it holds it, so it would wait for ever");
    }
    if (tryAcquire(caller, write)) {
      return;
    }
    if (queue.isWeak()) {
      queue.blockAndRetry(caller);
    } else {
      caller.setWaitKey(write ? WRITER : 0);
      queue.block(caller);
    }
  }

  /** Takes the lock only if that needs no waiting, and returns whether it did. */
  public boolean tryAcquire(UserThread caller, boolean write) {
    if (caller.held().size() >= Limits.NESTED_READ_LOCKS && owners.contains(caller.slot())) {
      throw new Misuse(
          Problem.ALREADY_HELD, "takes " + name() + " over and over without releasing it");
    }
    boolean allowed = hasRoomFor(write) && (queue.isWeak() || !queue.hasWaiter());
    if (allowed) {
      admit(caller, write);
    }
    return allowed;
  }

  private boolean hasRoomFor(boolean write) {
    return write ? owners.size() + abandoned == 0 : !writing;
  }

  private void admit(UserThread thread, boolean write) {
    writing = write;
    owners.addSorted(thread.slot());
    thread.held().addSorted(index());
  }

  public void release(UserThread caller) {
    if (!owners.removeValue(caller.slot())) {
      throw new Misuse(Problem.NOT_OWNER, "releases " + name() + ", which it does not hold");
    }
    caller.held().removeValue(index());
    writing = false;
    admitWaiters();
  }

  private void admitWaiters() {
    // While readers are left, only writers wait, and waking them would be in vain.
    if (queue.isWeak() && hasRoomFor(true)) {
      queue.wakeAll();
    }
    while (!queue.isWeak() && queue.hasWaiter() && hasRoomFor(queue.next().waitKey() == WRITER)) {
      boolean write = queue.next().waitKey() == WRITER;
      admit(queue.wakeOne(), write);
    }
  }

  @Override
  public void cancelWait(UserThread waiter) {
    super.cancelWait(waiter);
    // A writer at the head may have been all that kept the readers behind it out.
    admitWaiters();
  }

  @Override
  public void holderEnded(UserThread holder, boolean withProcess) {
    if (withProcess && !isCommon()) {
      release(holder);
    } else {
      owners.removeValue(holder.slot());
      abandoned++;
    }
  }

  @Override
  protected void afterCopy(UserThread caller, UserThread twin) {
    int[] before = owners.toArray();
    owners.clear();
    for (int slot : before) {
      if (slot == caller.slot()) {
        admit(twin, writing);
      } else {
        abandoned++;
      }
    }
  }

  @Override
  public boolean isInUse() {
    return !hasRoomFor(true) || super.isInUse();
  }

  @Override
  public List<ThreadLabel> holders() {
    List<ThreadLabel> holders = new ArrayList<>();
    for (int slot : owners.toArray()) {
      holders.add(Objects.requireNonNull(kernel.threads().peek(slot)).label());
    }
    return holders;
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    int count = owners.size() + abandoned;
    return writing
        ? "1 writer"
        : count == 0 ? "free" : count == 1 ? "1 reader" : count + " readers";
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.threadSet(owners);
    writing = archive.flag(writing);
    abandoned = archive.word(abandoned);
  }
}
