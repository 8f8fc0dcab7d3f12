package weft.shell.repl;

import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import weft.shell.Session;
import weft.shell.command.Commands;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.Prompt;
import weft.shell.host.Redirection;
import weft.shell.host.UserError;
import weft.views.run.Conclusion;
import weft.views.text.Style;
import weft.views.text.Text;
import weft.views.text.Words;

/**
 * Reads commands and carries them out. Background jobs move while a person sits at the prompt. With
 * piped input they move by a fixed amount after each line, so a script gives the same output for
 * the same seed.
 */
public final class Shell {
  private static final int STEPS_BETWEEN_LINES = 25;
  private static final String PROMPT = "weft> ";

  private final Session session;
  private final Host host;

  /**
   * Tab looks at jobs that move meanwhile. The lock is fair, so a busy job cannot keep it waiting.
   */
  private final Lock machine = new ReentrantLock(true);

  /** How many lines the last command printed for a person to read. */
  private long answerLines;

  public Shell(Session session) {
    this.session = session;
    this.host = session.host();
  }

  /** Returns, for piped input, the worst exit code of its commands and jobs. */
  public ExitCode run() {
    session.setShell(true);
    session.computer().jobs().keepStuck(this::tell);
    Prompt prompt = host.prompt("shell", this::complete);
    if (host.isInteractive()) {
      host.screen().catchCtrlZ();
    }
    ExitCode worst = ExitCode.OK;
    // Ctrl-C ends a script, but for a person only the command that is running.
    while (session.isShell() && (host.isInteractive() || !host.interrupt().isRaised())) {
      String line = read(prompt);
      if (line == null) {
        break;
      }
      if (host.isInteractive()) {
        executeTypedLine(line);
      } else {
        worst = worst.worse(executeScriptLine(line));
      }
    }
    host.showBacklog();
    session.computer().killAll();
    if (host.interrupt().isRaised()) {
      worst = worst.worse(ExitCode.LIMIT);
    }
    for (Conclusion conclusion : session.computer().jobs().conclusions()) {
      worst = worst.worse(ExitCode.of(conclusion));
    }
    if (host.hasLostOutput()) {
      worst = ExitCode.BAD_INPUT;
    }
    return host.isInteractive() ? ExitCode.OK : worst;
  }

  private List<String> complete(List<String> before, String begun) {
    machine.lock();
    try {
      return new Completer(session).candidates(before, begun);
    } finally {
      machine.unlock();
    }
  }

  /** Tells a person what has become of a job. A script's output stays free of such remarks. */
  private void tell(String news) {
    if (host.isInteractive()) {
      host.plainOutlet().err().paragraph(0, Style.FAINT, news);
    }
  }

  private @Nullable String read(Prompt prompt) {
    host.flush();
    if (!host.isInteractive()
        || (session.computer().runs().isEmpty() && host.backlog().isEmpty())) {
      return prompt.read(PROMPT);
    }
    Background background = new Background(session, prompt, machine, answerLines);
    try {
      return prompt.read(PROMPT);
    } finally {
      moveJobs(background::stop);
    }
  }

  private void executeTypedLine(String line) {
    host.interrupt().clear();
    if (line.isBlank()) {
      host.showBacklog();
    }
    long before = linesPrinted();
    int running = session.computer().runs().size();
    execute(line);
    host.out().endLine();
    // After "run PROG &" or "bg", it is the job's output that the user wants to see.
    answerLines = session.computer().runs().size() > running ? 0 : linesPrinted() - before;
  }

  private long linesPrinted() {
    return host.out().lines() + host.err().lines();
  }

  private ExitCode executeScriptLine(String line) {
    int number = host.in().lineNumber();
    ExitCode code = execute(line);
    if (code == ExitCode.BAD_INPUT) {
      host.err()
          .paragraph("  in line " + number + " of the script: " + Text.clip(line.strip(), 60));
    }
    if (session.isShell() && !Words.split(line).list().isEmpty()) {
      return code.worse(moveJobs(() -> session.computer().advance(STEPS_BETWEEN_LINES)));
    }
    return code;
  }

  private ExitCode moveJobs(Runnable move) {
    return Commands.guarded(
        session,
        () -> {
          move.run();
          return ExitCode.OK;
        });
  }

  private ExitCode execute(String line) {
    TypedCommand command;
    Redirection files;
    try {
      command = TypedCommand.parse(host, line);
      files = command.redirection(host);
    } catch (UserError mistake) {
      host.err().paragraph(0, Style.WARNING, "weft: " + mistake.getMessage());
      return ExitCode.BAD_INPUT;
    }
    if (command.words().isEmpty()) {
      return ExitCode.OK;
    }
    host.redirect(files);
    ExitCode code = Commands.execute(session, command.words(), command.background());
    host.redirect(null);
    if (files != null) {
      if (code != ExitCode.BAD_INPUT) {
        files.begin();
      }
      files.release();
    }
    return code;
  }
}
