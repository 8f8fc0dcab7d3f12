package weft.views.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.checker.explain.Insides;
import weft.cpu.Probe;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Replay;
import weft.views.report.Effects;
import weft.views.text.Text;
import weft.views.text.Utf8Stream;

/**
 * Films one job: it hears every event, and makes a frame of each step that a reader could notice.
 *
 * <p>An event is sent while its step is under way, so the kernel is looked at only when the next
 * step begins. A step that changes nothing on the page, as most of those in a line of C do, gets no
 * frame.
 */
final class Camera implements Consumer<Event> {
  private static final int MOST_EFFECTS = 8;

  private final Kernel kernel;
  private final Film film = new Film();
  private final Sources sources = new Sources();
  private final Utf8Stream decoder = new Utf8Stream();
  private final ThreadWatch threads;
  private final ObjectWatch objects;
  private final MemoryWatch memory;

  private long step;
  private ThreadLabel actor = ThreadLabel.NOBODY;
  private Frame.@Nullable Place place;
  private Insides insides = Insides.NONE;
  private final List<String> effects = new ArrayList<>();
  private String output = "";
  private String failure = "";
  private boolean calledKernel = true;
  private boolean told;

  /** Makes a camera, which must hear the job's events from before its launch. */
  Camera(Kernel kernel) {
    this.kernel = kernel;
    // Each step of a schedule is there for a reason, even a futile one.
    threads = new ThreadWatch(kernel, sources, !(kernel.chooser() instanceof Replay));
    objects = new ObjectWatch(kernel);
    memory = new MemoryWatch(kernel);
  }

  @Override
  public void accept(Event event) {
    Detail detail = event.detail();
    if (detail instanceof Detail.Executed executed) {
      begin(event.thread(), event.line());
      insides = Insides.of(kernel.threads().get(event.thread().slot()), executed.pc());
      step++;
    } else if (detail instanceof Detail.WaitEnded
        || (detail instanceof Detail.Wrote wrote && wrote.access() == Probe.Access.DRAINED)) {
      begin(event.thread(), SourceLine.UNKNOWN);
      insides = Insides.NONE;
    }
    threads.accept(event);
    objects.follow(event.thread().job());
    // A story tells such steps, so the reader will look for them even if they change nothing here.
    told |=
        kernel.chooser() instanceof Replay
            && (detail instanceof Detail.Chose
                || (detail instanceof Detail.Called called && called.call().role().synchronizes()));
    calledKernel |= !(detail instanceof Detail.Fine);
    if (detail instanceof Detail.Wrote wrote && !insides.bookkeeping()) {
      memory.touch(event.thread().pid(), wrote.address());
    } else if (detail instanceof Detail.Output printed) {
      output = Film.tail(output + decoder.decode(printed.bytes()));
    }
    if (detail instanceof Detail.Failed failed) {
      // The process may be about to be killed, and the reader wants to see it as it failed.
      failure = Text.oneLine(failed.failure().message());
      cut();
    } else if (!threads.isSkipping(actor)) {
      note(describe(event));
    }
  }

  private void begin(ThreadLabel thread, SourceLine line) {
    cut();
    markLoop();
    actor = thread;
    place = sources.placeOf(line);
  }

  private void markLoop() {
    if (kernel.chooser() instanceof Replay replay && replay.isAtLoopStart()) {
      film.beginLoop();
    }
  }

  private String describe(Event event) {
    boolean own = event.thread().equals(actor);
    if (event.detail() instanceof Detail.StateChanged change) {
      return describe(change, own ? "" : event.thread() + " ");
    }
    UserThread thread = kernel.threads().peek(event.thread().slot());
    return thread == null ? "" : Effects.describe(event.detail(), thread.process(), insides);
  }

  private String describe(Detail.StateChanged change, String who) {
    if (change.from() == ThreadState.NEW) {
      return who + "starts";
    }
    return switch (change.to()) {
      case TERMINATED -> who + "ends";
      case BLOCKED -> who + "waits for " + insides.awaited(change.awaited());
      case SLEEPING -> who + "sleeps";
      default -> change.from() == ThreadState.BLOCKED ? who + "is woken" : "";
    };
  }

  private void note(String effect) {
    if (!effect.isEmpty() && effects.size() <= MOST_EFFECTS) {
      effects.add(effects.size() == MOST_EFFECTS ? "…" : effect);
    }
  }

  /** Ends the present step, and gives it a frame if there is anything to see. */
  private void cut() {
    threads.look();
    if (calledKernel) {
      objects.look();
      memory.lookAtProcesses(objects.processes());
      calledKernel = false;
    }
    memory.look();
    if (film.isEmpty()
        || told
        || threads.changes().hasChanged()
        || objects.changes().hasChanged()
        || memory.changes().hasChanged()
        || !(effects.isEmpty() && output.isEmpty() && failure.isEmpty())) {
      addFrame();
    }
  }

  private void addFrame() {
    film.add(
        new Frame(
            step,
            new Frame.Action(actor.serial(), place, List.copyOf(effects), failure),
            output,
            threads.changes().take(),
            objects.changes().take(),
            memory.changes().take()));
    effects.clear();
    told = false;
    output = "";
    failure = "";
  }

  /** Takes the last frame, while the job can still be looked at, and returns all that was kept. */
  Film.Reel finish() {
    output += decoder.finish();
    cut();
    if (film.lastStep() < step) {
      addFrame();
    }
    markLoop();
    List<String> omissions = new ArrayList<>();
    if (threads.hasSkipped()) {
      omissions.add("Of a long busy-wait, only the first turns are shown.");
    }
    if (objects.isPartial()) {
      omissions.add("Of the many queues, only some are shown.");
    }
    if (memory.isPartial()) {
      omissions.add("Of the many variables and array elements, only some are shown.");
    }
    return film.reel(sources.files(), omissions);
  }
}
