package weft.checker.search;

import java.util.List;
import weft.checker.analysis.Code;
import weft.checker.model.Origin;
import weft.checker.observe.Onlooker;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Director;
import weft.kernel.Job;
import weft.kernel.event.Level;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.sync.KernelObject;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.ThreadCalls;

/**
 * One execution in which the main thread goes ahead whenever it can. The search joins a thread's
 * private steps to its start, so it never sees main outrun a thread that only prints. Nor can it
 * count the threads of one execution.
 */
public final class HastyMain {
  private static final int MOST_INSTRUCTIONS = 20_000;

  /** How long a thread runs before another gets a turn, and how long main may wait. */
  private static final int TURN = 1000;

  private static final int LONGEST_WAIT = 3 * TURN;
  private static final int LONG_RUN = 20_000_000;

  private HastyMain() {}

  /**
   * Plays the execution, and returns who watched it.
   *
   * @param runsOn whether to let it go on for long, to see if main starts more threads
   */
  public static Onlooker watch(Origin origin, boolean runsOn) {
    Job job = origin.start(new SeededChooser(1), kernel -> {});
    Code code = origin.code();
    Onlooker onlooker = new Onlooker(job.kernel(), code);
    boolean mayOutrun =
        code.program().threads().size() > 1 && code.makes(ProcessCalls.EXIT_PROCESS);
    if (mayOutrun || code.makes(ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN, ProcessCalls.FORK)) {
      job.kernel().events().listen(Level.KERNEL, onlooker);
      hurry(job);
      for (int done = 0;
          runsOn
              && done < LONG_RUN
              && !onlooker.hasSeenRestart()
              && job.kernel().run(MOST_INSTRUCTIONS); ) {
        done += MOST_INSTRUCTIONS;
      }
    }
    return onlooker;
  }

  private static void hurry(Job job) {
    Director director = job.kernel().director();
    UserThread main = job.threads().get(0);
    for (int done = 0, waited = 0; done < MOST_INSTRUCTIONS && waited < LONGEST_WAIT; ) {
      List<UserThread> able = job.threads();
      able.removeIf(thread -> !director.allows(Move.Kind.STEP, thread));
      if (able.isEmpty()) {
        return;
      }
      UserThread thread = next(job, main, able, done / TURN);
      boolean mainWaited = main.state() == ThreadState.BLOCKED;
      do {
        director.step(thread);
        waited = thread.equals(main) ? 0 : waited + 1;
      } while (++done % TURN != 0
          && director.allows(Move.Kind.STEP, thread)
          && mainWaited == (main.state() == ThreadState.BLOCKED));
    }
  }

  /**
   * Main goes first, and else the thread that it waits for. Turns keep any from polling for ever.
   */
  private static UserThread next(Job job, UserThread main, List<UserThread> able, int turn) {
    KernelObject awaited = job.kernel().objects().peek(main.waitingOn());
    List<ThreadLabel> preferred = awaited == null ? List.of(main.label()) : awaited.holders();
    for (UserThread thread : able) {
      if (turn % 4 != 3
          && preferred.stream().anyMatch(label -> label.serial() == thread.label().serial())) {
        return thread;
      }
    }
    return able.get(turn / 4 % able.size());
  }
}
