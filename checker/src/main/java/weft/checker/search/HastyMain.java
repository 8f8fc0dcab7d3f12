package weft.checker.search;

import java.util.List;
import weft.checker.model.Origin;
import weft.checker.observe.Onlooker;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Director;
import weft.kernel.Job;
import weft.kernel.event.Level;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.sync.KernelObject;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.ThreadCalls;

/**
 * One short execution in which the main thread goes ahead whenever it can. The search joins a
 * thread's private steps to its start, so it never sees main outrun a thread that only prints.
 */
public final class HastyMain {
  private static final int MOST_INSTRUCTIONS = 20_000;

  private static final int TURN = 2000;

  private HastyMain() {}

  /** Plays the execution, and returns who watched it. */
  public static Onlooker watch(Origin origin) {
    Job job = origin.start(new SeededChooser(1), kernel -> {});
    Onlooker onlooker = new Onlooker(job.kernel(), origin.code());
    boolean mayOutrun =
        origin.code().program().threads().size() > 1
            && origin.code().makes(ProcessCalls.EXIT_PROCESS);
    if (!mayOutrun
        && !origin.code().makes(ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN, ProcessCalls.FORK)) {
      return onlooker;
    }
    job.kernel().events().listen(Level.INSTRUCTION, onlooker);
    Director director = job.kernel().director();
    for (int done = 0; done < MOST_INSTRUCTIONS; done++) {
      List<UserThread> able = job.threads();
      able.removeIf(thread -> !director.allows(Move.Kind.STEP, thread));
      if (able.isEmpty()) {
        break;
      }
      director.step(next(job, able, done));
    }
    return onlooker;
  }

  /**
   * Main goes first, and else the thread that it waits for. Turns keep any from polling for ever.
   */
  private static UserThread next(Job job, List<UserThread> able, int done) {
    UserThread main = job.threads().get(0);
    KernelObject awaited = job.kernel().objects().peek(main.waitingOn());
    List<ThreadLabel> preferred = awaited == null ? List.of(main.label()) : awaited.holders();
    int turn = done / TURN;
    return able.stream()
        .filter(thread -> turn % 2 == 0 && preferred.contains(thread.label()))
        .findFirst()
        .orElse(able.get(turn / 2 % able.size()));
  }
}
