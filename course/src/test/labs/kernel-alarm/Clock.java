package lab;

import weft.cpu.state.Archive;
import weft.cpu.state.IntList;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/** Keeps the sleepers in a list of its own, nearest first, with the ticks that each has left. */
public final class Clock extends KernelObject {
  public static final ObjectType<Clock> TYPE = new ObjectType<>("clock", Clock::new);

  private final WaitQueue queue = newQueue();
  private final IntList slots = new IntList();
  private final IntList left = new IntList();
  private int ticks;

  private Clock(Kernel kernel, int index) {
    super(kernel, index);
  }

  public int now() {
    return ticks;
  }

  public void tick() {
    ticks++;
    for (int at = 0; at < left.size(); at++) {
      left.set(at, left.get(at) - 1);
    }
    while (!left.isEmpty() && left.get(0) == 0) {
      left.removeAt(0);
      queue.wake(kernel.threads().get(slots.removeAt(0)));
    }
  }

  public void sleepUntil(UserThread caller, int time) {
    sleep(caller, Math.max(time, ticks) - ticks);
  }

  public void sleep(UserThread caller, int count) {
    if (count > 0) {
      int at = 0;
      while (at < left.size() && left.get(at) <= count) {
        at++;
      }
      slots.insert(at, caller.slot());
      left.insert(at, count);
      queue.block(caller);
    }
  }

  @Override
  public void cancelWait(UserThread waiter) {
    super.cancelWait(waiter);
    left.removeAt(slots.indexOf(waiter.slot()));
    slots.removeValue(waiter.slot());
  }

  @Override
  protected void transferFields(Archive archive) {
    archive.threads(slots);
    archive.list(left);
    ticks = archive.word(ticks);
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
