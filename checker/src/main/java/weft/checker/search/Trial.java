package weft.checker.search;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.checker.Flaw;
import weft.checker.model.Clock;
import weft.checker.model.Origin;
import weft.checker.observe.Idleness;
import weft.checker.observe.Nap;
import weft.checker.observe.Onlooker;
import weft.checker.observe.Sightings;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Recorder;

/**
 * One execution on a real machine, outside the search, that is watched for flaws. Recording is
 * slow, so only a trial that has found something new is made again with a recorder.
 */
final class Trial implements Chooser, Consumer<Event> {
  final Job job;
  private final Origin origin;
  private final Sightings seen;
  private final Map<Flaw, Find> finds;
  private final Chooser dice;
  private final boolean directed;
  private final @Nullable Recorder recorder;
  private final Set<Integer> napped = new HashSet<>();
  private boolean foundSomethingNew;
  private boolean hasEnded;
  private boolean goesOn;

  /**
   * How far the {@link Clock} is ahead of the machine, whose directed threads do not really sleep.
   */
  private int slept;

  /**
   * Boots the machine.
   *
   * @param directed whether the caller says which thread steps, in place of the scheduler
   */
  Trial(
      Origin origin,
      Sightings seen,
      Map<Flaw, Find> finds,
      long seed,
      boolean directed,
      boolean recorded) {
    this.origin = origin;
    this.seen = seen;
    this.finds = finds;
    this.directed = directed;
    dice = new SeededChooser(seed);
    Recorder writer = recorded ? new Recorder() : null;
    recorder = writer;
    job =
        origin.start(
            this,
            kernel -> {
              if (writer != null) {
                kernel.events().listen(Level.INSTRUCTION, writer);
              }
            });
    job.kernel().events().listen(directed ? Level.KERNEL : Level.OUTPUT, this);
  }

  @Override
  public int pick(Choice choice, int options) {
    return dice.pick(choice, options);
  }

  @Override
  public int confirm(Choice choice, int proposal) {
    goesOn |= choice == Choice.GO_ON;
    return switch (choice) {
      case GO_ON -> 1;
      case REST -> directed ? roll(8) / 7 : proposal;
      case CLOCK -> Clock.plus(proposal, slept);
      default -> proposal;
    };
  }

  int roll(int options) {
    return dice.pick(Choice.THREAD, options);
  }

  @Override
  public void accept(Event event) {
    if (event.detail() instanceof Detail.Failed failed) {
      Flaw flaw = Flaw.of(failed.failure().problem(), goesOn);
      note(flaw, List.of());
      hasEnded |= flaw.endsExecution();
      goesOn = false;
    } else if (event.detail() instanceof Detail.Called called) {
      UserThread thread =
          Objects.requireNonNull(job.kernel().threads().peek(event.thread().slot()));
      slept = Clock.after(slept, called.call(), called.a0(), called.a1(), called.a2());
      seen.dealings().note(job.kernel(), thread, Onlooker.kindOf(thread), called.call());
      if (thread.imageNumber() == 0
          && Nap.after(
              napped.contains(event.thread().serial()),
              job.kernel(),
              thread,
              Onlooker.kindOf(thread),
              origin.code(),
              seen)) {
        napped.add(event.thread().serial());
      } else {
        napped.remove(event.thread().serial());
      }
    }
  }

  /** Returns whether a failure has ended the execution. */
  boolean hasEnded() {
    return hasEnded;
  }

  boolean isRecorded() {
    return recorder != null;
  }

  boolean foundSomethingNew() {
    return foundSomethingNew;
  }

  /** Returns whether this thread has napped, and would now end the program under the others. */
  boolean isQuitting(UserThread thread) {
    return napped.contains(thread.label().serial())
        && Nap.isAboutToQuit(job.kernel(), thread, origin.code())
        && Nap.cutsOthersOff(job.kernel(), thread, origin.code());
  }

  /** Notes that no thread can move any more, but for a main that is quitting. */
  void noteStandstill() {
    Map<Boolean, List<UserThread>> quits =
        job.threads().stream()
            .filter(thread -> !thread.isDaemon())
            .collect(Collectors.partitioningBy(this::isQuitting));
    List<UserThread> stuck = quits.getOrDefault(false, List.of());
    List<UserThread> quitting = quits.getOrDefault(true, List.of());
    Onlooker programs = new Onlooker(job.kernel(), origin.code());
    boolean idle =
        new Idleness(job.kernel(), seen.dealings(), Onlooker::kindOf, programs::codeOf)
            .areIdle(stuck, quitting, false);
    note(!idle ? Flaw.DEADLOCK : quitting.isEmpty() ? Flaw.IDLE_FOR_EVER : Flaw.IDLE, stuck);
  }

  /** Marks what follows as a loop. */
  void startLoop() {
    if (recorder != null) {
      recorder.startLoop();
    }
  }

  /** Notes that the execution so far shows a flaw, which is about these threads. */
  void note(Flaw flaw, List<UserThread> threads) {
    if (!hasEnded && !finds.containsKey(flaw)) {
      foundSomethingNew = true;
      if (recorder != null) {
        finds.put(
            flaw,
            new Find(
                flaw,
                recorder.schedule(),
                threads.stream().map(thread -> thread.label().serial()).toList()));
      }
    }
  }
}
