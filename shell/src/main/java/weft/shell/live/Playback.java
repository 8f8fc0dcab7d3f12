package weft.shell.live;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.shell.Session;
import weft.views.report.Situation;
import weft.views.run.Execution;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;
import weft.views.time.Halt;
import weft.views.time.Step;
import weft.views.time.Timeline;
import weft.views.time.Travel;

/** One execution on a machine of its own, a source line at a time, forwards and backwards. */
public final class Playback implements Show {
  /** A line can be long, or never end; the keys must still be looked at. */
  private static final int MOST_STEPS_PER_LINE = 500;

  private static final Halt NO_HALT = new Halt(Halt.Reason.START, "", null);

  private final Timeline timeline;
  private final Travel travel;
  private final CoreLanes lanes;
  private Halt halt = NO_HALT;
  private int linesLeft;

  public Playback(Session session, Execution execution) {
    timeline = Timeline.of(session, session.library(), execution);
    travel = new Travel(timeline, session::isInterrupted);
    lanes = new CoreLanes(timeline.kernel());
  }

  @Override
  public Kernel kernel() {
    return timeline.kernel();
  }

  @Override
  public String title() {
    return timeline.origin().program().executable().name()
        + (timeline.origin() instanceof Execution.Seeded seeded
            ? ", seed " + seeded.seed()
            : ", replayed");
  }

  @Override
  public String progress() {
    return "step " + Text.number(timeline.step());
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public CoreLanes lanes() {
    return lanes;
  }

  @Override
  public String output() {
    return timeline.recentOutput();
  }

  @Override
  public Grid.Cell notice() {
    Job job = timeline.job();
    if (!halt.message().isEmpty()) {
      return new Grid.Cell(Style.BAD, halt.message());
    }
    if (job.status() == Job.Status.WAITING_FOR_INPUT) {
      return new Grid.Cell(Style.WARNING, "the program waits for input, which debug can give it");
    }
    if (job.status() == Job.Status.RUNNING && halt.reason() == Halt.Reason.END_OF_RECORDING) {
      return new Grid.Cell(Style.WARNING, Situation.endOfRecording(timeline).replace("\n", "; "));
    }
    boolean well = job.status() == Job.Status.ENDED && job.failure().isEmpty();
    return new Grid.Cell(well ? Style.GOOD : Style.BAD, Situation.standstill(job));
  }

  @Override
  public @Nullable ThreadLabel mover() {
    return halt.thread();
  }

  @Override
  public boolean advance(int lines) {
    long limit = timeline.position() + (long) lines * MOST_STEPS_PER_LINE;
    linesLeft = lines;
    Predicate<Step> goal =
        step -> {
          step.kernelBefore().forEach(event -> lanes.add(timeline.position(), event));
          step.kernelAfter().forEach(event -> lanes.add(timeline.position(), event));
          return (step.endsLine() && --linesLeft == 0) || timeline.position() >= limit;
        };
    halt = travel.forward(new Travel.Plan(null, List.of(), true, goal));
    return halt.reason() == Halt.Reason.ARRIVED && timeline.job().status() == Job.Status.RUNNING;
  }

  @Override
  public boolean hasPast() {
    return true;
  }

  @Override
  public void back() {
    halt = travel.backOneLine();
    lanes.goBackTo(timeline.position());
  }

  @Override
  public void restart() {
    travel.jump(0);
    lanes.goBackTo(0);
    halt = NO_HALT;
  }
}
