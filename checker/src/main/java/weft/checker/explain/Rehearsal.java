package weft.checker.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Code;
import weft.checker.model.Origin;
import weft.checker.observe.Onlooker;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.kernel.Director;
import weft.kernel.Job;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.fault.Failure;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Recorder;
import weft.kernel.replay.Schedule;
import weft.kernel.state.Snapshot;

/** A freshly booted real machine on which acts are tried out, and recorded as a schedule. */
final class Rehearsal implements Chooser {
  private final Recorder recorder = new Recorder();
  private final Deque<Schedule.Answer> answers = new ArrayDeque<>();
  private final List<Failure> failures = new ArrayList<>();
  private final Job job;
  private boolean misfit;
  private int time;
  private @Nullable Onlooker onlooker;

  /** Boots the machine. Recording costs time, so a trial that will be thrown away does without. */
  Rehearsal(Origin origin, boolean recorded) {
    job =
        origin.start(
            this,
            kernel -> {
              if (recorded) {
                kernel.events().listen(Level.INSTRUCTION, recorder);
              }
            });
    job.kernel().events().listen(Level.OUTPUT, this::hear);
  }

  /** Has an onlooker watch from now on, which costs time. */
  Rehearsal watched(Code code) {
    onlooker = new Onlooker(job.kernel(), code);
    job.kernel().events().listen(Level.INSTRUCTION, onlooker);
    return this;
  }

  /** Returns whether the latest instruction of a watched rehearsal lost an update. */
  boolean hasJustLostUpdate() {
    return onlooker != null && onlooker.lossOfLatestStep() != null;
  }

  private void hear(Event event) {
    if (event.detail() instanceof Detail.Failed failed) {
      failures.add(failed.failure());
    }
  }

  /** Plays the acts, and returns whether the machine could do just as they say. */
  boolean play(List<Act> acts) {
    Director director = job.kernel().director();
    for (Act act : acts) {
      UserThread thread = thread(act.slot());
      if (thread != null && act.onlyBlocks() && thread.state() == ThreadState.BLOCKED) {
        continue;
      }
      answers.addAll(act.answers());
      for (int done = 0; done < Math.max(1, act.instructions()); done++) {
        if (thread == null
            || thread.state() == ThreadState.TERMINATED
            || !director.allows(act.kind(), thread)) {
          return false;
        }
        director.make(act.kind(), thread);
      }
      if (misfit || !answers.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int pick(Choice choice, int options) {
    int answer = choice.shapesStep() ? confirm(choice, 0) : 0;
    misfit |= answer >= options;
    return Math.min(answer, options - 1);
  }

  @Override
  public int confirm(Choice choice, int proposal) {
    if (choice == Choice.GO_ON) {
      return 1; // No act holds this answer, since a reordering can move the failure to another.
    }
    Schedule.Answer answer = answers.poll();
    // A blocking act has no answers, and an adaptive mutex asks whether to spin.
    misfit |= answer == null ? choice != Choice.SPIN : answer.choice() != choice;
    if (answer != null && choice == Choice.CLOCK) {
      misfit |= answer.value() < time; // Steps were reordered, and the clock would run backwards.
      time = answer.value();
    }
    return answer == null ? 0 : answer.value();
  }

  @Nullable UserThread thread(int slot) {
    return job.kernel().threads().peek(slot);
  }

  Job job() {
    return job;
  }

  List<Failure> failures() {
    return failures;
  }

  Recorder recorder() {
    return recorder;
  }

  /** Returns all that decides what the program can do next, with nothing forgotten. */
  int[] state() {
    return Snapshot.programState(job.kernel());
  }
}
