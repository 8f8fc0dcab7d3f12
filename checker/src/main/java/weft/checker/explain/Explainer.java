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
import weft.checker.Flaw;
import weft.checker.Property;
import weft.checker.Subject;
import weft.checker.analysis.Code;
import weft.checker.model.Access;
import weft.checker.model.Origin;
import weft.checker.observe.Dealings;
import weft.checker.observe.Kinds;
import weft.checker.observe.Nap;
import weft.checker.observe.Onlooker;
import weft.checker.search.Find;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.fault.Failure;
import weft.kernel.fault.Problem;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Replay;
import weft.kernel.replay.Schedule;
import weft.kernel.replay.ScheduleMismatch;
import weft.kernel.run.WaitGraph;

/** Plays a schedule on the real machine and says what went wrong in it. */
public final class Explainer {
  private final Subject subject;
  private final Schedule schedule;
  private final List<Integer> serials;
  private final Job job;
  private final Cast cast;
  private final Onlooker onlooker;
  private final List<UserThread> concerned = new ArrayList<>();
  private final List<Standing> standings = new ArrayList<>();
  private final List<String> advice = new ArrayList<>();

  /** Plays the schedule once, to see who takes part and how it ends. */
  private Explainer(Subject subject, Code code, Schedule schedule, List<Integer> serials) {
    this.subject = subject;
    this.schedule = schedule;
    this.serials = serials;
    cast = new Cast(subject.image().executable());
    List<Onlooker> made = new ArrayList<>();
    job =
        play(
            subject,
            schedule,
            kernel -> {
              made.add(new Onlooker(kernel, code));
              return cast.andThen(made.get(0));
            },
            () -> cast.inLoop = true);
    onlooker = made.get(0);
    cast.addPendingAccesses(job);
    for (UserThread thread : job.threads()) {
      if (serials.contains(thread.label().serial())) {
        concerned.add(thread);
      }
    }
  }

  /**
   * Explains an execution that violates a property, by what that one execution shows.
   *
   * @param threads the serials of the threads that race, wait for ever or are deadlocked
   */
  public static Counterexample explain(
      Subject subject, Property property, Schedule schedule, List<Integer> threads) {
    Explainer explainer =
        new Explainer(
            subject,
            new Code(subject.image().executable(), subject.systemCalls()),
            schedule,
            threads);
    explainer.require(property);
    Standstill standstill = explainer.standstill(explainer.onlooker.sightings().dealings(), false);
    return explainer.tell(explainer.flawOf(property, standstill), standstill);
  }

  /**
   * Explains what a check found.
   *
   * @param knowsAll whether the dealings are those of every execution
   */
  public static Counterexample explain(
      Origin origin, Find find, Dealings dealings, boolean knowsAll) {
    Explainer explainer =
        new Explainer(origin.subject(), origin.code(), find.schedule(), find.threads());
    explainer.require(find.flaw().property());
    return explainer.tell(find.flaw(), explainer.standstill(dealings, knowsAll));
  }

  private void require(Property property) {
    if (!shows(property)) {
      throw new ScheduleMismatch(
          "it does not end in the violation of " + property.key() + " that it claims");
    }
  }

  private Standstill standstill(Dealings dealings, boolean knowsAll) {
    List<UserThread> stuck = concerned.isEmpty() ? job.threads() : concerned;
    return new Standstill(job, stuck, onlooker, dealings, knowsAll);
  }

  private Flaw flawOf(Property property, Standstill standstill) {
    return switch (property) {
      case FAULTS -> cast.wentOn ? Flaw.MISUSE : Flaw.FAULT;
      case DEADLOCK ->
          job.threads().stream()
                      .noneMatch(
                          thread ->
                              Nap.isAboutToQuit(job.kernel(), thread, onlooker.codeOf(thread)))
                  && standstill.isIdle()
              ? Flaw.IDLE_FOR_EVER
              : Flaw.DEADLOCK;
      case DATA_RACE ->
          concerned.isEmpty()
              ? Flaw.LOST_UPDATE
              : accessOf(0)
                  .judgeRace(
                      accessOf(1), concerned.get(0).process(), onlooker.codeOf(concerned.get(0)));
      default -> Flaw.worstOf(property);
    };
  }

  private Access accessOf(int racer) {
    return Objects.requireNonNull(Access.of(concerned.get(racer)));
  }

  private Counterexample tell(Flaw flaw, Standstill standstill) {
    List<Narrator> narrator = new ArrayList<>();
    play(
        subject,
        schedule,
        kernel -> {
          narrator.add(new Narrator(kernel, cast.sharedWords, flaw.property() == Property.FAULTS));
          return narrator.get(0);
        },
        () -> narrator.get(0).startLoop());
    String summary = summarize(flaw, standstill);
    return new Counterexample(
        flaw.property(),
        schedule,
        List.copyOf(serials),
        narrator.get(0).story(),
        summary,
        List.copyOf(standings),
        flaw,
        List.copyOf(advice));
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
  private boolean shows(Property property) {
    boolean stays =
        schedule.hasLoop()
            || job.threads().stream()
                .allMatch(
                    thread ->
                        (thread.state() == ThreadState.BLOCKED && !thread.isTimed())
                            || onlooker.quits(thread));
    return switch (property) {
      case ASSERTIONS, FAULTS, MUTUAL_EXCLUSION ->
          !cast.failures.isEmpty()
              && Property.brokenBy(cast.failures.get(cast.failures.size() - 1).problem())
                  == property;
      case DATA_RACE ->
          serials.isEmpty()
              ? onlooker.lossOfLatestStep() != null
              : concerned.size() == 2 && Access.race(concerned.get(0), concerned.get(1));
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

  private String summarize(Flaw flaw, Standstill standstill) {
    return switch (flaw) {
      case FAILED_ASSERTION, FAULT, BROKEN_REGION, MISUSE -> failure(flaw);
      case DATA_RACE, FLAG_RACE, ALLOWED_RACE -> race(flaw);
      case LOST_UPDATE -> lostUpdate();
      case DEADLOCK -> {
        standings.addAll(standstill.standings());
        advice.addAll(standstill.advice());
        yield standstill.summary();
      }
      case IDLE, IDLE_FOR_EVER -> {
        standings.addAll(standstill.standings());
        advice.add(standstill.idleAdvice());
        yield standstill.idleSummary();
      }
      case ENDLESS_SPIN, BUSY_WAIT -> spin(flaw);
      case NO_PROGRESS, STARVATION, UNBOUNDED_WAIT -> waiting(flaw.property(), schedule.hasLoop());
    };
  }

  private String failure(Flaw flaw) {
    Failure failure = cast.failures.get(cast.failures.size() - 1);
    if (flaw == Flaw.MISUSE && failure.problem() != Problem.ALREADY_HELD) {
      advice.add(
          "Linux usually lets this pass, though POSIX leaves it undefined, so the check went on past it."
              + (failure.problem() == Problem.NOT_OWNER
                  ? " If one thread is meant to lock and another to unlock, use a semaphore."
                  : failure.problem() == Problem.OBJECT_IN_USE
                      ? " Join the threads that use it first."
                      : ""));
    }
    return failure.message() + " (" + failure.line() + ")";
  }

  private String race(Flaw flaw) {
    String word = concerned.get(0).process().nameOf(accessOf(0).address());
    for (int racer = 0; racer < concerned.size(); racer++) {
      UserThread thread = concerned.get(racer);
      String verb =
          accessOf(racer).atomic()
              ? "atomically use "
              : accessOf(racer).write() ? "write " : "read ";
      standings.add(new Standing(thread.name(), "is about to " + verb + word, thread.line()));
    }
    String meeting =
        Kinds.list(concerned.stream().map(UserThread::name).toList())
            + " can touch "
            + word
            + " at the same moment";
    if (flaw == Flaw.FLAG_RACE) {
      advice.add(
          "An optimizing compiler may read such a flag only once, and loop for ever. Declare it _Atomic, or use it only under one mutex. If it is a lock, that does not make it a good one: check it with --exclusive.");
      return meeting + "; it is a flag that a thread polls, and no update of it is lost";
    }
    return meeting + ", with no lock or other ordering between them";
  }

  private String lostUpdate() {
    Onlooker.Loss loss = Objects.requireNonNull(onlooker.lossOfLatestStep());
    standings.add(new Standing(loss.thread().name(), "stores " + loss.word(), loss.storeLine()));
    advice.add(
        "Keep the other threads out from the load to the store, or make the update one atomic step."
            + (loss.declaredVolatile()
                ? " volatile does neither, and nor does an atomic load and an atomic store."
                : ""));
    return loss.describe();
  }

  private String spin(Flaw flaw) {
    WaitGraph graph = WaitGraph.of(job);
    List<String> spinners = new ArrayList<>();
    for (UserThread thread : job.threads()) {
      standings.add(standing(graph, thread, ""));
      if (cast.movers.containsKey(thread.label().serial())) {
        spinners.add(thread.name());
      }
    }
    String awaited =
        concerned.isEmpty() ? null : cast.gaveUpOn.get(concerned.get(0).label().serial());
    if (awaited != null) {
      return concerned.get(0).name()
          + " retries a timed wait for "
          + awaited
          + " for ever: the time always runs out, since no other thread can end the wait";
    }
    return Kinds.list(spinners)
        + (spinners.size() == 1 ? " goes" : " go")
        + (flaw == Flaw.BUSY_WAIT
            ? " round a loop for as long as the others leave things as they are"
            : subject.blueprint().supervisor().isPresent()
                ? " round a loop for ever, and no other thread can end it"
                : " round a loop that changes nothing, and no other thread can ever change anything either");
  }

  private String waiting(Property property, boolean loops) {
    UserThread waiter = concerned.get(0);
    List<String> regions = new ArrayList<>();
    for (int claim = 0; claim < waiter.wanted().size(); claim++) {
      regions.add(
          waiter.image().executable().objects().get(waiter.wanted().region(claim) - 1).name());
    }
    String wanted = Kinds.list(regions);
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
    String again =
        Kinds.list(others) + (others.size() == 1 ? " gets" : " get") + " in again and again";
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
          prefix
              + (words.isEmpty()
                  ? "keeps going round a loop"
                  : "keeps testing " + Kinds.list(words)),
          cast.pollingLines.getOrDefault(serial, thread.line()));
    }
    return new Standing(
        thread.name(),
        prefix
            + (onlooker.quits(thread)
                ? "has napped, and is taken never to quit"
                : graph.find(thread.label()).orElseThrow().describe()),
        thread.line());
  }
}
