package weft.shell.repl;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.shell.Session;
import weft.shell.command.Commands;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.Prompt;
import weft.views.run.Conclusion;
import weft.views.run.Run;
import weft.views.text.Text;
import weft.views.text.Words;

/**
 * Reads commands and carries them out. Background jobs move while a person sits at the prompt. With
 * piped input they move by a fixed amount after each line, so a script gives the same output for
 * the same seed.
 */
public final class Shell {
  private static final int STEPS_BETWEEN_LINES = 25;

  private final Session session;
  private final Host host;

  public Shell(Session session) {
    this.session = session;
    this.host = session.host();
  }

  /** Returns, for piped input, the worst exit code of its commands and jobs. */
  public ExitCode run() {
    session.setShell(true);
    Prompt prompt = host.prompt("shell", new Completer(session));
    ExitCode worst = ExitCode.OK;
    // Ctrl-C ends a script, but for a person only the command that is running.
    while (session.isShell() && (host.isInteractive() || !host.interrupt().isRaised())) {
      String line = read(prompt);
      if (line == null) {
        break;
      }
      if (host.isInteractive()) {
        host.interrupt().clear();
        execute(line);
        host.out().endLine();
      } else {
        worst = worst.worse(executeScriptLine(line));
      }
    }
    for (Run run : session.computer().runs()) {
      session.computer().stop(run, Conclusion.KILLED);
    }
    if (host.interrupt().isRaised()) {
      worst = worst.worse(ExitCode.LIMIT);
    }
    for (Conclusion conclusion : session.computer().conclusions()) {
      worst = worst.worse(ExitCode.of(conclusion));
    }
    return host.isInteractive() ? ExitCode.OK : worst;
  }

  private @Nullable String read(Prompt prompt) {
    host.flush();
    if (!host.isInteractive() || session.computer().runs().isEmpty()) {
      return prompt.read("weft> ");
    }
    Background background = new Background(session, prompt);
    try {
      return prompt.read("weft> ");
    } finally {
      background.stop();
    }
  }

  private ExitCode executeScriptLine(String line) {
    int number = host.in().lineNumber();
    ExitCode code = execute(line);
    if (code == ExitCode.BAD_INPUT) {
      host.err()
          .paragraph("  in line " + number + " of the script: " + Text.clip(line.strip(), 60));
    }
    if (session.isShell() && !Words.split(line).list().isEmpty()) {
      session.computer().advance(STEPS_BETWEEN_LINES);
    }
    return code;
  }

  private ExitCode execute(String line) {
    Words words = Words.split(line);
    if (words.unclosed()) {
      host.err().paragraph("weft: a quote is not closed");
      return ExitCode.BAD_INPUT;
    }
    List<String> list = words.list();
    // A line pasted from the manual may begin with the launcher's name.
    if (list.size() > 1 && (list.get(0).equals("weft") || list.get(0).equals("./weft"))) {
      list = list.subList(1, list.size());
    }
    return list.isEmpty() ? ExitCode.OK : Commands.execute(session, list, words.background());
  }
}
