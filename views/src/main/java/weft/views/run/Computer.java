package weft.views.run;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.checker.Counterexample;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Kernel;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.process.ProcessManager;
import weft.kernel.process.UserProcess;
import weft.kernel.replay.Replay;
import weft.views.Audience;
import weft.views.BadRequest;

/**
 * The living machine of a session, and the runs that share it. One host thread uses it at a time.
 *
 * <p>A program that finds the machine idle gets a freshly booted one, with its own settings and the
 * next seed. That is why the seed that a run reports gives the same run on the command line. A job
 * that is stopped or stuck does not make the machine busy: it stays behind on its own {@link
 * Board}.
 */
public final class Computer {
  /** The least instructions between looks at Ctrl-C; a slow terminal soon shows what they print. */
  public static final int SLICE = 1 << 15;

  /** Many threads need a longer slice, since an endless spin must show within one. */
  private static final int SLICE_PER_THREAD = 1 << 10;

  private final Audience audience;
  private final ProgramLibrary library;
  private final JobTable jobs = new JobTable();

  /** The board that a new job joins, if it is busy. */
  private @Nullable Board present;

  private long nextSeed = Math.floorMod(System.nanoTime() / 1000, 999_999) + 1L;

  public Computer(Audience audience, ProgramLibrary library) {
    this.audience = audience;
    this.library = library;
  }

  private Board present() {
    return Objects.requireNonNull(present, "the machine has not been booted");
  }

  /** Returns the kernel, once {@link #reboot} or {@link #start} has booted one. */
  public Kernel kernel() {
    return present().kernel();
  }

  public JobTable jobs() {
    return jobs;
  }

  /** Returns the boards that have a job, with the present one last; or else that one alone. */
  public List<Board> boards() {
    Set<Board> boards = new LinkedHashSet<>();
    for (Run run : jobs.all()) {
      boards.add(run.board());
    }
    if (boards.remove(present()) || boards.isEmpty()) {
      boards.add(present());
    }
    return List.copyOf(boards);
  }

  /** Returns the runs that are neither over nor stopped, oldest first. */
  public List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    for (Run run : jobs.all()) {
      if (!run.isOver() && !run.board().isStopped()) {
        runs.add(run);
      }
    }
    return runs;
  }

  /** Returns whether a new job would have to share the machine. */
  public boolean isBusy() {
    return present != null && present.isBusy();
  }

  /** Returns the seed of the next run that finds the machine idle. Each such run adds 1. */
  public long nextSeed() {
    return nextSeed;
  }

  public void setNextSeed(long seed) {
    nextSeed = seed;
  }

  /** Kills every job, and boots again. */
  public void reboot(Settings settings, Extensions with) {
    killAll();
    boot(settings, with, nextSeed);
  }

  /** Gives the machine these settings, or refuses those that it is too busy to take. */
  public void configure(Settings all, Settings changed, Extensions with) {
    if (isBusy()) {
      requireMachine(changed, "that");
    } else {
      boot(all, with, nextSeed);
    }
  }

  private void boot(Settings settings, Extensions with, long seed) {
    present =
        new Board(
            new Kernel(settings, new SeededChooser(seed), with.blueprint(), library), with, seed);
  }

  /** Starts a program. It moves when {@link #await} or {@link #advance} is called. */
  public Run start(Program program, OptionalLong seed, long maxSteps, List<RunView> views) {
    boolean shares = isBusy();
    if (!shares) {
      boot(
          program.image().settings(),
          program.extensions(),
          seed.isPresent() ? seed.getAsLong() : nextSeed++);
    } else if (seed.isPresent()) {
      throw busy("--seed needs a freshly booted machine");
    } else {
      requireMachine(program.image().settings(), program.name());
      for (Extensions.Loaded needed : program.extensions().usedBy(program.executable())) {
        if (!present().extensions().has(needed.digest())) {
          throw busy(program.name() + " needs a kernel with " + needed.path() + " as it is now");
        }
      }
    }
    Run run = launch(program, maxSteps, views);
    if (shares) {
      present().markDisturbed();
    }
    return run;
  }

  /** Starts a program on a freshly booted machine, to follow a schedule that is known to fit it. */
  public Run replay(Execution.Scheduled execution, long maxSteps, List<RunView> views) {
    if (isBusy()) {
      throw busy("--replay needs a freshly booted machine");
    }
    Replay replay = new Replay(execution.schedule());
    Kernel kernel =
        new Kernel(
            execution.program().image().settings(),
            replay,
            execution.program().blueprint(),
            execution.program().library(library));
    kernel.keyboard().type(execution.input());
    kernel.keyboard().close();
    present = new Board(kernel, execution.program().extensions(), 0);
    Run run = launch(execution.program(), maxSteps, views);
    run.follow(replay, execution.shows().map(Counterexample::property).orElse(null));
    return run;
  }

  private Run launch(Program program, long maxSteps, List<RunView> views) {
    Run run = new Run(present(), jobs, program, maxSteps, views);
    jobs.add(run);
    jobs.avoidPidsOf(present());
    return run;
  }

  /** Refuses settings that the machine does not have and cannot get, because jobs are running. */
  private void requireMachine(Settings wanted, String who) {
    for (Setting setting : Setting.values()) {
      String inForce = kernel().settings().text(setting);
      if (setting.scope() == Setting.Scope.MACHINE
          && wanted.isChosen(setting)
          && !wanted.text(setting).equals(inForce)) {
        throw busy(
            who + " needs " + setting.key() + " " + wanted.text(setting) + ", not " + inForce);
      }
    }
  }

  private BadRequest busy(String need) {
    Run first = present().runs().get(0);
    return new BadRequest(
        need
            + ", and the machine cannot change while "
            + first.program().name()
            + " is running\n  first 'wait' for it, 'kill "
            + first.handle()
            + "' or 'reboot'");
  }

  /**
   * Moves each board on by up to so many instructions.
   *
   * @return whether anything moved
   */
  public boolean advance(long instructions) {
    boolean moved = false;
    for (Board board : boards()) {
      moved |= advance(board, instructions);
    }
    return moved;
  }

  private boolean advance(Board board, long instructions) {
    try {
      boolean moved = board.advance(instructions);
      jobs.avoidPidsOf(present());
      return moved;
    } catch (RuntimeException | Error halfway) {
      // The kernel was left in the middle of a step, so nothing may run on it again.
      board.jobs().forEach(jobs::drop);
      if (board.equals(present)) {
        boot(kernel().settings(), board.extensions(), nextSeed);
      }
      throw halfway;
    }
  }

  /**
   * Runs the machine until a run is over, and gives that run the keyboard.
   *
   * @return false if Ctrl-C or Ctrl-Z came first
   */
  public boolean await(Run run, ProgramInput input) {
    Board board = run.board();
    board.giveKeyboard(run);
    while (!run.isOver()) {
      if (audience.isInterrupted()) {
        return false;
      }
      advance(Math.max(SLICE, (long) SLICE_PER_THREAD * board.kernel().threads().count()));
      audience.flush();
      if (!run.isOver() && run.wantsInput()) {
        byte[] line = input.nextLine();
        if (!audience.isInterrupted()) {
          type(run, line);
        }
      } else if (!run.isOver() && run.isStalled() && !advance(board, 1)) {
        end(run, Conclusion.DEADLOCK);
      }
    }
    return true;
  }

  private void type(Run run, byte[] line) {
    Kernel kernel = run.board().kernel();
    if (kernel.machine().console().length() + line.length > ProgramInput.MAX_BYTES) {
      end(run, Conclusion.KILLED);
      throw ProgramInput.tooMuch();
    }
    if (line.length == 0) {
      kernel.keyboard().close();
    } else {
      kernel.keyboard().type(line);
    }
  }

  /** Stops a run, and with it its board, until {@link #resume}. */
  public void suspend(Run run) {
    run.setStopped(true);
  }

  /** Lets a run's board go on. New jobs join it, unless the machine is busy with others. */
  public void resume(Run run) {
    if (!isBusy()) {
      present = run.board();
      jobs.avoidPidsOf(present);
    }
    for (Run sharer : run.board().runs()) {
      sharer.setStopped(false);
    }
  }

  /** Ends a run now, whatever it is doing. */
  public void end(Run run, Conclusion reason) {
    if (!run.isOver()) {
      run.conclude(reason);
    }
  }

  /** Kills one process of a run. With its first, or any of a stuck one, the whole job goes. */
  public void kill(Run run, UserProcess process) {
    if (run.isOver()) {
      jobs.discard(run);
    } else if (run.job().pid() == process.pid()) {
      end(run, Conclusion.KILLED);
    } else if (!process.hasEnded()) {
      Kernel kernel = run.board().kernel();
      run.board().markDisturbed();
      kernel.processManager().end(process, ProcessManager.STATUS_KILLED, null);
      kernel.dispatcher().rouseCores();
    }
  }

  /** Kills the jobs that are not over, and forgets those that were kept. */
  public void killAll() {
    for (Run run : jobs.all()) {
      end(run, Conclusion.KILLED);
      jobs.drop(run);
    }
  }
}
