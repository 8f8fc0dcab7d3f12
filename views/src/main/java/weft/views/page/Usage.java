package weft.views.page;

import java.util.List;

/**
 * What the cores did in the whole of an execution.
 *
 * @param timed whether the scheduler and the timer were at work, and not only a schedule
 * @param lesson what turning interrupts off did and did not do, or empty if nobody tried
 */
record Usage(boolean timed, List<CoreTotals> cores, String lesson) {

  /**
   * The first five are the parts of one core's time: cycles, or under a schedule, steps.
   *
   * @param user in user mode, apart from busy-waiting
   * @param kernel holding the kernel lock
   * @param contending spinning on the kernel lock
   * @param masked the instructions that it began with interrupts off
   * @param timers the timer interrupts that it took
   * @param held how often its timer ran out with interrupts off
   * @param wakeUps the reschedule interrupts that it took
   * @param switches how often it loaded a thread's registers
   */
  record CoreTotals(
      long user,
      long busyWaiting,
      long kernel,
      long contending,
      long idle,
      long masked,
      long calls,
      long timers,
      long held,
      long wakeUps,
      long switches) {}
}
