package weft.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.userland.Bundled;
import weft.userland.source.BuildException;
import weft.userland.source.Spelling;
import weft.views.BadRequest;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;
import weft.views.text.Words;

/** The table of commands, and the one place where a command's errors become messages. */
public final class Commands {
  /** In the order in which the help lists them. */
  public static final List<Command> ALL =
      List.of(
          new ListCommand(),
          new CatCommand(),
          new RunCommand(),
          new CheckCommand(),
          new CompareCommand(),
          new DebugCommand(),
          new WatchCommand(),
          new ExerciseCommand(),
          new GradeCommand(),
          new AsmCommand(),
          new CcCommand(),
          new DisasmCommand(),
          new HelpCommand(),
          new PsCommand(),
          new TopCommand(),
          new CoresCommand(),
          new SemsCommand(),
          new PcbCommand(),
          new JobsCommand(),
          ResumeCommand.foreground(),
          ResumeCommand.background(),
          new KillCommand(),
          new WaitCommand(),
          new SetCommand(),
          new RebootCommand(),
          new LsCommand(),
          new CdCommand(),
          new PwdCommand(),
          new EditCommand(),
          new ClearCommand(),
          new ExitCommand());

  private Commands() {}

  public static Optional<Command> named(String name) {
    for (Command command : ALL) {
      if (command.name().equals(name)) {
        return Optional.of(command);
      }
    }
    return Optional.empty();
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Command command : ALL) {
      names.add(command.name());
    }
    return names;
  }

  /** Carries out the words of the command line, or of one line of the shell. */
  public static ExitCode execute(Session session, List<String> words, boolean background) {
    return guarded(
        session, () -> dispatch(session, ExtensionFlag.take(session, words), background));
  }

  /** Does some work, which may run an extension's code, and turns what it throws into a message. */
  public static ExitCode guarded(Session session, Supplier<ExitCode> work) {
    try {
      return work.get();
    } catch (BadRequest error) {
      return complain(session, "weft: " + error.getMessage(), ExitCode.BAD_INPUT);
    } catch (BuildException errors) {
      Printer err = session.host().err();
      err.print(Style.WARNING, errors.render(err.width())).println();
      return ExitCode.BAD_INPUT;
    } catch (OutOfMemoryError full) {
      return complain(
          session,
          "weft: Java has run out of memory; WEFT_JAVA_OPTS=-Xmx4g gives it more",
          ExitCode.LIMIT);
    } catch (Printer.Broken broken) {
      throw broken;
    } catch (RuntimeException | Error bug) {
      return complain(session, "weft: " + session.extensionFiles().blame(bug), ExitCode.BAD_INPUT);
    }
  }

  private static ExitCode complain(Session session, String message, ExitCode code) {
    session.host().err().paragraph(0, Style.WARNING, message);
    return code;
  }

  private static ExitCode dispatch(Session session, List<String> words, boolean background) {
    String first = words.isEmpty() ? "" : Words.withPlainDashes(words.get(0));
    if (first.equals("--version")) {
      session.host().out().println("weft " + Help.version());
      return ExitCode.OK;
    }
    if (!session.isShell() && (words.isEmpty() || (first.startsWith("-") && !isHelp(first)))) {
      Command boot = new BootCommand();
      return boot.run(session, new Arguments(boot, words, false));
    }
    Command command = find(session, isHelp(first) ? "help" : first);
    List<String> others = words.subList(1, words.size());
    for (String word :
        others.subList(0, others.contains("--") ? others.indexOf("--") : others.size())) {
      if (isHelp(word)) {
        Help.print(session, command);
        return ExitCode.OK;
      }
    }
    if (command.needsShell() && !session.isShell()) {
      throw new UserError(first + " works inside the shell; start it with 'weft' alone");
    }
    return command.run(session, new Arguments(command, others, background));
  }

  private static boolean isHelp(String word) {
    return word.equals("--help") || word.equals("-h");
  }

  private static Command find(Session session, String name) {
    Optional<Command> command = named(name);
    if (command.isPresent()) {
      return command.get();
    }
    String hint =
        name.contains(".") || Bundled.names().contains(name)
            ? "to run a program, type '" + session.asTyped("run " + Words.quote(name)) + "'"
            : Spelling.hint(name, names(), "'" + session.asTyped("help") + "' lists them");
    throw new UserError("there is no command '" + Text.clip(name, 60) + "'; " + hint);
  }
}
