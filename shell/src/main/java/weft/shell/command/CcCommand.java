package weft.shell.command;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import weft.kernel.exe.Executable;
import weft.shell.Session;
import weft.shell.view.Lines;
import weft.userland.c.CCompiler;
import weft.userland.source.Source;

/** Compiles C into an executable, or into assembly. */
final class CcCommand extends AsmCommand {
  private static final Flag ASSEMBLY =
      new Flag("-S", "", "write assembly, with the C lines as comments");

  CcCommand() {
    super("cc", "compile a C file into an executable, or with -S into assembly");
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags = new ArrayList<>(super.flags());
    flags.add(1, ASSEMBLY);
    return flags;
  }

  @Override
  byte[] content(Session session, Arguments arguments, Executable executable) {
    if (!arguments.has(ASSEMBLY)) {
      return super.content(session, arguments, executable);
    }
    Source source =
        Programs.source(
            session, arguments.operand(), Programs.includeFolders(session.host(), arguments));
    if (!Lines.isC(source.name())) {
      throw arguments.misuse("-S needs a C file; 'disasm' shows any program as assembly");
    }
    // The build that made the executable has shown the warnings already.
    return CCompiler.assembly(source, Programs.defines(arguments), warning -> {})
        .getBytes(StandardCharsets.UTF_8);
  }
}
