package weft.views.page;

import java.util.ArrayList;
import java.util.List;
import weft.checker.explain.Insides;
import weft.cpu.Probe;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Replay;
import weft.views.text.Text;
import weft.views.text.Utf8Stream;

/**
 * Films one job: it hears every event, cuts the execution into {@link Stop}s, and makes a frame of
 * each that a reader could notice.
 *
 * <p>An event is sent while its step is under way, so the kernel is looked at only when the next
 * stop begins. A step that changes nothing on the page, as most of those in a line of C do, gets no
 * frame. Taking the kernel lock always begins a stop or follows the trap that did, so no frame
 * shows two cores holding it.
 */
final class Camera {
  private final Kernel kernel;
  private final Film film = new Film();
  private final Sources sources = new Sources();
  private final Utf8Stream decoder = new Utf8Stream();
  private final ThreadWatch threads;
  private final ObjectWatch objects;
  private final MemoryWatch memory;
  private final CoreWatch cores;
  private final Ledger ledger;

  private long step;
  private Stop stop = new Stop(CoreEvent.NO_CORE);

  /** Whether the stop's core may still add its trap, the lock and its instruction to the stop. */
  private boolean open;

  private String output = "";
  private boolean calledKernel = true;

  /** Whether the stop has something to tell, even if it changes nothing. */
  private boolean told;

  /** Makes a camera, which must hear the job's events and the cores' from before its launch. */
  Camera(Kernel kernel) {
    this.kernel = kernel;
    // Each step of a schedule is there for a reason, even a futile one.
    threads = new ThreadWatch(kernel, sources, !(kernel.chooser() instanceof Replay));
    objects = new ObjectWatch(kernel);
    memory = new MemoryWatch(kernel);
    cores = new CoreWatch(kernel);
    ledger = new Ledger(kernel);
  }

  /** Hears the job, at the level of instructions. */
  void accept(Event event) {
    Detail detail = event.detail();
    if (detail instanceof Detail.Executed executed) {
      execute(event, executed.pc());
    } else {
      if (detail instanceof Detail.WaitEnded
          || (detail instanceof Detail.Wrote wrote && wrote.access() == Probe.Access.DRAINED)) {
        begin(event.core());
        stop.setActor(event.thread(), null, Insides.NONE);
      }
      threads.accept(event);
    }
    objects.follow(event.thread().job());
    // A story tells such steps, so the reader will look for them even if they change nothing here.
    told |= kernel.chooser() instanceof Replay && detail instanceof Detail.Chose;
    calledKernel |= !(detail instanceof Detail.Fine);
    if (detail instanceof Detail.Wrote wrote && !stop.insides().bookkeeping()) {
      memory.touch(event.thread().pid(), wrote.address());
    } else if (detail instanceof Detail.Output printed) {
      output = Film.tail(output + decoder.decode(printed.bytes()));
    }
    if (detail instanceof Detail.Failed failed) {
      // The process may be about to be killed, and the reader wants to see it as it failed.
      stop.setFailure(Text.oneLine(failed.failure().message()));
      told = true;
      cut(stop.core());
    } else if (!threads.isSkipping(stop.actor())) {
      String effect = stop.describe(event, kernel.threads().peek(event.thread().slot()));
      told |= !effect.isEmpty();
      stop.note(effect);
    }
  }

  private void execute(Event event, int pc) {
    join(event.core());
    open = false;
    step++;
    UserThread thread = kernel.threads().get(event.thread().slot());
    stop.setActor(event.thread(), sources.placeOf(event.line()), Insides.of(thread, pc));
    long spun = threads.instructionsSpun(event.thread());
    threads.accept(event);
    cores.stepOn(event.core());
    ledger.step(event, threads.instructionsSpun(event.thread()) - spun);
  }

  /** Hears the cores. */
  void accept(CoreEvent event) {
    CoreEvent.What what = event.what();
    if (what instanceof CoreEvent.InterruptSent
        && kernel.chooser() instanceof Replay replay
        && !replay.isOver()) {
      return; // The loader sends it, but no core heeds it while a schedule says who steps.
    }
    if (what instanceof CoreEvent.Directed && open && stop.core() == CoreEvent.NO_CORE) {
      // The sleeper's alarm has rung only because the schedule wants its next step.
      stop.setCore(event.core());
    } else if (beginsWork(event)) {
      join(event.core());
    }
    ledger.accept(event);
    boolean here = event.core() == stop.core();
    if (cores.accept(event)) {
      // Another job's traps, and those deep in a busy-wait, are not worth a frame of their own.
      ThreadLabel thread = event.thread();
      told |=
          thread.equals(ThreadLabel.NOBODY)
              || (threads.follows(thread) && !threads.isSkipping(thread));
      stop.note(here ? CoreWatch.headline(event) : "");
    }
    if (here && what instanceof CoreEvent.LockSpun) {
      open = false;
    } else if (here && what instanceof CoreEvent.Returned) {
      begin(CoreEvent.NO_CORE);
    }
  }

  private static boolean beginsWork(CoreEvent event) {
    CoreEvent.What what = event.what();
    if (what instanceof CoreEvent.Moved moved) {
      return moved.from() == CoreEvent.Place.ASLEEP && event.core() == CoreEvent.NO_CORE;
    }
    return what instanceof CoreEvent.Directed
        || what instanceof CoreEvent.LockTaken
        || (what instanceof CoreEvent.Trapped trapped && trapped.cause() != CoreEvent.Cause.FAULT);
  }

  /** Adds what a core now does to the present stop if that is open to it, or else begins one. */
  private void join(int core) {
    if (!open || stop.core() != core) {
      begin(core);
      open = true;
    }
  }

  private void begin(int core) {
    cut(core);
    markLoop();
  }

  private void markLoop() {
    if (kernel.chooser() instanceof Replay replay && replay.isAtLoopStart()) {
      film.beginLoop();
    }
  }

  /** Ends the present stop, with a frame if there is anything to see. The next is on this core. */
  private void cut(int nextCore) {
    threads.look();
    if (calledKernel) {
      objects.look();
      memory.lookAtProcesses(objects.processes());
      calledKernel = false;
    }
    memory.look();
    cores.look(threads::isSpinning);
    List<Frame.Deed> deeds = cores.endStop();
    if (film.isEmpty()
        || told
        || threads.changes().hasChanged()
        || objects.changes().hasChanged()
        || memory.changes().hasChanged()
        || !output.isEmpty()) {
      film.add(
          new Frame(
              step,
              stop.action(),
              output,
              deeds,
              cores.changes().take(),
              threads.changes().take(),
              objects.changes().take(),
              memory.changes().take()));
    }
    stop = new Stop(nextCore);
    open = false;
    told = false;
    output = "";
  }

  /** Takes the last frame, while the job can still be looked at, and returns all that was kept. */
  Film.Reel finish() {
    output += decoder.finish();
    told |= film.lastStep() < step;
    cut(CoreEvent.NO_CORE);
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
    return film.reel(sources.files(), omissions, ledger.usage());
  }
}
