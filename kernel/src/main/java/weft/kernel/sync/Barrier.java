package weft.kernel.sync;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.process.Patience;
import weft.kernel.process.UserThread;

/** Holds threads until a set number have arrived, lets them all go, and is ready for more. */
public final class Barrier extends KernelObject {
  public static final ObjectType<Barrier> TYPE = new ObjectType<>("barrier", Barrier::new);

  private final WaitQueue arrived = newQueue(QueuePolicy.ANY);
  private int parties;

  /** The slots of waiters that left to handle a signal: still counted, or let go meanwhile. */
  private final IntList away = new IntList();

  private final IntList passed = new IntList();

  private Barrier(Kernel kernel, int index) {
    super(kernel, index);
  }

  void setParties(int parties) {
    this.parties = parties;
  }

  /** Returns whether the caller was the last to arrive, and so did not have to wait. */
  public boolean arrive(UserThread caller) {
    if (passed.removeValue(caller.slot())) {
      return false;
    }
    away.removeValue(caller.slot());
    boolean last = arrived.size() + away.size() + 1 == parties;
    if (last) {
      while (!away.isEmpty()) {
        passed.addSorted(away.removeAt(0));
      }
      arrived.wakeAll();
    } else {
      arrived.block(caller);
    }
    return last;
  }

  @Override
  public void cutWait(UserThread waiter, Patience.Outcome why) {
    super.cutWait(waiter, why);
    if (why == Patience.Outcome.INTERRUPTED) {
      away.addSorted(waiter.slot());
    }
  }

  @Override
  protected void afterCopy(UserThread caller, UserThread twin) {
    away.clear();
    passed.clear();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return arrived.size() + " of " + parties + " arrived";
  }

  @Override
  protected void transferFields(Archive archive) {
    parties = archive.word(parties);
    archive.threadSet(away);
    archive.threadSet(passed);
  }
}
