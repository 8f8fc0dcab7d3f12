package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import weft.checker.analysis.Code;
import weft.checker.model.Access;
import weft.checker.observe.Nap;
import weft.cpu.Probe;
import weft.cpu.memory.Layout;
import weft.kernel.Job;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.fault.Problem;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.replay.Replay;
import weft.kernel.replay.Schedule;
import weft.kernel.state.Snapshot;
import weft.kernel.syscall.SystemCalls;
import weft.runtime.syscall.SignalCalls;

/** Replays a counterexample on a fresh machine, and asserts that it really shows its violation. */
final class Replayed {
  private final Replay replay;
  private final Job job;
  private final Code code;
  private final List<Problem> problems = new ArrayList<>();
  private final Set<String> owedStep = new HashSet<>();
  private final Set<String> owedDrain = new HashSet<>();
  private final Set<String> waiting = new HashSet<>();
  private final Set<String> enterers = new HashSet<>();
  private final Map<Integer, Set<String>> readers = new HashMap<>();
  private final Map<Integer, Set<String>> staleReaders = new HashMap<>();
  private boolean overwritesAnother;
  private boolean works;
  private boolean alwaysMasked = true;
  private int[] loopState;

  private Replayed(Subject subject, Schedule schedule) {
    replay = new Replay(schedule);
    job = subject.start(replay);
    code = new Code(job.process().image().executable(), SystemCalls.STANDARD);
    job.kernel().events().listen(Level.INSTRUCTION, this::hear);
    while (!replay.isOver()) {
      if (replay.isAtLoopStart()) {
        startLoop();
      }
      replay.advance(job.kernel());
      excuse();
    }
    if (!schedule.hasLoop()) {
      startLoop();
    }
  }

  static void confirm(Subject subject, Counterexample found) {
    Replayed run = new Replayed(subject, found.schedule());
    assertThat(found.summary()).isNotBlank();
    switch (found.property()) {
      case ASSERTIONS, FAULTS, MUTUAL_EXCLUSION ->
          assertThat(run.problems).map(Property::brokenBy).last().isEqualTo(found.property());
      case DATA_RACE -> {
        if (found.flaw() == Flaw.LOST_UPDATE) {
          assertThat(run.overwritesAnother)
              .as("the last store follows another thread's, made since its own load")
              .isTrue();
        } else {
          run.confirmRace();
        }
      }
      case DEADLOCK -> run.confirmDeadlock();
      case ENDLESS_SPIN -> {
        assertThat(found.schedule().hasLoop()).isTrue();
        run.confirmFairLoop();
        if (found.threads().isEmpty()) {
          assertThat(run.works).as("the loop works").isFalse();
        } else {
          List<Move> moves = found.schedule().moves();
          assertThat(moves.subList(found.schedule().loopStart(), moves.size()))
              .as("a wait that is retried runs out")
              .anyMatch(move -> move.kind() == Move.Kind.TIMEOUT);
        }
      }
      case PROGRESS, STARVATION -> {
        run.confirmFairLoop();
        assertThat(run.waiting).as("waiting all along").contains(found.standings().get(0).thread());
        assertThat(found.property() == Property.PROGRESS ? run.enterers : Set.of()).isEmpty();
      }
      case BOUNDED_WAITING -> {
        run.confirmLoop();
        assertThat(run.waiting).as("waiting all along").contains(found.standings().get(0).thread());
        assertThat(run.enterers).isNotEmpty();
      }
    }
  }

  private void startLoop() {
    loopState = Snapshot.programState(job.kernel());
    for (UserThread thread : job.threads()) {
      owedStep.add(thread.name());
      owedDrain.add(thread.name());
      for (int claim = 0; claim < thread.wanted().size(); claim++) {
        waiting.add(thread.name());
      }
    }
    enterers.clear();
    works = false;
    alwaysMasked = true;
    excuse();
  }

  /** Fairness owes nothing to a thread that is blocked at some point, or to an empty buffer. */
  private void excuse() {
    alwaysMasked &= job.kernel().director().uninterruptible() != null;
    for (UserThread thread : job.threads()) {
      if ((thread.state() == ThreadState.BLOCKED && !thread.isTimed())
          || Nap.isAboutToQuit(job.kernel(), thread, code)) {
        owedStep.remove(thread.name());
      }
      if (thread.context().storeBuffer().isEmpty()) {
        owedDrain.remove(thread.name());
      }
      if (thread.wanted().size() == 0) {
        waiting.remove(thread.name());
      }
    }
  }

  private void hear(Event event) {
    Detail detail = event.detail();
    String name = event.thread().name();
    noteStaleReads(name, detail);
    if (detail instanceof Detail.Executed
        || (detail instanceof Detail.WaitEnded ended && !ended.spurious())) {
      owedStep.remove(name);
    } else if (detail instanceof Detail.Wrote wrote && !Layout.isStack(wrote.address())) {
      works |=
          !code.deadlines().areKeptIn(job.process(), wrote.address())
              && wrote.before() != wrote.after()
              && wrote.access() != Probe.Access.BUFFERED;
      if (wrote.access() == Probe.Access.DRAINED || wrote.access() == Probe.Access.FENCED) {
        owedDrain.remove(name);
      }
    } else if (detail instanceof Detail.Marked marked && marked.marker() == Detail.Marker.ENTER) {
      enterers.add(name);
      works = true;
    } else if (detail instanceof Detail.Failed failed) {
      problems.add(failed.failure().problem());
    }
  }

  private void noteStaleReads(String name, Detail detail) {
    if (detail instanceof Detail.Read read) {
      readers.computeIfAbsent(read.address(), unused -> new HashSet<>()).add(name);
    } else if (detail instanceof Detail.Wrote wrote) {
      Set<String> stale = staleReaders.computeIfAbsent(wrote.address(), unused -> new HashSet<>());
      overwritesAnother = stale.contains(name);
      readers.getOrDefault(wrote.address(), Set.of()).stream()
          .filter(reader -> !reader.equals(name))
          .forEach(stale::add);
    }
  }

  private void confirmLoop() {
    assertThat(Snapshot.programState(job.kernel()))
        .as("the state after the loop")
        .isEqualTo(loopState);
  }

  private void confirmFairLoop() {
    confirmLoop();
    assertThat(alwaysMasked ? Set.of() : owedStep).as("threads that never get to run").isEmpty();
    assertThat(owedDrain).as("buffers that never drain").isEmpty();
  }

  private void confirmRace() {
    List<Access> accesses =
        job.threads().stream().map(Access::of).filter(Objects::nonNull).toList();
    assertThat(accesses)
        .anyMatch(
            one -> accesses.stream().filter(one::racesWith).count() > (one.racesWith(one) ? 1 : 0));
  }

  /** Runs on for a long while; some blocked thread must stay blocked. */
  private void confirmDeadlock() {
    List<String> blocked = new ArrayList<>();
    for (UserThread thread : job.threads()) {
      if (thread.state() == ThreadState.BLOCKED && !thread.isDaemon()) {
        blocked.add(thread.name());
      }
    }
    Random random = new Random(1);
    for (int step = 0; step < 300 && !job.threads().isEmpty(); step++) {
      List<UserThread> threads = job.threads();
      UserThread thread = threads.get(random.nextInt(threads.size()));
      boolean cancels =
          code.makesAt(
              code.program().indexOf(thread.position()),
              SignalCalls.SIGNAL_THREAD,
              SignalCalls.SIGNAL_PROCESS);
      if (!cancels && job.kernel().director().allows(Move.Kind.STEP, thread)) {
        job.kernel().director().step(thread);
      }
      job.threads().stream()
          .filter(other -> other.state() != ThreadState.BLOCKED)
          .forEach(other -> blocked.remove(other.name()));
    }
    assertThat(blocked).as("threads that stay blocked").isNotEmpty();
  }
}
