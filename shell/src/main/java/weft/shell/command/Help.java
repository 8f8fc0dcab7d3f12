package weft.shell.command;

import java.util.Objects;
import weft.shell.Session;
import weft.shell.text.Grid;
import weft.shell.text.Printer;
import weft.shell.text.Style;
import weft.shell.text.Text;

/** The help on commands, written from what each declares. */
final class Help {
  private Help() {}

  static String version() {
    return Objects.requireNonNullElse(
        Help.class.getPackage().getImplementationVersion(), "unreleased");
  }

  static String usage(Command command) {
    return (command.name() + " " + command.operands()).strip();
  }

  static void printOverview(Session session) {
    Printer out = session.host().out();
    out.println("Weft is a small multicore computer for learning process synchronization.");
    printCommands(out, session.isShell() ? "Commands" : "usage: weft COMMAND", false);
    printCommands(
        out,
        session.isShell() ? "The living machine" : "'weft' alone boots a shell, which adds",
        true);
    out.println();
    if (!session.isShell()) {
      out.println("The shell takes --seed and the settings as flags. --version shows the version.");
    }
    out.println("PROG is a bundled name, a source file or an executable. There is more in");
    out.println("'help COMMAND', 'help instructions', 'help directives' and 'help calls'.");
    out.println(
        "Exit codes: 0 fine, 1 deadlock, fault or violation, 2 bad input, 3 limit reached.");
  }

  private static void printCommands(Printer out, String title, boolean needingShell) {
    Grid grid = new Grid().indent(2);
    for (Command command : Commands.ALL) {
      if (command.needsShell() == needingShell) {
        grid.row(usage(command), command.summary());
      }
    }
    out.print("\n").print(Style.STRONG, title).println();
    grid.print(out);
  }

  static void print(Session session, Command command) {
    Printer out = session.host().out();
    out.print(Style.STRONG, usage(command)).println(": " + command.summary());
    if (!command.details().isEmpty()) {
      out.print("\n" + command.details()).endLine();
    }
    if (!command.flags().isEmpty()) {
      out.println();
      Grid grid = new Grid().indent(2);
      for (Flag flag : command.flags()) {
        grid.row(flag.name() + " " + flag.value(), flag.help());
        if (!flag.choices().isEmpty()) {
          grid.row("", "  one of " + Text.list(flag.choices()));
        }
      }
      grid.print(out);
    }
  }
}
