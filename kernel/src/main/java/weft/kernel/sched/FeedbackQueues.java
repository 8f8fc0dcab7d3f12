package weft.kernel.sched;

import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;

/**
 * A multilevel feedback queue. A thread starts at the top level and sinks one each time it uses up
 * a slice; lower levels get longer slices but run only when the higher ones are empty. Now and then
 * all are lifted back to the top, so none starves.
 */
final class FeedbackQueues extends Scheduler {
  private static final int LEVELS = 3;
  private static final int DISPATCHES_PER_BOOST = 32;

  private int dispatches;

  FeedbackQueues(Kernel kernel) {
    super(kernel);
  }

  @Override
  protected int choose() {
    // With many threads, a boost waits until there has been time for each to have a turn.
    if (++dispatches >= Math.max(DISPATCHES_PER_BOOST, size())) {
      dispatches = 0;
      for (UserThread thread : kernel.threads().peekAll()) {
        thread.setLevel(0);
      }
    }
    return 0;
  }

  @Override
  protected String reasonToPick(int position) {
    return dispatches == 0
        ? "it is first in the ready queue; all threads are now lifted to level 0"
        : "it is first on level " + at(position).level() + ", the best that has a ready thread";
  }

  @Override
  public int timeSlice(UserThread thread) {
    return aroundQuantum(1 << thread.level());
  }

  @Override
  public void sliceExpired(UserThread thread) {
    thread.setLevel(Math.min(LEVELS - 1, thread.level() + 1));
  }

  @Override
  public int rank(UserThread thread) {
    return -thread.level();
  }

  @Override
  public void transfer(Archive archive) {
    super.transfer(archive);
    dispatches = archive.word(dispatches);
  }
}
