package weft.kernel.sync;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserThread;

/**
 * What a mutex and a monitor have in common: at most one owner, and a queue to get in.
 *
 * <p>Invariant: the lock is in its owner's {@link UserThread#held} list, and in no other.
 */
public abstract class Lock extends KernelObject {
  private static final int FREE = -1;

  /** The owner of a lock whose real owner ended without releasing it. */
  private static final int ABANDONED = -2;

  protected final WaitQueue entry = newQueue();
  private int owner = FREE;
  private ThreadLabel lastOwner = ThreadLabel.NOBODY;

  protected Lock(Kernel kernel, int index) {
    super(kernel, index);
  }

  /** Takes the lock or waits for it. Returns false if the caller will make the call again. */
  public boolean acquire(UserThread caller) {
    if (isHeldBy(caller) && !caller.patience().isTimed()) {
      String relock =
          "asks for "
              + type().noun()
              + " "
              + name()
              + " while it holds it, so it would wait for ever";
      kernel.processManager().failOrGoOn(caller, new Misuse(Problem.ALREADY_HELD, relock));
    }
    if (owner == FREE) {
      giveTo(caller);
    } else if (entry.isWeak()) {
      entry.blockAndRetry(caller);
      return false;
    } else {
      entry.block(caller);
    }
    return true;
  }

  /** Takes the lock only if it is free, and returns whether it did. */
  public final boolean tryAcquire(UserThread caller) {
    return owner == FREE && acquire(caller);
  }

  /** Gives up the lock, which the caller must hold. */
  public void release(UserThread caller) {
    requireHeld(caller, "releases " + name());
    takeFrom(caller);
    passOn();
  }

  /** Lets the next thread in. The lock is free. */
  protected void passOn() {
    if (entry.isWeak()) {
      entry.wakeAll();
    } else if (entry.hasWaiter()) {
      giveTo(entry.wakeOne());
    }
  }

  /** Faults unless the caller holds the lock; the action is what it was trying to do. */
  abstract void requireHeld(UserThread caller, String action);

  final void giveTo(UserThread thread) {
    owner = thread.slot();
    lastOwner = thread.label();
    thread.held().addSorted(index());
  }

  final void takeFrom(UserThread thread) {
    owner = FREE;
    thread.held().removeValue(index());
  }

  /** Makes a thread the owner, whoever was. */
  final void seize(UserThread thread) {
    UserThread holder = kernel.threads().find(owner);
    if (holder != null) {
      takeFrom(holder);
    }
    giveTo(thread);
  }

  /** Leaves the lock taken for ever. */
  final void abandon() {
    owner = ABANDONED;
  }

  public final boolean isHeldBy(UserThread thread) {
    return owner == thread.slot();
  }

  public final boolean isFree() {
    return owner == FREE;
  }

  /** Returns the owner, for reports and scheduling; null if it is free or abandoned. */
  public final @Nullable UserThread owner() {
    return kernel.threads().peek(owner);
  }

  @Override
  public final List<ThreadLabel> holders() {
    return owner == FREE ? List.of() : List.of(lastOwner);
  }

  @Override
  public final boolean isInUse() {
    return owner != FREE || super.isInUse();
  }

  @Override
  public boolean releaseCommutes() {
    return policy() == QueuePolicy.FIFO || policy() == QueuePolicy.WEAK;
  }

  @Override
  protected final void afterCopy(UserThread caller, UserThread twin) {
    if (isHeldBy(caller)) {
      giveTo(twin);
    } else if (owner != FREE) {
      abandon();
    }
  }

  @Override
  public String describe() {
    return owner == FREE
        ? "free"
        : "held by " + lastOwner.name() + (owner == ABANDONED ? ", which has ended" : "");
  }

  @Override
  protected void transferFields(Archive archive) {
    owner = archive.thread(owner);
  }

  @Override
  public final void transferNotes(Archive archive) {
    super.transferNotes(archive);
    lastOwner = lastOwner.transfer(archive);
  }
}
