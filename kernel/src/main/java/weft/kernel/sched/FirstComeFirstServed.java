package weft.kernel.sched;

import weft.cpu.Timer;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;

/** A thread keeps its core until it blocks, yields or exits. One that spins keeps it for ever. */
final class FirstComeFirstServed extends Scheduler {
  FirstComeFirstServed(Kernel kernel) {
    super(kernel);
  }

  @Override
  protected int choose() {
    return 0;
  }

  @Override
  public int timeSlice(UserThread thread) {
    return Timer.STOPPED;
  }
}
