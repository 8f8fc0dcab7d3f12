package weft.kernel.sync;

import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserThread;

/**
 * Dijkstra's semaphore, counting or binary.
 *
 * <p>Invariant: a negative value is minus the number of waiters. A weak semaphore is the exception:
 * its value stops at 0, since V hands nothing over.
 *
 * <p>P and V are atomic because they run under the kernel lock. The lines about {@code takers} only
 * let a deadlock report say who has a unit.
 */
public final class Semaphore extends WatchedSemaphore {
  public static final ObjectType<Semaphore> TYPE = new ObjectType<>("semaphore", Semaphore::new);

  private final WaitQueue queue = newQueue();
  private int value;
  private boolean binary;

  private Semaphore(Kernel kernel, int index) {
    super(kernel, index);
  }

  void initialize(int value, boolean binary) {
    this.value = value;
    this.binary = binary;
    takers.setUnits(value);
  }

  /** P: takes a unit, and waits for one if there is none. */
  public void down(UserThread caller) {
    if (queue.isWeak() && value == 0) {
      queue.blockAndRetry(caller);
      return;
    }
    value--;
    if (value < 0) {
      queue.block(caller);
    } else {
      takers.took(caller.label());
    }
  }

  /** V: gives a unit back. On a binary semaphore that is already 1, it is lost. */
  public void up(UserThread caller) {
    if (value == Integer.MAX_VALUE) {
      throw new Misuse(
          Problem.SEMAPHORE_OVERFLOW, "raises " + name() + " past " + Integer.MAX_VALUE);
    }
    takers.gave(caller.label());
    if (!binary || value < 1) {
      value++;
    }
    if (queue.isWeak()) {
      queue.wakeAll();
    } else if (value <= 0) {
      takers.took(queue.wakeOne().label());
    }
  }

  /** Takes a unit only if that needs no waiting, and returns whether it did. */
  public boolean tryDown(UserThread caller) {
    boolean available = value > 0;
    if (available) {
      down(caller);
    }
    return available;
  }

  public int value() {
    return value;
  }

  boolean isBinary() {
    return binary;
  }

  @Override
  public void cancelWait(UserThread waiter) {
    super.cancelWait(waiter);
    if (!queue.isWeak()) {
      value++;
    }
  }

  @Override
  protected void afterCopy(UserThread caller, UserThread twin) {
    value = Math.max(0, value);
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  protected void transferFields(Archive archive) {
    value = archive.word(value);
    binary = archive.flag(binary);
  }
}
