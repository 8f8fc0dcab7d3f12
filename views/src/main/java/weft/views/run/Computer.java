package weft.views.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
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
import weft.kernel.syscall.SystemCalls;
import weft.views.Audience;
import weft.views.BadRequest;

/**
 * The one living machine of a session, and the runs that share it. One host thread uses it at a
 * time.
 *
 * <p>A program that finds the machine idle gets a freshly booted one, with its own settings and the
 * next seed. That is why the seed that a run reports gives the same run on the command line.
 */
public final class Computer {

  /** The least instructions between looks at Ctrl-C; a slow terminal soon shows what they print. */
  public static final int SLICE = 1 << 15;

  /** Many threads need a longer slice, since an endless spin must show within one. */
  private static final int SLICE_PER_THREAD = 1 << 10;

  private final Audience audience;
  private final ProgramLibrary library;
  private final List<Run> runs = new ArrayList<>();
  private final Set<String> ended = new HashSet<>();
  private @Nullable Kernel kernel;
  private long bootSeed;
  private long nextSeed = Math.floorMod(System.nanoTime() / 1000, 999_999) + 1L;
  private final Set<Conclusion> conclusions = EnumSet.noneOf(Conclusion.class);

  public Computer(Audience audience, ProgramLibrary library) {
    this.audience = audience;
    this.library = library;
  }

  /** Returns the kernel, once {@link #reboot} or {@link #start} has booted one. */
  public Kernel kernel() {
    return Objects.requireNonNull(kernel, "the machine has not been booted");
  }

  /** Returns the runs that are not over, oldest first. */
  public List<Run> runs() {
    runs.removeIf(Run::isOver);
    return List.copyOf(runs);
  }

  /** Returns whether this is one of the {@link Run#names} of some job that has ended. */
  public boolean hasEnded(String job) {
    return ended.contains(job);
  }

  /** Returns the seed of the next run that finds the machine idle. Each such run adds 1. */
  public long nextSeed() {
    return nextSeed;
  }

  public void setNextSeed(long seed) {
    nextSeed = seed;
  }

  /** Kills every job, and boots again. */
  public void reboot(Settings settings) {
    for (Run run : runs()) {
      stop(run, Conclusion.KILLED);
    }
    boot(settings, nextSeed);
  }

  private void boot(Settings settings, long seed) {
    bootSeed = seed;
    kernel = new Kernel(settings, new SeededChooser(seed), SystemCalls.STANDARD, library);
  }

  /** Starts a program. It moves when {@link #await} or {@link #advance} is called. */
  public Run start(Program program, OptionalLong seed, long maxSteps, List<RunView> views) {
    List<Run> others = runs();
    if (others.isEmpty()) {
      boot(program.image().settings(), seed.isPresent() ? seed.getAsLong() : nextSeed++);
    } else if (seed.isPresent()) {
      throw busy("--seed needs a freshly booted machine");
    } else {
      requireMachine(program.image().settings(), program.name());
    }
    Run run = new Run(kernel(), program, bootSeed, maxSteps, views);
    runs.add(run);
    if (!others.isEmpty()) {
      markDisturbed();
    }
    return run;
  }

  /** Starts a program on a freshly booted machine, to follow a schedule that is known to fit it. */
  public Run replay(Execution.Scheduled execution, long maxSteps, List<RunView> views) {
    if (!runs().isEmpty()) {
      throw busy("--replay needs a freshly booted machine");
    }
    Replay replay = new Replay(execution.schedule());
    kernel =
        new Kernel(
            execution.program().image().settings(),
            replay,
            SystemCalls.STANDARD,
            execution.program().library(library));
    kernel.keyboard().type(execution.input());
    kernel.keyboard().close();
    Run run = new Run(kernel, execution.program(), 0, maxSteps, views);
    run.follow(replay, execution.shows().map(Counterexample::property).orElse(null));
    runs.add(run);
    return run;
  }

  /** Refuses settings that the machine does not have and cannot get, because jobs are running. */
  public void requireMachine(Settings wanted, String who) {
    for (Setting setting : Setting.values()) {
      String present = kernel().settings().text(setting);
      if (setting.scope() == Setting.Scope.MACHINE
          && wanted.isChosen(setting)
          && !wanted.text(setting).equals(present)) {
        throw busy(
            who + " needs " + setting.key() + " " + wanted.text(setting) + ", not " + present);
      }
    }
  }

  private BadRequest busy(String need) {
    Run first = runs().get(0);
    int pid = first.job().pid();
    return new BadRequest(
        need
            + ", and the machine cannot change while "
            + first.program().name()
            + " is running\n  first 'wait' for it, 'kill "
            + pid
            + "' or 'reboot'");
  }

  private void markDisturbed() {
    for (Run run : runs) {
      run.markDisturbed();
    }
  }

  /**
   * Moves the machine on by up to so many instructions.
   *
   * @return whether anything moved
   */
  public boolean advance(long instructions) {
    long before = kernel().machine().instructions();
    List<Run> turns = runs();
    for (Run run : turns) {
      long share = Math.max(1, instructions / turns.size());
      for (Run other : runs()) {
        share = Math.min(share, other.stepsLeft());
      }
      try {
        run.advance(share);
      } catch (RuntimeException | Error halfway) {
        // The kernel was left in the middle of a step, so nothing may run on it again.
        runs.clear();
        boot(kernel().settings(), nextSeed);
        throw halfway;
      }
      note(run);
    }
    return kernel().machine().instructions() > before;
  }

  /**
   * Runs the machine until a run is over, and gives that run the keyboard.
   *
   * @return false if Ctrl-C came first
   */
  public boolean await(Run run, ProgramInput input) {
    if (!run.isReplay()) {
      kernel().keyboard().reopen();
    }
    while (!run.isOver()) {
      if (audience.isInterrupted()) {
        return false;
      }
      advance(Math.max(SLICE, (long) SLICE_PER_THREAD * kernel().threads().count()));
      audience.flush();
      if (!run.isOver() && run.wantsInput()) {
        type(run, input.nextLine());
      } else if (!run.isOver() && run.isStalled() && !advance(1)) {
        stop(run, Conclusion.DEADLOCK);
      }
    }
    return true;
  }

  private void type(Run run, byte[] line) {
    if (kernel().machine().console().length() + line.length > ProgramInput.MAX_BYTES) {
      stop(run, Conclusion.KILLED);
      throw ProgramInput.tooMuch();
    }
    if (line.length == 0) {
      kernel().keyboard().close();
    } else {
      kernel().keyboard().type(line);
    }
  }

  /** Ends a run now, whatever it is doing. */
  public void stop(Run run, Conclusion reason) {
    if (!run.isOver()) {
      run.conclude(reason);
      note(run);
    }
  }

  /** Kills one process. If the user started it, its whole job goes with it. */
  public void kill(UserProcess process) {
    for (Run run : runs()) {
      if (run.job().pid() == process.pid()) {
        stop(run, Conclusion.KILLED);
        return;
      }
    }
    if (!process.hasEnded()) {
      markDisturbed();
      kernel().processManager().end(process, ProcessManager.STATUS_KILLED, null);
      kernel().dispatcher().rouseCores();
    }
  }

  private void note(Run run) {
    if (run.isOver()) {
      conclusions.add(run.conclusion());
      ended.addAll(run.names());
    }
  }

  /** Returns the ends that runs have come to, in the foreground or not. */
  public Set<Conclusion> conclusions() {
    return EnumSet.copyOf(conclusions);
  }
}
