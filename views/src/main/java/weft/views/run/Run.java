package weft.views.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import weft.checker.Property;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.LaunchException;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.fault.Failure;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Replay;
import weft.kernel.run.Runner;
import weft.views.BadRequest;
import weft.views.text.Text;

/** One job on the {@link Computer}, from its start to its conclusion, with the views of it. */
public final class Run {
  /** The step limit of a run that has none. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private final JobTable table;
  private final long maxSteps;
  private final List<RunView> views;
  private final Listener listener;
  private final List<Consumer<CoreEvent>> coreWatchers = new ArrayList<>();
  private final long firstInstruction;
  private final Runner runner;
  private Program program;
  private Board board;
  private Job job;
  private String letter = "";
  private boolean background;
  private boolean stopped;
  private @Nullable Replay replay;
  private @Nullable Property claimed;
  private boolean reproducible = true;
  private Runner.Result latest = Runner.Result.UNFINISHED;
  private @Nullable Conclusion conclusion;

  Run(Board board, JobTable table, Program program, long maxSteps, List<RunView> views) {
    Kernel kernel = board.kernel();
    this.board = board;
    this.table = table;
    this.program = program;
    this.maxSteps = maxSteps;
    this.views = List.copyOf(views);
    firstInstruction = kernel.machine().instructions();
    // The views must hear the first threads being made, so the pid is needed before the launch.
    listener = new Listener(this.views, kernel.processes().freeIndex() + 1);
    Level deepest = Level.OUTPUT;
    for (RunView view : views) {
      view.start(kernel);
      deepest = view.level().compareTo(deepest) > 0 ? view.level() : deepest;
      if (view.watchesCores()) {
        coreWatchers.add(view::accept);
      }
    }
    kernel.events().listen(deepest, listener);
    for (Consumer<CoreEvent> watcher : coreWatchers) {
      kernel.events().watchCores(watcher);
    }
    try {
      job = kernel.launch(program.image());
    } catch (LaunchException noRoom) {
      stopListening(kernel);
      throw new BadRequest(String.valueOf(noRoom.getMessage()));
    }
    runner = new Runner(job);
  }

  private void stopListening(Kernel kernel) {
    kernel.events().stopListening(listener);
    for (Consumer<CoreEvent> watcher : coreWatchers) {
      kernel.events().stopWatchingCores(watcher);
    }
  }

  public Program program() {
    return program;
  }

  /** Has it name its files anew, as after a change of folder. */
  public void renameFiles(UnaryOperator<String> rename) {
    program = program.withFilesRenamed(rename);
  }

  /**
   * Returns the job. Unless it is kept, it is gone from the kernel once the views have finished.
   */
  public Job job() {
    return job;
  }

  public Board board() {
    return board;
  }

  /** Has a run that is over live on in a copy of its board. */
  void moveTo(Board copy) {
    board = copy;
    job = new Job(copy.kernel(), job.pid());
  }

  /** Returns its pid, or the letter that it got when a newer process took that. */
  public String label() {
    return hasLetter() ? letter : "" + job.pid();
  }

  public boolean hasLetter() {
    return !letter.isEmpty();
  }

  void setLetter(String letter) {
    this.letter = letter;
  }

  /** Returns the shortest word that names it in a command: {@code 1} or {@code %a}. */
  public String handle() {
    return hasLetter() ? "%" + letter : label();
  }

  /** Returns, for example, {@code [1] barber}. */
  public String title() {
    return "[" + label() + "] " + Text.oneLine(program.name());
  }

  /** Returns one line that says how it ended. */
  public String summary() {
    return title() + ": " + conclusion().name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Returns the words by which the user may mean this job. */
  public List<String> names() {
    String name = program.executable().name();
    return List.of(handle(), "%" + label(), program.name(), name, "%" + name);
  }

  /** Returns what it is doing. Of the runs that are over, only a kept one may be asked. */
  public JobState state() {
    if (isOver()) {
      return conclusion == Conclusion.DEADLOCK ? JobState.DEADLOCKED : JobState.SPINS;
    }
    if (board.isStopped()) {
      return stopped ? JobState.STOPPED : JobState.HELD_UP;
    }
    return switch (job.status()) {
      case WAITING_FOR_INPUT -> JobState.WAITS_FOR_INPUT;
      case WAITING_FOR_OTHERS -> JobState.WAITS_FOR_JOB;
      case RUNNING, STUCK, ENDED -> JobState.RUNNING;
    };
  }

  /** Returns whether the user does other things meanwhile, so that its report must name it. */
  public boolean isBackground() {
    return background;
  }

  public void setBackground(boolean background) {
    this.background = background;
  }

  /** Returns whether Ctrl-Z has stopped it. */
  public boolean isStopped() {
    return stopped;
  }

  void setStopped(boolean stopped) {
    this.stopped = stopped;
  }

  /** Returns the seed with which the machine was booted. */
  public long seed() {
    return board.seed();
  }

  /** Returns whether the seed alone gives this run again: it had the machine to itself. */
  public boolean isReproducible() {
    return reproducible;
  }

  void markDisturbed() {
    reproducible = false;
  }

  /** Returns how many instructions the whole machine has executed since this run began. */
  public long instructions() {
    return job.kernel().machine().instructions() - firstInstruction;
  }

  long stepsLeft() {
    return maxSteps - instructions();
  }

  public boolean isOver() {
    return conclusion != null;
  }

  public Conclusion conclusion() {
    return Objects.requireNonNull(conclusion, "the run is not over");
  }

  /** Returns whether it waits for another job, and nothing on the machine moved when last tried. */
  boolean isStalled() {
    return latest == Runner.Result.DEADLOCK;
  }

  /** Returns whether a thread waits for console input, even if others still run. */
  boolean wantsInput() {
    for (UserThread reader : job.kernel().keyboard().waiters()) {
      if (reader.label().job() == job.pid()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Has the run follow a schedule first. A counterexample's ends it; after any other it goes on.
   */
  void follow(Replay schedule, @Nullable Property violated) {
    replay = schedule;
    claimed = violated;
    reproducible = false;
  }

  /** Returns whether it follows a schedule, which brings its own input. */
  public boolean isReplay() {
    return replay != null;
  }

  private void advance(Replay schedule, long moves) {
    for (long done = 0; done < moves && !schedule.isOver(); done++) {
      schedule.advance(job.kernel());
    }
    views.forEach(RunView::pause);
    if (schedule.isOver() && claimed != null) {
      conclude(
          switch (claimed) {
            case DEADLOCK -> Conclusion.DEADLOCK;
            case ENDLESS_SPIN -> Conclusion.ENDLESS_SPIN;
            default -> Conclusion.SHOWN;
          });
    } else if (stepsLeft() <= 0) {
      conclude(Conclusion.STEP_LIMIT);
    }
  }

  /** Runs the machine for up to so many instructions, and concludes if the job has a result. */
  void advance(long instructions) {
    if (replay != null && (!replay.isOver() || claimed != null)) {
      advance(replay, instructions);
    } else {
      advanceFreely(instructions);
    }
    for (RunView view : views) {
      if (!isOver() && view.isCutOff()) {
        conclude(Conclusion.KILLED);
      }
    }
  }

  private void advanceFreely(long instructions) {
    latest = runner.run(instructions);
    for (RunView view : views) {
      view.pause();
    }
    switch (latest) {
      case FINISHED, FAULT, VIOLATION -> conclude(Conclusion.FINISHED);
      case ENDLESS_SPIN -> conclude(Conclusion.ENDLESS_SPIN);
      case DEADLOCK -> {
        // A job that waits on a published object may be woken by one that is started later.
        if (job.status() != Job.Status.WAITING_FOR_OTHERS) {
          conclude(Conclusion.DEADLOCK);
        }
      }
      case UNFINISHED, NEEDS_INPUT -> {
        if (stepsLeft() <= 0) {
          conclude(Conclusion.STEP_LIMIT);
        }
      }
    }
  }

  /** Ends the run. A failure in any of its processes outweighs the reason that is given. */
  void conclude(Conclusion reason) {
    Failure failure = job.failure().orElse(null);
    conclusion =
        failure == null
            ? reason
            : failure.problem().isFault() ? Conclusion.FAULT : Conclusion.VIOLATION;
    stopListening(job.kernel());
    try {
      for (RunView view : views) {
        view.finish(this);
      }
    } finally {
      table.retire(this);
    }
  }

  private static final class Listener implements Consumer<Event> {
    private final List<RunView> views;
    private final int pid;

    Listener(List<RunView> views, int pid) {
      this.views = views;
      this.pid = pid;
    }

    @Override
    public void accept(Event event) {
      if (event.thread().job() == pid) {
        for (RunView view : views) {
          if (event.detail().level().compareTo(view.level()) <= 0) {
            view.accept(event);
          }
        }
      }
    }
  }
}
