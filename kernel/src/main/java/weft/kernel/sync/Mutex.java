package weft.kernel.sync;

import weft.kernel.Kernel;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.UserThread;

/** A lock that only its owner may release. It is not recursive. */
public class Mutex extends Lock {
  public static final ObjectType<Mutex> TYPE = new ObjectType<>("mutex", Mutex::new);

  Mutex(Kernel kernel, int index) {
    super(kernel, index);
  }

  @Override
  final void requireHeld(UserThread caller, String action) {
    if (!isHeldBy(caller)) {
      String trespass =
          action
              + ", but "
              + name()
              + " is "
              + (isFree() ? "not locked" : describe())
              + "; only the thread that locked a mutex may unlock it";
      kernel.processManager().failOrGoOn(caller, new Misuse(Problem.NOT_OWNER, trespass));
      seize(caller); // Linux's default mutex does not look at who unlocks it.
    }
  }

  /**
   * A thread that exits with a mutex leaves it locked, as in POSIX, so the bug shows as a deadlock.
   * A process that ends gives back all that is not common, so that other processes can go on.
   */
  @Override
  public final void holderEnded(UserThread holder, boolean withProcess) {
    if (withProcess && !isCommon()) {
      release(holder);
    } else {
      abandon();
    }
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }
}
