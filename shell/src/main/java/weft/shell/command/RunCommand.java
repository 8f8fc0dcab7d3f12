package weft.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.OutputFile;
import weft.views.check.ReplayView;
import weft.views.page.RunPage;
import weft.views.report.JsonView;
import weft.views.report.OutputView;
import weft.views.report.ReportView;
import weft.views.report.StatisticsView;
import weft.views.report.TraceView;
import weft.views.report.WarningsView;
import weft.views.run.Computer;
import weft.views.run.Execution;
import weft.views.run.Program;
import weft.views.run.Run;
import weft.views.run.RunView;

/** Runs a program on the session's machine, with the views that its flags ask for. */
final class RunCommand extends Command {
  static final Flag SEED = new Flag("--seed", "N", "the same seed gives the same run again");
  private static final Flag MAX_STEPS =
      new Flag("--max-steps", "N", "stop after N instructions, with exit code 3");
  private static final Flag TRACE =
      new Flag("--trace", "", "show each line executed, in a column for each thread");
  static final Flag TRACE_KERNEL =
      new Flag("--trace-kernel", "", "also show traps, interrupts, switches and the scheduler");
  private static final Flag STATS =
      new Flag("--stats", "", "show where the time of each thread and core went");

  RunCommand() {
    super("run", "PROG [-- ARGS] [&]", "run a program");
  }

  @Override
  public List<Flag> flags() {
    return Programs.flagsWith(
        SEED,
        Replays.REPLAY,
        MAX_STEPS,
        TRACE,
        TRACE_KERNEL,
        STATS,
        SavedFiles.SAVE_FILES,
        Flag.JSON,
        Flag.HTML);
  }

  @Override
  public String details() {
    return """
        PROG is a bundled name, a source file, an executable, or several C files,
        which are linked. Its output goes to standard output, and all else to
        standard error. Ctrl-C ends it. In the shell, Ctrl-Z stops it until 'fg',
        and & starts it in the background, on the cores that all jobs share.
        """;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    OptionalLong seed = arguments.number(SEED, Long.MIN_VALUE);
    long maxSteps = arguments.number(MAX_STEPS, 1).orElse(Run.UNLIMITED);
    Computer computer = session.computer();
    JobAudience audience = new JobAudience(session);
    Run run;
    if (!arguments.has(Replays.REPLAY)) {
      Program program = Programs.load(session, arguments, Programs.names(arguments));
      run =
          computer.start(
              program, seed, maxSteps, views(session, audience, arguments, program, null));
    } else if (seed.isPresent() || arguments.isBackground()) {
      throw arguments.misuse(
          "--replay takes the whole machine and leaves nothing to chance, so it goes with neither --seed nor &");
    } else {
      Execution.Scheduled replayed = Replays.load(session, arguments, Programs.names(arguments));
      run =
          computer.replay(
              replayed,
              maxSteps,
              views(session, audience, arguments, replayed.program(), replayed));
    }
    audience.open();
    if (!arguments.isBackground()) {
      return Foreground.run(session, run);
    }
    run.setBackground(true);
    session.host().plainOutlet().err().println(run.title());
    return ExitCode.OK;
  }

  private static List<RunView> views(
      Session session,
      JobAudience audience,
      Arguments arguments,
      Program program,
      Execution.@Nullable Scheduled replayed) {
    Host host = session.host();
    boolean json = arguments.has(Flag.JSON);
    OutputView output = new OutputView(audience, json);
    StatisticsView statistics =
        arguments.has(STATS) ? new StatisticsView(json ? null : audience) : null;
    WarningsView warnings = new WarningsView(program.executable());
    List<RunView> views = new ArrayList<>(List.of(output, warnings));
    if (arguments.has(TRACE) || arguments.has(TRACE_KERNEL)) {
      views.add(new TraceView(audience, arguments.has(TRACE_KERNEL)));
    }
    if (statistics != null) {
      views.add(statistics);
    }
    views.add(
        replayed != null && replayed.shows().isPresent()
            ? new ReplayView(audience, replayed.shows().get())
            : new ReportView(audience, warnings));
    if (json) {
      views.add(new JsonView(audience.out(), output, warnings, statistics));
    }
    arguments
        .value(SavedFiles.SAVE_FILES)
        .ifPresent(folder -> views.add(new SavedFiles(host, folder, audience)));
    views.add(new FailureKeeper(session, replayed));
    if (arguments.has(Flag.HTML)) {
      OutputFile file = PageFile.named(host, arguments, program, Replays.REPLAY);
      views.add(new RunPage(file::write, replayed == null ? null : replayed.shows().orElse(null)));
    }
    views.add(audience);
    return views;
  }

  /** Leaves a failed run in the session, where the debugger finds it. */
  private static final class FailureKeeper implements RunView {
    private final Session session;

    private final @Nullable Execution replayed;

    FailureKeeper(Session session, @Nullable Execution replayed) {
      this.replayed = replayed;
      this.session = session;
    }

    @Override
    public void finish(Run run) {
      if (run.conclusion().isFailure()) {
        byte[] input = run.job().kernel().machine().console().typed();
        session.setLastFailure(
            run.isReproducible()
                ? new Execution.Seeded(run.program(), run.seed(), input, run.instructions())
                : replayed == null ? null : replayed.with(run.program()));
      }
    }
  }
}
