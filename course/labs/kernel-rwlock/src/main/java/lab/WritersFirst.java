package lab;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;

/** Many readers or one writer. While a writer waits, no reader gets in. */
public final class WritersFirst extends KernelObject {
  public static final ObjectType<WritersFirst> TYPE = new ObjectType<>("lock", WritersFirst::new);

  // Make each queue that you need as a field: private final WaitQueue queue = newQueue();

  /**
   * The slots of the threads that hold the lock. An IntList has isEmpty(), contains(value),
   * addSorted(value) and removeValue(value).
   */
  private final IntList holders = new IntList();

  private WritersFirst(Kernel kernel, int index) {
    super(kernel, index);
  }

  /** Makes the caller a reader, once no writer is inside or waiting. */
  public void read(UserThread caller) {
    throw new UnsupportedOperationException("WritersFirst.read is yours to write");
  }

  /** Makes the caller the writer, once nobody is inside and the earlier writers are done. */
  public void write(UserThread caller) {
    throw new UnsupportedOperationException("WritersFirst.write is yours to write");
  }

  /** Ends the caller's hold, and lets in whoever is next. */
  public void release(UserThread caller) {
    throw new UnsupportedOperationException("WritersFirst.release is yours to write");
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.threads(holders);
    // List each field that you add here too, but not the queues.
  }

  @Override
  public String describe() {
    return "held by " + holders.size();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }
}
