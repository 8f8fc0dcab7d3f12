package weft.views.time;

import java.util.ArrayList;
import java.util.List;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Recorder;
import weft.kernel.replay.Schedule;
import weft.views.BadRequest;
import weft.views.text.Text;

/** Writes a timeline down as a schedule, for a file or for the checker. */
public final class Transcript {
  private static final long MOST_STEPS = 1_000_000;

  private Transcript() {}

  /** Returns the schedule of the first so many steps. The timeline is left where it was. */
  public static Schedule of(Timeline timeline, long steps) {
    if (steps > MOST_STEPS) {
      throw new BadRequest(
          "a schedule holds at most "
              + Text.count(MOST_STEPS, "step")
              + ", and this would need "
              + Text.number(steps)
              + "; make the program smaller with -D");
    }
    long position = timeline.position();
    Recorder recorder = new Recorder();
    List<Event> events = new ArrayList<>();
    timeline.seek(0);
    timeline.listen(Level.INSTRUCTION, events::add);
    while (timeline.position() < steps) {
      timeline.forward();
      // A replay has all its input from the start, so it makes no read that has to be repeated.
      events.removeIf(event -> isFruitlessRead(timeline.kernel(), event));
      events.forEach(recorder);
      events.clear();
    }
    timeline.listen(Level.OUTPUT, null);
    timeline.seek(position);
    return recorder.schedule();
  }

  private static boolean isFruitlessRead(Kernel kernel, Event event) {
    UserThread thread = kernel.threads().peek(event.thread().slot());
    return event.detail() instanceof Detail.Executed
        && thread != null
        && thread.waitingOn() == kernel.keyboard().index();
  }
}
