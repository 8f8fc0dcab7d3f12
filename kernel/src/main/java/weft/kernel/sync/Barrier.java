package weft.kernel.sync;

import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.process.UserThread;

/** Holds threads until a set number have arrived, lets them all go, and is ready for more. */
public final class Barrier extends KernelObject {
  public static final ObjectType<Barrier> TYPE = new ObjectType<>("barrier", Barrier::new);

  private final WaitQueue arrived = newQueue(QueuePolicy.ANY);
  private int parties;

  private Barrier(Kernel kernel, int index) {
    super(kernel, index);
  }

  void setParties(int parties) {
    this.parties = parties;
  }

  /** Returns whether the caller was the last to arrive, and so did not have to wait. */
  public boolean arrive(UserThread caller) {
    boolean last = arrived.size() + 1 == parties;
    if (last) {
      arrived.wakeAll();
    } else {
      arrived.block(caller);
    }
    return last;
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
  }
}
