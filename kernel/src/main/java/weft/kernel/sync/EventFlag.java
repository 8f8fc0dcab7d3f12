package weft.kernel.sync;

import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.config.QueuePolicy;
import weft.kernel.process.UserThread;

/** An event: a flag that threads wait for. Unlike a condition, it stays set until it is reset. */
public final class EventFlag extends KernelObject {
  public static final ObjectType<EventFlag> TYPE = new ObjectType<>("event", EventFlag::new);

  private final WaitQueue queue = newQueue(QueuePolicy.ANY);
  private boolean set;

  private EventFlag(Kernel kernel, int index) {
    super(kernel, index);
  }

  public void await(UserThread caller) {
    if (!set) {
      queue.block(caller);
    }
  }

  public void set() {
    set = true;
    queue.wakeAll();
  }

  public void reset() {
    set = false;
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  @Override
  public String describe() {
    return set ? "set" : "not set";
  }

  @Override
  protected void transferFields(Archive archive) {
    set = archive.flag(set);
  }
}
