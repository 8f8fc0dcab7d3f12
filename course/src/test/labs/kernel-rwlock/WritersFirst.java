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

/** Writers are handed the lock, but readers are only woken to try again. */
public final class WritersFirst extends KernelObject {
  public static final ObjectType<WritersFirst> TYPE = new ObjectType<>("lock", WritersFirst::new);

  private static final int NOBODY = -1;

  private final WaitQueue readQueue = newQueue();
  private final WaitQueue writeQueue = newQueue();
  private final IntList readers = new IntList();
  private int writer = NOBODY;

  /** The writers that are inside or waiting. */
  private int writers;

  private WritersFirst(Kernel kernel, int index) {
    super(kernel, index);
  }

  public void read(UserThread caller) {
    require(!holds(caller), Problem.ALREADY_HELD);
    if (writers > 0) {
      readQueue.blockAndRetry(caller);
    } else {
      readers.addSorted(caller.slot());
    }
  }

  public void write(UserThread caller) {
    require(!holds(caller), Problem.ALREADY_HELD);
    if (writers++ == 0 && readers.isEmpty()) {
      writer = caller.slot();
    } else {
      writeQueue.block(caller);
    }
  }

  public void release(UserThread caller) {
    require(holds(caller), Problem.NOT_OWNER);
    if (!readers.removeValue(caller.slot())) {
      writer = NOBODY;
      writers--;
    }
    if (readers.isEmpty() && writers > 0) {
      writer = writeQueue.wakeOne().slot();
    }
    readQueue.wakeAll();
  }

  @Override
  public void cancelWait(UserThread waiter) {
    writers -= writeQueue.holds(waiter) ? 1 : 0;
    super.cancelWait(waiter);
    readQueue.wakeAll();
  }

  private boolean holds(UserThread thread) {
    return writer == thread.slot() || readers.contains(thread.slot());
  }

  private static void require(boolean fine, Problem problem) {
    if (!fine) {
      throw new Misuse(problem, "misuses the lock");
    }
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.threads(readers);
    writer = archive.thread(writer);
    writers = archive.word(writers);
  }

  @Override
  public String describe() {
    return "";
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }
}
