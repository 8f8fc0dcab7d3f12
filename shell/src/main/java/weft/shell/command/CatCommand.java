package weft.shell.command;

import java.util.List;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.userland.Bundled;
import weft.userland.source.Source;
import weft.views.text.Printer;

/** Prints the source of a bundled program, {@code weft.h}, or a text file. */
final class CatCommand extends Command {
  CatCommand() {
    super("cat", "PROG", "show a program's source");
  }

  @Override
  public List<Flag> flags() {
    return List.of(Programs.ENCODING);
  }

  @Override
  public String details() {
    return """
        To start from a bundled program: weft cat barber > mine.asm
        To build a file that has markers with gcc: weft cat weft.h > weft.h
        """;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    Printer out = session.host().out();
    String name = arguments.operand();
    // A file wins, but "weft cat weft.h > weft.h" has made an empty one before Weft starts.
    Source source =
        Bundled.header(name)
            .filter(header -> session.host().path(name).toFile().length() == 0)
            .orElseGet(() -> Programs.source(session, name, Programs.reading(session, arguments)));
    out.print(source.text()).endLine();
    return ExitCode.OK;
  }
}
