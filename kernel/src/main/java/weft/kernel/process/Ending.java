package weft.kernel.process;

import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/** Where threads wait for other threads or processes to end. Woken, they look again. */
public class Ending extends KernelObject {
  public static final ObjectType<Ending> TYPE = new ObjectType<>("end of", Ending::new);

  private final WaitQueue waiters = newQueue();

  Ending(Kernel kernel, int index) {
    super(kernel, index);
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }

  final void await(UserThread thread) {
    waiters.blockAndRetry(thread);
  }

  final void announce() {
    waiters.wakeAll();
  }

  @Override
  public final boolean releaseCommutes() {
    return true;
  }

  @Override
  public final String nameFor(UserThread waiter) {
    return "the end of " + name();
  }

  @Override
  public String describe() {
    return "";
  }

  @Override
  protected void transferFields(Archive archive) {}
}
