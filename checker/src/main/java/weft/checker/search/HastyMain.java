package weft.checker.search;

import weft.checker.model.Origin;
import weft.checker.observe.Kinds;
import weft.checker.observe.Onlooker;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Director;
import weft.kernel.Job;
import weft.kernel.event.Level;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.ThreadCalls;

/**
 * One short execution in which the main thread goes ahead whenever it can. The search joins a
 * thread's private steps to its start, so it never sees main outrun a thread that only prints.
 */
public final class HastyMain {
  private static final int MOST_INSTRUCTIONS = 20_000;

  /** A main thread that has run for so long is probably polling, and the others get a turn. */
  private static final int LONGEST_TURN = 2000;

  private HastyMain() {}

  /** Plays the execution, and returns who watched it. */
  public static Onlooker watch(Origin origin) {
    Job job = origin.start(new SeededChooser(1), kernel -> {});
    Onlooker onlooker = new Onlooker(job.kernel(), origin.code());
    if (!origin
        .code()
        .makes(ThreadCalls.THREAD_CREATE, ThreadCalls.SPAWN, ProcessCalls.EXIT_PROCESS)) {
      return onlooker;
    }
    job.kernel().events().listen(Level.INSTRUCTION, onlooker);
    Director director = job.kernel().director();
    for (int left = MOST_INSTRUCTIONS, before = 0; left > 0 && left != before; ) {
      before = left;
      for (UserThread thread : job.threads()) {
        int turn =
            Kinds.isMain(thread.image().executable(), Onlooker.kindOf(thread)) ? LONGEST_TURN : 1;
        for (; turn > 0 && director.allows(Move.Kind.STEP, thread); turn--, left--) {
          director.step(thread);
        }
      }
    }
    return onlooker;
  }
}
