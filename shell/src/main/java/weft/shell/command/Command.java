package weft.shell.command;

import java.util.List;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.userland.source.BuildException;

/**
 * Something that the user can type. What a subclass declares here feeds the command line, the
 * shell, the help and completion.
 */
public abstract class Command {
  private final String name;
  private final String operands;
  private final String summary;

  /**
   * Declares a command.
   *
   * @param operands as help shows them, such as {@code PROG [-- ARGS]}. PROG, FILE, DIR and
   *     EXERCISE complete as such; {@code --} and {@code &} are refused unless they stand here.
   */
  protected Command(String name, String operands, String summary) {
    this.name = name;
    this.operands = operands;
    this.summary = summary;
  }

  public final String name() {
    return name;
  }

  public final String operands() {
    return operands;
  }

  public final String summary() {
    return summary;
  }

  public List<Flag> flags() {
    return List.of();
  }

  /** Returns the paragraphs that {@code help} shows under the summary. */
  public String details() {
    return "";
  }

  /** Returns whether it makes sense only on the shell's living machine. */
  public boolean needsShell() {
    return false;
  }

  /** Returns more words that Tab may offer after these operands. */
  public List<String> completions(Session session, List<String> operandsSoFar) {
    return List.of();
  }

  /**
   * Does the work.
   *
   * @throws UserError for bad input or usage, as is a {@link BuildException}
   */
  public abstract ExitCode run(Session session, Arguments arguments);
}
