package weft.views.time;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import weft.checker.inspect.Guard;
import weft.cpu.chance.Chooser;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.LaunchException;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.exe.Image;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.replay.Replay;
import weft.kernel.state.Snapshot;
import weft.views.BadRequest;
import weft.views.run.Execution;

/** A machine of its own with one program on it, on which {@link Act}s are performed. */
final class Stage {
  private static final int KEPT_OUTPUT = 1 << 13;

  /** A saved stage. */
  @SuppressWarnings("ArrayRecordComponent")
  record Saved(Snapshot snapshot, int pid, byte[] output) {
    long bytes() {
      long words = (long) snapshot.state().length + snapshot.counters().length;
      return Integer.BYTES * words + snapshot.input().length + output.length;
    }
  }

  private final Kernel kernel;
  private final Job job;
  private final Runnable schedulerAudit;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  /** Boots and launches, or with a saved stage takes up from there. */
  Stage(Execution origin, ProgramLibrary library, @Nullable Saved saved) {
    Image image = origin.program().image();
    kernel = new Kernel(image.settings(), chooser(origin), origin.program().blueprint(), library);
    schedulerAudit = Guard.ofScheduler(kernel);
    kernel.events().listen(Level.OUTPUT, this::keepOutput);
    if (saved != null) {
      saved.snapshot().restoreInto(kernel);
      output.writeBytes(saved.output());
      job = new Job(kernel, saved.pid());
      return;
    }
    if (origin instanceof Execution.Scheduled scheduled) {
      kernel.keyboard().type(scheduled.input());
      kernel.keyboard().close();
    }
    try {
      job = kernel.launch(image);
    } catch (LaunchException noRoom) {
      throw new BadRequest(String.valueOf(noRoom.getMessage()));
    }
  }

  private static Chooser chooser(Execution origin) {
    return origin instanceof Execution.Scheduled scheduled
        ? new Replay(scheduled.schedule())
        : new SeededChooser(((Execution.Seeded) origin).seed());
  }

  private void keepOutput(Event event) {
    if (event.detail() instanceof Detail.Output printed) {
      output.writeBytes(printed.bytes());
      if (output.size() > 2 * KEPT_OUTPUT) {
        byte[] all = output.toByteArray();
        output.reset();
        output.write(all, all.length - KEPT_OUTPUT, KEPT_OUTPUT);
      }
    }
  }

  Job job() {
    return job;
  }

  String recentOutput() {
    return output.toString(StandardCharsets.UTF_8);
  }

  Saved save() {
    schedulerAudit.run();
    return new Saved(Snapshot.of(kernel), job.pid(), output.toByteArray());
  }

  /** Performs an act so many times, and returns false if the machine came to a standstill. */
  boolean perform(Act act, long times) {
    if (!(act instanceof Act.Replayed) && kernel.chooser() instanceof Replay replay) {
      replay.abandon();
    }
    if (act instanceof Act.Scheduled) {
      boolean moved = kernel.run(times);
      schedulerAudit.run();
      return moved;
    }
    for (long done = 0; done < times; done++) {
      performOnce(act);
    }
    schedulerAudit.run();
    return true;
  }

  private void performOnce(Act act) {
    if (act instanceof Act.Directed directed) {
      kernel.director().make(directed.kind(), kernel.threads().get(directed.slot()));
    } else if (act instanceof Act.TimerFired timer) {
      kernel.director().fireTimer(timer.core());
    } else if (act instanceof Act.Typed typed) {
      if (typed.whenIdle()) {
        kernel.run(1);
      }
      if (typed.bytes().length == 0) {
        kernel.keyboard().close();
      } else {
        kernel.keyboard().type(typed.bytes());
      }
    } else {
      ((Replay) kernel.chooser()).advance(kernel);
    }
  }
}
