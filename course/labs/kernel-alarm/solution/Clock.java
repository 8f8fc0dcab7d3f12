package lab;

import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/**
 * Counts ticks, and holds each sleeping thread until its time has come. That time is the thread's
 * wait key, so a sleeper that leaves the queue early leaves nothing behind.
 */
public final class Clock extends KernelObject {
  public static final ObjectType<Clock> TYPE = new ObjectType<>("clock", Clock::new);

  private final WaitQueue sleepers = newQueue();
  private int now;

  private Clock(Kernel kernel, int index) {
    super(kernel, index);
  }

  public int now() {
    return now;
  }

  public void tick() {
    now++;
    for (UserThread sleeper : sleepers.all()) {
      if (sleeper.waitKey() == now) {
        sleepers.wake(sleeper);
      }
    }
  }

  public void sleepUntil(UserThread caller, int time) {
    if (time > now) {
      caller.setWaitKey(time);
      sleepers.block(caller);
    }
  }

  public void sleep(UserThread caller, int ticks) {
    // A sum that is too large for an int would wrap round to a time in the past.
    sleepUntil(caller, now + Math.min(ticks, Integer.MAX_VALUE - now));
  }

  @Override
  protected void transferFields(Archive archive) {
    now = archive.word(now);
  }

  @Override
  public String describe() {
    return "time " + now();
  }

  @Override
  public ObjectType<?> type() {
    return TYPE;
  }
}
