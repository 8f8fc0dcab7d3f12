package weft.shell.command;

import java.util.List;
import java.util.OptionalLong;
import weft.shell.Session;
import weft.shell.debug.Debugger;
import weft.shell.host.ExitCode;
import weft.views.run.Execution;
import weft.views.run.Program;

/** Opens the debugger. */
final class DebugCommand extends Command {
  DebugCommand() {
    super("debug", "[PROG] [-- ARGS]", "step through a program, forwards and backwards");
  }

  @Override
  public List<Flag> flags() {
    return Programs.flagsWith(RunCommand.SEED, Replays.REPLAY, RunCommand.TRACE_KERNEL);
  }

  private static List<Flag> choosingFlags() {
    return Programs.flagsWith(RunCommand.SEED, Replays.REPLAY);
  }

  @Override
  public String details() {
    return """
        In the shell, debug alone opens the execution in which the last run or check failed.
        Inside, 'help' lists the commands: those of gdb, and 'step THREAD', 'back' and 'why'.
        """;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    return new Debugger(
            session, execution(session, arguments, this), arguments.has(RunCommand.TRACE_KERNEL))
        .run();
  }

  /**
   * Returns the execution that the arguments choose: a new one, a saved one or the last failure.
   */
  static Execution execution(Session session, Arguments arguments, Command command) {
    if (arguments.operands(0, Integer.MAX_VALUE).isEmpty()) {
      if (choosingFlags().stream().anyMatch(arguments::has) || !arguments.rest().isEmpty()) {
        throw arguments.misuse("these options need a PROG");
      }
      String need =
          session.isShell() ? ", since no run or check has failed that it could open" : "";
      return session
          .lastFailure()
          .orElseThrow(() -> arguments.misuse(command.name() + " needs PROG" + need));
    }
    List<String> names = Programs.names(arguments);
    OptionalLong seed = arguments.number(RunCommand.SEED, Long.MIN_VALUE);
    if (arguments.has(Replays.REPLAY)) {
      if (seed.isPresent()) {
        throw arguments.misuse("a schedule leaves nothing to chance; leave out --seed");
      }
      return Replays.load(session, arguments, names);
    }
    Program program = Programs.load(session, arguments, names);
    return new Execution.Seeded(
        program, seed.orElse(session.computer().nextSeed()), new byte[0], 0);
  }
}
