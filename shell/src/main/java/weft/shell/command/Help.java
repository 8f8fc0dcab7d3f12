package weft.shell.command;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.shell.Session;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/** The help on commands, written from what each declares. */
final class Help {
  /** Some indented lines, some lines at the margin, or an empty line. */
  private static final Pattern BLOCK = Pattern.compile("(?: .*\\n?)+|(?:\\S.*\\n?)+|\\n");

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
    printProse(out, "Weft is a small multicore computer for learning process synchronization.");
    printCommands(out, session.isShell() ? "Commands" : "usage: weft COMMAND", false);
    printCommands(
        out,
        session.isShell()
            ? "The living machine, and your files"
            : "'weft' alone boots a shell, which adds",
        true);
    out.println();
    if (!session.isShell()) {
      printProse(
          out, "The shell takes --seed and the settings as flags. --version shows the version.");
    } else {
      printProse(out, "COMMAND > FILE writes its output into a file, and >> adds to one.");
    }
    printProse(
        out,
        """
        PROG is a bundled name, a source file or an executable. There is more in
        'help COMMAND', 'help instructions', 'help directives' and 'help calls'.
        """);
    printProse(
        out, "Exit codes: 0 fine, 1 deadlock, fault or violation, 2 bad input, 3 limit reached.");
  }

  /**
   * Prints text that was laid out by hand, as it is if it fits. Otherwise its paragraphs are broken
   * anew, and its indented lines are taken for commands or for the rows of a table.
   */
  private static void printProse(Printer out, String text) {
    if (text.lines().allMatch(line -> Text.width(line) <= out.width())) {
      out.print(text).endLine();
      return;
    }
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      String lines = block.group();
      if (lines.strip().startsWith("weft ")) {
        lines.lines().forEach(command -> out.command(2, command.strip()));
      } else if (lines.startsWith(" ")) {
        Grid grid = new Grid().indent(2);
        lines.lines().forEach(row -> grid.row((Object[]) row.strip().split(" {2,}", 2)));
        grid.print(out);
      } else {
        out.flow(0, Style.PLAIN, lines.strip().replace('\n', ' ')).println();
      }
    }
  }

  private static void printCommands(Printer out, String title, boolean needingShell) {
    Grid grid = new Grid().indent(2);
    for (Command command : Commands.ALL) {
      if (command.needsShell() == needingShell) {
        grid.row(usage(command), command.summary());
      }
    }
    out.println();
    out.paragraph(0, Style.STRONG, title);
    grid.print(out);
  }

  static void print(Session session, Command command) {
    Printer out = session.host().out();
    out.flow(2, Style.STRONG, usage(command)).paragraph(": " + command.summary());
    if (!command.details().isEmpty()) {
      out.println();
      printProse(out, command.details());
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
