package weft.checker.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import weft.checker.Counterexample;
import weft.checker.Counterexample.Standing;
import weft.checker.Property;
import weft.checker.Subject;
import weft.checker.model.Access;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.event.ThreadLabel;
import weft.kernel.fault.Failure;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Replay;
import weft.kernel.replay.Schedule;
import weft.kernel.replay.ScheduleMismatch;
import weft.kernel.run.WaitGraph;

/** Plays a schedule on the real machine and says what went wrong in it. */
public final class Explainer {
  private final Job job;
  private final Cast cast;
  private final List<UserThread> concerned = new ArrayList<>();
  private final List<Standing> standings = new ArrayList<>();

  private Explainer(Job job, Cast cast, List<Integer> serials) {
    this.job = job;
    this.cast = cast;
    for (UserThread thread : job.threads()) {
      if (serials.contains(thread.label().serial())) {
        concerned.add(thread);
      }
    }
  }

  /**
   * Explains an execution that violates a property.
   *
   * @param threads the serials of the threads that race, wait for ever or are deadlocked
   */
  public static Counterexample explain(
      Subject subject, Property property, Schedule schedule, List<Integer> threads) {
    Cast cast = new Cast();
    Job job = play(subject, schedule, kernel -> cast, () -> cast.inLoop = true);
    cast.addPendingAccesses(job);
    List<Narrator> narrator = new ArrayList<>();
    play(
        subject,
        schedule,
        kernel -> {
          narrator.add(new Narrator(kernel, cast.sharedWords, property == Property.FAULTS));
          return narrator.get(0);
        },
        () -> narrator.get(0).startLoop());
    Explainer explainer = new Explainer(job, cast, threads);
    if (!explainer.shows(property, schedule)) {
      throw new ScheduleMismatch(
          "it does not end in the violation of " + property.key() + " that it claims");
    }
    String summary = explainer.summarize(property, schedule.hasLoop());
    return new Counterexample(
        property,
        schedule,
        List.copyOf(threads),
        narrator.get(0).story(),
        summary,
        List.copyOf(explainer.standings));
  }

  /**
   * Plays a schedule that came from a file, and explains the violation that it claims, if any.
   *
   * @throws ScheduleMismatch if the program cannot follow it, or it does not end as it claims
   */
  public static Optional<Counterexample> verify(
      Subject subject, Schedule schedule, Optional<Property> violates, List<Integer> threads) {
    if (violates.isPresent()) {
      return Optional.of(explain(subject, violates.get(), schedule, threads));
    }
    Replay replay = new Replay(schedule);
    Kernel kernel = subject.start(replay).kernel();
    while (!replay.isOver()) {
      replay.advance(kernel);
    }
    return Optional.empty();
  }

  /** Tests as much of a violation as one execution can show. */
  private boolean shows(Property property, Schedule schedule) {
    boolean stays = schedule.hasLoop() || job.status() != Job.Status.RUNNING;
    return switch (property) {
      case ASSERTIONS, FAULTS, MUTUAL_EXCLUSION ->
          !cast.failures.isEmpty()
              && Property.brokenBy(cast.failures.get(cast.failures.size() - 1).problem())
                  == property;
      case DATA_RACE -> concerned.size() == 2 && Access.race(concerned.get(0), concerned.get(1));
      case DEADLOCK ->
          concerned.isEmpty()
              ? job.status() != Job.Status.RUNNING && job.status() != Job.Status.ENDED
              : concerned.stream().allMatch(thread -> thread.state() == ThreadState.BLOCKED);
      case ENDLESS_SPIN -> !cast.movers.isEmpty();
      case PROGRESS, STARVATION, BOUNDED_WAITING ->
          stays && concerned.size() == 1 && concerned.get(0).wanted().size() > 0;
    };
  }

  private static Job play(
      Subject subject,
      Schedule schedule,
      Function<Kernel, Consumer<Event>> listener,
      Runnable atLoop) {
    Replay replay = new Replay(schedule);
    Job job =
        subject.start(
            replay, kernel -> kernel.events().listen(Level.INSTRUCTION, listener.apply(kernel)));
    while (!replay.isOver()) {
      if (replay.isAtLoopStart()) {
        atLoop.run();
      }
      replay.advance(job.kernel());
    }
    return job;
  }

  private String summarize(Property property, boolean loops) {
    return switch (property) {
      case ASSERTIONS, FAULTS, MUTUAL_EXCLUSION -> {
        Failure failure = cast.failures.get(cast.failures.size() - 1);
        yield failure.message() + " (" + failure.line() + ")";
      }
      case DATA_RACE -> race();
      case DEADLOCK -> deadlock();
      case ENDLESS_SPIN -> spin();
      case PROGRESS, STARVATION, BOUNDED_WAITING -> waiting(property, loops);
    };
  }

  private String race() {
    String word = "";
    for (UserThread thread : concerned) {
      Access access = Objects.requireNonNull(Access.of(thread));
      word = thread.process().nameOf(access.address());
      String verb = access.atomic() ? "atomically use " : access.write() ? "write " : "read ";
      standings.add(new Standing(thread.name(), "is about to " + verb + word, thread.line()));
    }
    return names(concerned.stream().map(UserThread::name).toList())
        + " can touch "
        + word
        + " at the same moment, with no lock or other ordering between them";
  }

  private String deadlock() {
    WaitGraph graph = WaitGraph.of(job);
    List<WaitGraph.Node> circle = graph.circle();
    List<WaitGraph.Node> shown = new ArrayList<>(circle);
    graph.threads().stream().filter(node -> !circle.contains(node)).forEach(shown::add);
    for (WaitGraph.Node node : shown) {
      standings.add(new Standing(node.thread().name(), describe(graph, node), node.line()));
    }
    if (!circle.isEmpty()) {
      return circle.size() + " threads wait in a circle: each holds what the one before it needs";
    }
    if (job.status() != Job.Status.RUNNING) {
      return shown.size() == 1
          ? shown.get(0).thread().name() + " is blocked, and no thread is left that could wake it"
          : "every thread that is left is blocked, so none can wake another";
    }
    return names(concerned.stream().map(UserThread::name).toList())
        + " can never be woken, whatever the threads that still run go on to do";
  }

  private static String describe(WaitGraph graph, WaitGraph.Node node) {
    for (ThreadLabel holder : node.holders()) {
      if (graph.find(holder).isEmpty()) {
        return node.describe() + ", which " + holder.name() + " took and never gave back";
      }
    }
    return node.describe();
  }

  private String spin() {
    WaitGraph graph = WaitGraph.of(job);
    List<String> spinners = new ArrayList<>();
    for (UserThread thread : job.threads()) {
      standings.add(standing(graph, thread, ""));
      if (cast.movers.containsKey(thread.label().serial())) {
        spinners.add(thread.name());
      }
    }
    return names(spinners)
        + (spinners.size() == 1 ? " goes" : " go")
        + " round a loop that changes nothing, and no other thread can ever change anything either";
  }

  private String waiting(Property property, boolean loops) {
    UserThread waiter = concerned.get(0);
    List<String> regions = new ArrayList<>();
    for (int claim = 0; claim < waiter.wanted().size(); claim++) {
      regions.add(
          waiter.image().executable().objects().get(waiter.wanted().region(claim) - 1).name());
    }
    String wanted = names(regions);
    WaitGraph graph = WaitGraph.of(job);
    standings.add(standing(graph, waiter, "wants " + wanted + ", "));
    List<String> others = new ArrayList<>(cast.enterers.values());
    others.remove(waiter.name());
    if (others.isEmpty()) {
      job.threads().stream()
          .filter(thread -> thread.slot() != waiter.slot())
          .forEach(thread -> standings.add(standing(graph, thread, "")));
      return waiter.name()
          + " waits for "
          + wanted
          + " for ever, and "
          + (loops ? "nobody else gets in either" : "no thread can move any more");
    }
    String again = names(others) + (others.size() == 1 ? " gets" : " get") + " in again and again";
    return property == Property.BOUNDED_WAITING
        ? "there is no limit to how often "
            + waiter.name()
            + " is overtaken: while it waits for "
            + wanted
            + ", "
            + again
        : waiter.name() + " waits for " + wanted + " for ever, while " + again;
  }

  /** Says where a thread is left: blocked, or testing the same words over and over. */
  private Standing standing(WaitGraph graph, UserThread thread, String prefix) {
    int serial = thread.label().serial();
    Set<Integer> polled = cast.polled.getOrDefault(serial, Set.of());
    if (thread.state() != ThreadState.BLOCKED && cast.movers.containsKey(serial)) {
      List<String> words = polled.stream().map(thread.process()::nameOf).toList();
      return new Standing(
          thread.name(),
          prefix + (words.isEmpty() ? "keeps going round a loop" : "keeps testing " + names(words)),
          cast.pollingLines.getOrDefault(serial, thread.line()));
    }
    return new Standing(
        thread.name(),
        prefix + describe(graph, graph.find(thread.label()).orElseThrow()),
        thread.line());
  }

  private static String names(List<String> names) {
    int last = names.size() - 1;
    return last <= 0
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}
