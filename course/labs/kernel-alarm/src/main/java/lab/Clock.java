package lab;

import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.sync.WaitQueue;

/** Counts ticks, and holds each sleeping thread until its time has come. */
public final class Clock extends KernelObject {
  public static final ObjectType<Clock> TYPE = new ObjectType<>("clock", Clock::new);

  private final WaitQueue sleepers = newQueue();

  private Clock(Kernel kernel, int index) {
    super(kernel, index);
  }

  /** Returns how many ticks there have been. */
  public int now() {
    throw new UnsupportedOperationException("Clock.now is yours to write");
  }

  /** Adds 1 to the time, and wakes the sleepers that are due. */
  public void tick() {
    throw new UnsupportedOperationException("Clock.tick is yours to write");
  }

  /** Makes the caller wait until it is at least this time. */
  public void sleepUntil(UserThread caller, int time) {
    throw new UnsupportedOperationException("Clock.sleepUntil is yours to write");
  }

  /** Makes the caller wait for so many more ticks. */
  public void sleep(UserThread caller, int ticks) {
    throw new UnsupportedOperationException("Clock.sleep is yours to write");
  }

  @Override
  protected void transferFields(Archive archive) {
    // List each field that you add here, as in: count = archive.word(count);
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
