package weft.shell.command;

import java.util.List;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.text.Printer;

/** Prints the source of a bundled program, or a text file. */
final class CatCommand extends Command {
  CatCommand() {
    super("cat", "PROG", "show a program's source");
  }

  @Override
  public String details() {
    return "To start from a bundled program: weft cat barber > mine.asm\n";
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    Printer out = session.host().out();
    out.print(Programs.source(session, arguments.operand(), List.of()).text()).endLine();
    return ExitCode.OK;
  }
}
