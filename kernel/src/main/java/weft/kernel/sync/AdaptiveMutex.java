package weft.kernel.sync;

import weft.cpu.chance.Choice;
import weft.kernel.Kernel;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;

/**
 * A mutex that spins while its owner is running on another core, since it will probably be free
 * soon, and otherwise sleeps. Spinners and sleepers race for it, so its queue is always weak.
 */
public final class AdaptiveMutex extends Mutex {
  public static final ObjectType<AdaptiveMutex> ADAPTIVE_TYPE =
      new ObjectType<>("adaptive mutex", AdaptiveMutex::new);

  private AdaptiveMutex(Kernel kernel, int index) {
    super(kernel, index);
  }

  @Override
  public boolean acquire(UserThread caller) {
    if (!isFree() && !isHeldBy(caller)) {
      UserThread owner = owner();
      boolean ownerRuns = owner != null && owner.state() == ThreadState.RUNNING;
      if (kernel.confirm(caller, Choice.SPIN, ownerRuns ? 1 : 0) != 0) {
        // The spinning happens in user mode, so the owner can get into the kernel to unlock.
        caller.repeatCall();
        return false;
      }
    }
    return super.acquire(caller);
  }

  @Override
  public ObjectType<?> type() {
    return ADAPTIVE_TYPE;
  }
}
