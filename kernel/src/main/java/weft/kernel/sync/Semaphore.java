package weft.kernel.sync;

import java.util.List;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserThread;

/**
 * Dijkstra's semaphore, counting or binary.
 *
 * <p>Invariant: a negative value is minus the number of waiters. A weak semaphore is the exception:
 * its value stops at 0, since V hands nothing over.
 */
public final class Semaphore extends KernelObject {
  public static final ObjectType<Semaphore> TYPE = new ObjectType<>("semaphore", Semaphore::new);

  private final WaitQueue queue = newQueue();
  private int value;
  private boolean binary;
  private final Takers takers = new Takers();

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

  @Override
  public void cancelWait(UserThread waiter) {
    super.cancelWait(waiter);
    if (!queue.isWeak()) {
      value++;
    }
  }

  @Override
  public boolean releaseCommutes() {
    return !binary && (policy() == QueuePolicy.FIFO || policy() == QueuePolicy.WEAK);
  }

  @Override
  public List<ThreadLabel> holders() {
    return takers.holders();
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
  public String describe() {
    return "value " + value;
  }

  @Override
  protected void transferFields(Archive archive) {
    value = archive.word(value);
    binary = archive.flag(binary);
  }

  @Override
  public void transferNotes(Archive archive) {
    super.transferNotes(archive);
    takers.transfer(archive);
  }
}
