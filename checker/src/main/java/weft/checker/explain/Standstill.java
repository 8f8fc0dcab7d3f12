package weft.checker.explain;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.checker.Counterexample.Standing;
import weft.checker.analysis.Code;
import weft.checker.analysis.ThreadCode;
import weft.checker.observe.Dealings;
import weft.checker.observe.Idleness;
import weft.checker.observe.Kinds;
import weft.checker.observe.Onlooker;
import weft.checker.observe.Warnings;
import weft.kernel.Job;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.Executable;
import weft.kernel.process.Ending;
import weft.kernel.process.UserThread;
import weft.kernel.run.WaitGraph;
import weft.kernel.sync.Condition;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Lock;
import weft.kernel.sync.Semaphore;
import weft.kernel.syscall.ProcessCalls;
import weft.runtime.unix.Pipe;

/**
 * Says why some threads are blocked for good, for a check and for a run alike. It gives advice only
 * where it knows the cause, since a wrong hint is worse than none.
 */
public final class Standstill {
  private static final int MOST_CAUSES = 3;

  private final Job job;
  private final WaitGraph graph;
  private final List<UserThread> stuck;
  private final Onlooker onlooker;
  private final Dealings dealings;
  private final boolean knowsAll;
  private final Idleness idleness;

  /**
   * Looks at a job as it stands.
   *
   * @param onlooker watched this execution
   * @param knowsAll whether the dealings are those of every execution
   */
  public Standstill(
      Job job, List<UserThread> stuck, Onlooker onlooker, Dealings dealings, boolean knowsAll) {
    this.job = job;
    this.graph = WaitGraph.of(job);
    this.stuck = stuck;
    this.onlooker = onlooker;
    this.dealings = dealings;
    this.knowsAll = knowsAll;
    idleness = new Idleness(job.kernel(), dealings, Onlooker::kindOf, onlooker::codeOf);
  }

  /** Returns whether the threads are servers with no more work, or only wait for such to end. */
  public boolean isIdle() {
    List<UserThread> others = job.threads();
    others.removeAll(stuck);
    return idleness.areIdle(stuck, others, knowsAll);
  }

  /** Returns the idle servers themselves. */
  public List<UserThread> servers() {
    return stuck.stream().filter(thread -> !idleness.joins(thread)).toList();
  }

  /** Returns what is wrong with servers that are idle, if anything. */
  public String idleSummary() {
    boolean one = servers().size() == 1;
    String idle =
        names(servers())
            + (one ? " is only idle: it waits" : " are only idle: they wait")
            + " for more work, and the threads that gave "
            + (one ? "it" : "them")
            + " work have finished";
    if (job.threads().stream().anyMatch(onlooker::quits)) {
      return idle;
    }
    return job.status() == Job.Status.RUNNING
        ? idle + ". But nothing ends the program, and so that is for ever"
        : idle
            + ". But the program waits for "
            + (one ? "it" : "them")
            + " to end, and so it hangs";
  }

  /** Returns how to keep idle servers from holding the program up. */
  public String idleAdvice() {
    UserThread server = servers().get(0);
    String kind = Onlooker.kindOf(server);
    Executable program = server.image().executable();
    if (job.threads().stream().anyMatch(onlooker::quits)) {
      return "That is no deadlock if all the work was done.";
    }
    if (server.isJoinable() && job.threads().stream().noneMatch(idleness::joins)) {
      return "Let main return once the work is done. A thread that nobody joins is then a daemon, and ends with it.";
    }
    if (server.isJoinable()) {
      return "Tell "
          + kind
          + " to stop before joining it: set a flag, and wake it. Or leave it as a daemon, which nobody joins and which ends with main.";
    }
    if (server.isSpawned() || server.pid() != job.pid()) {
      return server.isSpawned()
          ? "Make it a daemon, which the program does not wait for: begin "
              + kind
              + " with "
              + (program.debug().depthOf().length > 0 ? "set_daemon();" : "sys set_daemon")
          : "Tell that process to stop: set a flag in shared memory, and wake it.";
    }
    return "Make it a daemon, which the program does not wait for: write .daemon "
        + kind
        + " in place of .thread "
        + kind
        + ".";
  }

  private boolean signals(UserThread quitter) {
    Code code = onlooker.codeOf(quitter);
    return !code.makesAt(code.program().indexOf(quitter.position()), ProcessCalls.EXIT_PROCESS);
  }

  String summary() {
    List<WaitGraph.Node> circle = graph.circle();
    String hidden =
        job.threads().stream()
            .filter(onlooker::quits)
            .findFirst()
            .map(
                quitter ->
                    "; "
                        + quitter.name()
                        + (signals(quitter)
                            ? " only hides that with a signal that ends them"
                            : " only hides that by ending the program after its nap"))
            .orElse("");
    if (!circle.isEmpty()) {
      return circle.size()
          + " threads wait in a circle: each "
          + (waitsOnPipes(circle)
              ? "must act before the one before it can"
              : "holds what the one before it needs")
          + hidden;
    }
    if (job.status() != Job.Status.RUNNING) {
      return graph.threads().size() == 1
          ? graph.threads().get(0).thread().name()
              + " is blocked, and no thread is left that could wake it"
          : "every thread that is left is blocked, so none can wake another";
    }
    return names(stuck)
        + " can never be woken"
        + (hidden.isEmpty() ? ", whatever the threads that still run go on to do" : hidden);
  }

  /**
   * Returns where each thread is left: those of a circle first, then those that wait for no end.
   */
  List<Standing> standings() {
    Set<WaitGraph.Node> nodes = new LinkedHashSet<>(graph.circle());
    servers().forEach(thread -> nodes.add(graph.find(thread.label()).orElseThrow()));
    nodes.addAll(graph.threads());
    List<Standing> standings = new ArrayList<>();
    for (WaitGraph.Node node : nodes) {
      UserThread thread = Objects.requireNonNull(job.kernel().threads().peek(node.thread().slot()));
      String situation =
          onlooker.quits(thread)
              ? (signals(thread)
                  ? "is about to send a signal that ends a process"
                  : "is about to end the program")
              : node.describe()
                  + endedHolder(thread)
                      .map(holder -> ", which " + holder + " took before it ended")
                      .orElse("");
      standings.add(new Standing(thread.name(), situation, node.line()));
    }
    return standings;
  }

  /** A semaphore that one kind of thread takes and another gives is no lock, and has no holder. */
  private Optional<ThreadLabel> endedHolder(UserThread waiter) {
    KernelObject awaited = job.kernel().objects().peek(waiter.waitingOn());
    if (awaited == null) {
      return Optional.empty();
    }
    return awaited.holders().stream()
        .filter(holder -> graph.find(holder).isEmpty())
        .filter(
            holder ->
                awaited instanceof Lock
                    || dealings.giversOf(awaited.index()).isEmpty()
                    || dealings.isLockOf(Onlooker.kindOf(waiter), awaited.index()))
        .findFirst();
  }

  /** Returns the causes of a deadlock that are known, each with what to try. */
  public List<String> advice() {
    Optional<String> lostWakeup =
        stuck.stream().map(onlooker.wakeups()::lostFor).flatMap(Optional::stream).findFirst();
    return Stream.concat(lostWakeup.stream(), adviceOnProgram().stream()).toList();
  }

  private List<String> adviceOnProgram() {
    if (waitsOnPipes(graph.circle())) {
      return List.of();
    }
    if (!graph.circle().isEmpty()) {
      return List.of(
          "Break the circle: take things in one order, and don't wait while holding what others need.");
    }
    return stuck.stream()
        .map(this::cause)
        .flatMap(Optional::stream)
        .distinct()
        .limit(MOST_CAUSES)
        .toList();
  }

  private boolean waitsOnPipes(List<WaitGraph.Node> circle) {
    return circle.stream().anyMatch(node -> awaitedBy(node.thread()) instanceof Pipe);
  }

  private @Nullable KernelObject awaitedBy(ThreadLabel label) {
    UserThread thread = job.kernel().threads().peek(label.slot());
    return thread == null ? null : job.kernel().objects().peek(thread.waitingOn());
  }

  private Optional<String> cause(UserThread thread) {
    KernelObject awaited = job.kernel().objects().peek(thread.waitingOn());
    if (Idleness.awaitsSignal(thread, onlooker.codeOf(thread))) {
      return Optional.of(
              "A signal that is handled before pause is called does not wake it, however soon after a test the call comes. Block the signal first, and wait with sigsuspend or sigwait.")
          .filter(unused -> onlooker.hasTakenSignal(thread));
    }
    if (awaited == null || idleness.joins(thread)) {
      return Optional.empty();
    }
    String name = awaited.name();
    for (ThreadCode.FallThrough fall : ThreadCode.fallThroughs(onlooker.codeOf(thread))) {
      if (onlooker.fellThrough(fall)) {
        return Optional.of("At " + fall.line() + ", " + Warnings.describe(fall));
      }
    }
    if (awaited instanceof Pipe pipe) {
      return UnixWords.pipeAdvice(
          pipe,
          thread,
          holder -> awaitedBy(holder) instanceof Ending || pipe.equals(awaitedBy(holder)));
    }
    if (onlooker.gaveToCopy(awaited, thread)) {
      return Optional.of(
          "fork gave each process its own copy of "
              + name
              + ", so the other process woke nobody. Put it in memory from mmap(MAP_SHARED | MAP_ANONYMOUS)"
              + (awaited instanceof Semaphore ? ", or use sem_open." : "."));
    }
    if (awaited instanceof Lock lock && lock.isHeldBy(thread)) {
      return Optional.of(
          "A thread asks for "
              + name
              + " while it holds it. Release it on every path before taking it again.");
    }
    if (awaited instanceof Lock && endedHolder(thread).isPresent()) {
      return Optional.of(
          "A thread ends while it holds " + name + ". Release it on every path out of the thread.");
    }
    for (int held : thread.held().toArray()) {
      KernelObject lock = Objects.requireNonNull(job.kernel().objects().peek(held));
      if (lock.waiters().stream()
          .anyMatch(other -> dealings.giversOf(awaited.index()).contains(Onlooker.kindOf(other)))) {
        return Optional.of(
            Onlooker.kindOf(thread)
                + " waits for "
                + name
                + " while it holds "
                + lock.name()
                + ", which the thread that would wake it needs first. Wait before taking "
                + lock.name()
                + ".");
      }
    }
    if (knowsAll
        && dealings.giversOf(awaited.index()).isEmpty()
        && (awaited instanceof Semaphore || awaited instanceof Condition)
        && job.kernel().processes().count() == 1) {
      return Optional.of(
          "No execution gets as far as "
              + (awaited instanceof Semaphore ? "a V (a post) of " : "a signal of ")
              + name
              + ".");
    }
    return onlooker
        .unheardSignal(awaited)
        .map(
            line ->
                "The last signal of "
                    + name
                    + ", at "
                    + line
                    + ", came while nobody was waiting, and a condition does not remember signals.");
  }

  private static String names(List<UserThread> threads) {
    return Kinds.list(threads.stream().map(UserThread::name).toList());
  }
}
