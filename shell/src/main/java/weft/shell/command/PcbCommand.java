package weft.shell.command;

import java.util.List;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.views.report.ControlBlocks;
import weft.views.report.ThreadNames;
import weft.views.run.Board;

/** Draws the control blocks of a thread or a process. */
final class PcbCommand extends ShellCommand {
  PcbCommand() {
    super("pcb", "THREAD|PID [JOB]", "show the control blocks of a thread and its process");
  }

  @Override
  public String details() {
    return """
        THREAD is a name from 'ps', or its beginning. Where two processes have a thread of one name,
        put the pid first, as in 2:main. JOB says where to look, if a stopped or deadlocked job has one too.
        """;
  }

  @Override
  public List<String> completions(Session session, List<String> operandsSoFar) {
    return session.computer().boards().stream()
        .flatMap(board -> board.kernel().threads().peekAll().stream())
        .map(UserThread::name)
        .distinct()
        .toList();
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    List<String> words = arguments.operands(1, 2);
    String word = words.get(0);
    if (word.matches("%.*|[0-9]+")) {
      arguments.operand();
      JobNames.Named named =
          JobNames.find(session, word)
              .orElseThrow(
                  () ->
                      new UserError(
                          "process " + word + " has ended, and its control block is gone"));
      new ControlBlocks(named.job().board().kernel(), session.out()).print(named.process());
      return ExitCode.OK;
    }
    List<Board> boards =
        words.size() > 1
            ? List.of(JobNames.require(session, words.get(1)).job().board())
            : JobNames.newestFirst(session);
    Kernel kernel =
        boards.stream()
            .filter(
                board -> !ThreadNames.fitting(board.kernel().threads().peekAll(), word).isEmpty())
            .findFirst()
            .orElse(boards.get(0))
            .kernel();
    new ControlBlocks(kernel, session.out())
        .print(ThreadNames.find(kernel.threads().peekAll(), word));
    return ExitCode.OK;
  }
}
