package weft.shell.debug;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.kernel.ipc.Keyboard;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.run.WaitGraph;
import weft.kernel.sync.Condition;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Semaphore;
import weft.views.report.Situation;
import weft.views.text.Text;
import weft.views.value.Memory;

/** Answers {@code why THREAD}: what it waits for, and who could release it. */
final class Why {
  private final Target target;

  Why(Target target) {
    this.target = target;
  }

  /** Says why the director refuses a step of this live thread. */
  static String cannotStep(Kernel kernel, UserThread thread) {
    return thread.state() == ThreadState.BLOCKED
        ? thread
            + " "
            + Situation.state(kernel, thread)
            + "; 'why "
            + thread
            + "' says who can help"
        : kernel.director().uninterruptible() + " has the only core, with interrupts off";
  }

  void explain(Operands operands) {
    UserThread thread = target.thread(operands.word());
    WaitGraph graph = WaitGraph.of(target.timeline().job());
    KernelObject awaited = target.kernel().objects().peek(thread.waitingOn());
    if (awaited == null) {
      say(thread + " is not blocked: " + notBlocked(thread));
      return;
    }
    say(thread + " " + Situation.state(target.kernel(), thread) + " at " + thread.line());
    if (!awaited.describe().isEmpty()) {
      say("  " + awaited.name() + ": " + Memory.state(awaited));
    }
    Set<ThreadLabel> told = new HashSet<>(Set.of(thread.label()));
    tellHolders(graph, graph.find(thread.label()).orElseThrow(), told);
    List<ThreadLabel> circle = graph.circle().stream().map(WaitGraph.Node::thread).toList();
    if (circle.contains(thread.label())) {
      say("these " + circle.size() + " threads wait in a circle");
    }
    say(release(thread, awaited));
  }

  private String notBlocked(UserThread thread) {
    UserThread exclusive = target.kernel().director().uninterruptible();
    if (exclusive != null && !exclusive.equals(thread)) {
      return cannotStep(target.kernel(), thread);
    }
    String state =
        switch (thread.state()) {
          case RUNNING -> "it runs on core " + thread.core();
          case SLEEPING -> "it sleeps, and only time has to pass";
          default -> "it is ready, and needs only a core";
        };
    return state + "; 'step " + thread + "' moves it";
  }

  /** Follows the chain of threads that each hold what the one before waits for. */
  private void tellHolders(WaitGraph graph, WaitGraph.Node waiter, Set<ThreadLabel> told) {
    for (ThreadLabel holder : waiter.holders()) {
      WaitGraph.Node node = graph.find(holder).orElse(null);
      if (node == null) {
        say("  " + holder + " took " + waiter.awaited() + ", and has ended");
      } else if (told.add(holder)) {
        say("  " + holder + " " + node.describe() + " at " + node.line());
        tellHolders(graph, node, told);
      }
    }
  }

  private String release(UserThread thread, KernelObject awaited) {
    if (awaited instanceof Keyboard) {
      return "'input TEXT' releases it";
    }
    if (thread.isTimed()) {
      return "its wait also ends when the time is up, which 'timeout " + thread + "' makes it";
    }
    List<UserThread> free = new ArrayList<>(target.threads());
    free.removeIf(other -> other.state() == ThreadState.BLOCKED && !other.isTimed());
    if (free.isEmpty()) {
      return target.timeline().job().status() == Job.Status.WAITING_FOR_INPUT
          ? "every thread is blocked until the program gets input"
          : "nobody can release it: every thread is blocked";
    }
    if (awaited instanceof Semaphore || awaited instanceof Condition) {
      String call = awaited instanceof Semaphore ? "a V" : "a signal";
      return call
          + " on "
          + awaited.name()
          + " would release it; able to run: "
          + Target.names(free);
    }
    return awaited.holdersFor(thread).isEmpty()
        ? "it needs one of the threads that are able to run: " + Target.names(free)
        : "only " + Target.names(awaited.holdersFor(thread)) + " can release it";
  }

  private void say(String line) {
    target.out().paragraph(Text.oneLine(line));
  }
}
