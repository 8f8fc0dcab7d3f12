package weft.views.report;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import weft.checker.explain.Accessed;
import weft.checker.explain.Insides;
import weft.cpu.Core;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.process.Claims;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Replay;
import weft.kernel.replay.Schedule;
import weft.kernel.run.WaitGraph;
import weft.kernel.sync.KernelObject;
import weft.views.run.Execution;
import weft.views.text.Text;
import weft.views.time.Timeline;

/** Puts into words how a thread or a whole execution stands. The live view says the same. */
public final class Situation {
  private Situation() {}

  /** Returns, for example, "waits for fork[1]" or "running on core 0". */
  public static String state(Kernel kernel, UserThread thread) {
    KernelObject awaited = kernel.objects().peek(thread.waitingOn());
    if (awaited != null) {
      return "waits for " + Insides.of(thread, thread.position()).awaited(awaited.nameFor(thread));
    }
    return thread.core() >= 0
        ? "on core " + thread.core()
        : thread.state().name().toLowerCase(Locale.ROOT);
  }

  /** Returns the regions that a thread is inside, or else those it wants, as in "in cs". */
  public static String regions(Kernel kernel, UserThread thread) {
    boolean inside = thread.inside().size() > 0;
    Claims claims = inside ? thread.inside() : thread.wanted();
    StringJoiner names = new StringJoiner(" ", inside ? "in " : "wants ", "").setEmptyValue("");
    for (int index = 0; index < claims.size(); index++) {
      int object = thread.process().handles().indexOf(claims.region(index));
      names.add(kernel.objects().get(object).name());
    }
    return names.toString();
  }

  /** Returns what a core is doing: "idle", or the name of its thread. */
  public static String core(Kernel kernel, int number) {
    UserThread thread = kernel.dispatcher().runningOn(number);
    if (thread == null) {
      return "idle";
    }
    return thread + (thread.context().interruptsMasked() ? " (interrupts off)" : "");
  }

  /**
   * Returns whether a core's timer has fired and has to wait. In a replay the timer means nothing.
   */
  static boolean holdsTimerBack(Kernel kernel, Core core) {
    return core.timer().isPending()
        && !(kernel.chooser() instanceof Replay replay && !replay.isOver());
  }

  /** Returns the stores of a thread that have not reached memory, oldest first. */
  public static List<String> bufferedStores(UserThread thread) {
    return Accessed.buffered(thread, address -> true);
  }

  /** Returns a thread's line of code, or says that it is in none of the user's own. */
  public static String code(UserThread thread) {
    return thread.line().library() ? "(starting or ending)" : Lines.code(thread.line());
  }

  /** Returns those of the threads that are on one line of a file. */
  public static List<UserThread> threadsAt(List<UserThread> threads, String file, int number) {
    return threads.stream()
        .filter(thread -> thread.line().number() == number && thread.line().file().equals(file))
        .toList();
  }

  /** Says why nothing can move, or is empty if something can. */
  public static String standstill(Job job) {
    return switch (job.status()) {
      case RUNNING -> "";
      case WAITING_FOR_INPUT -> "the program waits for input";
      case STUCK, WAITING_FOR_OTHERS ->
          "deadlock: " + new WaitReport(WaitGraph.of(job)).deadlockSummary();
      case ENDED ->
          job.failure()
              .map(failure -> "the program has ended in a failure: " + failure.message())
              .orElse(
                  "the program has finished"
                      + (job.process().status() == 0
                          ? ""
                          : " with status " + job.process().status()));
    };
  }

  /** Says what the execution that was opened shows, for a user who has come to its end. */
  public static String endOfRecording(Timeline timeline) {
    if (!(timeline.origin() instanceof Execution.Scheduled scheduled)) {
      return "the run ended here";
    }
    Schedule schedule = scheduled.schedule();
    String loop =
        schedule.hasLoop()
            ? "\nthe steps from "
                + Text.number(Timeline.stepsIn(schedule.moves().subList(0, schedule.loopStart())))
                + " to here can repeat for ever"
            : "";
    return scheduled
            .shows()
            .map(found -> found.property().key() + ": " + Text.oneLine(found.summary()))
            .orElse("the schedule ends here")
        + loop;
  }
}
