package weft.shell.command;

import java.util.List;
import weft.kernel.exe.Executable;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.userland.asm.Disassembler;

/** Prints a program's machine code as assembly. */
final class DisasmCommand extends Command {
  DisasmCommand() {
    super("disasm", "PROG", "show a program's machine code as assembly");
  }

  @Override
  public List<Flag> flags() {
    return List.of(Programs.DEFINE, Programs.INCLUDE, Programs.ENCODING, ExtensionFlag.FLAG);
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    Executable executable = Programs.build(session, arguments, Programs.names(arguments));
    session.host().out().print(new Disassembler(executable).source()).endLine();
    return ExitCode.OK;
  }
}
