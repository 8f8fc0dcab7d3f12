package weft.kernel.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.Ending;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Region;

/**
 * Who holds what and who waits for whom, at one moment.
 *
 * @param threads the job's live threads
 */
public record WaitGraph(List<Node> threads) {
  /**
   * One thread.
   *
   * @param holds the names of the locks that it owns and the semaphores that it took
   * @param awaited what it is blocked on, such as "fork[1]" or "the end of worker[0]"; else empty
   * @param holders the threads that hold that; one may have ended
   * @param doing its state or its wait, in words
   */
  public record Node(
      ThreadLabel thread,
      ThreadState state,
      boolean daemon,
      List<String> holds,
      String awaited,
      List<ThreadLabel> holders,
      SourceLine line,
      String doing) {

    public Node(
        ThreadLabel thread,
        ThreadState state,
        boolean daemon,
        List<String> holds,
        String awaited,
        List<ThreadLabel> holders,
        SourceLine line) {
      this(
          thread,
          state,
          daemon,
          holds,
          awaited,
          holders,
          line,
          awaited.isEmpty() ? stateOf(state) : "waits for " + awaited);
    }

    /** Returns, for example, "holds fork[0], waits for fork[1]". */
    public String describe() {
      return holds.isEmpty() ? doing : "holds " + String.join(" and ", holds) + ", " + doing;
    }
  }

  public static WaitGraph of(Job job) {
    Kernel kernel = job.kernel();
    Map<Integer, Set<String>> holds = new HashMap<>();
    for (KernelObject object : kernel.objects().peekAll()) {
      if (!(object instanceof Region || object instanceof Ending)) {
        for (ThreadLabel holder : object.holders()) {
          holds
              .computeIfAbsent(holder.serial(), serial -> new LinkedHashSet<>())
              .add(object.name());
        }
      }
    }
    List<Node> nodes = new ArrayList<>();
    for (UserThread thread : job.threads()) {
      KernelObject awaited = kernel.objects().peek(thread.waitingOn());
      nodes.add(
          new Node(
              thread.label(),
              thread.state(),
              thread.isDaemon(),
              List.copyOf(holds.getOrDefault(thread.label().serial(), Set.of())),
              awaited == null ? "" : awaited.nameFor(thread),
              awaited == null ? List.of() : awaited.holdersFor(thread),
              thread.line(),
              awaited == null ? stateOf(thread.state()) : awaited.waitOf(thread)));
    }
    return new WaitGraph(List.copyOf(nodes));
  }

  private static String stateOf(ThreadState state) {
    return "is " + state.name().toLowerCase(Locale.ROOT);
  }

  /** Returns the node of a thread, unless the thread has ended. */
  public Optional<Node> find(ThreadLabel thread) {
    return threads.stream().filter(node -> node.thread().serial() == thread.serial()).findFirst();
  }

  /** Returns two or more threads of which each waits for the next and the last for the first. */
  public List<Node> circle() {
    Set<Integer> done = new HashSet<>();
    for (Node start : threads) {
      List<Node> circle = search(start, new ArrayList<>(), done);
      if (!circle.isEmpty()) {
        return circle;
      }
    }
    return List.of();
  }

  private List<Node> search(Node node, List<Node> path, Set<Integer> done) {
    if (!done.add(node.thread().serial())) {
      int seenAt = path.indexOf(node);
      boolean isCircle = seenAt >= 0 && path.size() - seenAt > 1;
      return isCircle ? List.copyOf(path.subList(seenAt, path.size())) : List.of();
    }
    path.add(node);
    for (ThreadLabel holder : node.holders()) {
      List<Node> circle = find(holder).map(next -> search(next, path, done)).orElse(List.of());
      if (!circle.isEmpty()) {
        return circle;
      }
    }
    path.remove(path.size() - 1);
    return List.of();
  }
}
