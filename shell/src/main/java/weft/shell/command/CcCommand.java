package weft.shell.command;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import weft.kernel.exe.Executable;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.userland.Toolchain;
import weft.userland.c.CCompiler;
import weft.userland.source.Reading;
import weft.userland.source.Source;
import weft.views.report.Lines;

/** Compiles C into an executable, or into assembly. */
final class CcCommand extends AsmCommand {
  private static final Flag ASSEMBLY =
      new Flag("-S", "", "stop at assembly, with the C lines as comments; without -o, print it");

  CcCommand() {
    super("cc", "FILE... -o OUT", "compile C files into an executable, or with -S into assembly");
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags = new ArrayList<>(super.flags());
    flags.add(1, ASSEMBLY);
    return flags;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    if (!arguments.has(ASSEMBLY) || arguments.has(Flag.OUTPUT)) {
      return super.run(session, arguments);
    }
    Programs.build(session, arguments, Programs.names(arguments));
    session.host().out().print(assembly(session, arguments)).endLine();
    return ExitCode.OK;
  }

  @Override
  byte[] content(Session session, Arguments arguments, Executable executable) {
    return arguments.has(ASSEMBLY)
        ? assembly(session, arguments).getBytes(StandardCharsets.UTF_8)
        : super.content(session, arguments, executable);
  }

  /** Translates a program that has just been built, so its errors and warnings are known. */
  private static String assembly(Session session, Arguments arguments) {
    List<String> names = Programs.names(arguments);
    Reading reading = Programs.reading(session, arguments);
    List<Source> sources =
        names.size() > 1
            ? Toolchain.sources(names, reading, doubt -> {})
            : List.of(Programs.source(session, names.get(0), reading));
    if (!Lines.isC(sources.get(0).name())) {
      throw arguments.misuse("-S needs a C file; 'disasm' shows any program as assembly");
    }
    return CCompiler.assembly(
        sources, Programs.defines(arguments), warning -> {}, reading.blueprint());
  }
}
