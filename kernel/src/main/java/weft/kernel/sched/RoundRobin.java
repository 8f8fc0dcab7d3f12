package weft.kernel.sched;

import weft.kernel.Kernel;

/** Threads take turns, each for one time slice. */
final class RoundRobin extends Scheduler {
  RoundRobin(Kernel kernel) {
    super(kernel);
  }

  @Override
  protected int choose() {
    return 0;
  }
}
