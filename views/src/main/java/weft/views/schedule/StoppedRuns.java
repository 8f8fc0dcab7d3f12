package weft.views.schedule;

import weft.checker.Subject;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.kernel.Kernel;
import weft.kernel.event.Level;
import weft.kernel.replay.Recorder;
import weft.kernel.replay.Replay;
import weft.kernel.replay.Schedule;

/**
 * A schedule of format 1 does not say whether a broken region ended its process. A counterexample
 * goes on past one, and a replay takes that for granted; but a run that the debugger saved did not.
 */
public final class StoppedRuns {
  private StoppedRuns() {}

  /**
   * Returns the schedule, with answers that make each broken region end its process.
   *
   * @throws weft.kernel.replay.ScheduleMismatch if the program cannot follow it that way either
   */
  public static Schedule migrate(Subject subject, Schedule old) {
    Replay replay = new Replay(old);
    Chooser stopping =
        new Chooser() {
          @Override
          public int pick(Choice choice, int options) {
            return replay.pick(choice, options);
          }

          @Override
          public int confirm(Choice choice, int proposal) {
            return replay.confirm(choice, choice == Choice.GO_ON ? 0 : proposal);
          }
        };
    Recorder recorder = new Recorder();
    Kernel kernel =
        subject
            .start(stopping, booted -> booted.events().listen(Level.INSTRUCTION, recorder))
            .kernel();
    while (!replay.isOver()) {
      replay.advance(kernel);
    }
    return recorder.schedule();
  }
}
