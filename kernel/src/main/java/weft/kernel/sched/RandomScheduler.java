package weft.kernel.sched;

import weft.cpu.chance.Choice;
import weft.kernel.Kernel;

/** Any ready thread may be next. It shakes out bugs that taking turns hides. */
final class RandomScheduler extends Scheduler {
  RandomScheduler(Kernel kernel) {
    super(kernel);
  }

  @Override
  protected int choose() {
    return kernel.chooser().pick(Choice.THREAD, size());
  }

  @Override
  protected String reasonToPick(int position) {
    return size() == 1
        ? super.reasonToPick(position)
        : "it was drawn by lot from " + size() + " ready threads";
  }
}
