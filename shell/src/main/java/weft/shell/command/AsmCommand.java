package weft.shell.command;

import java.util.List;
import weft.kernel.config.Settings;
import weft.kernel.exe.BadExecutableException;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.Image;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.OutputFile;
import weft.shell.host.UserError;
import weft.views.run.Program;

/** Turns a source file into an executable. */
class AsmCommand extends Command {
  AsmCommand() {
    this("asm", "assemble a file into an executable");
  }

  AsmCommand(String name, String summary) {
    super(name, "FILE -o OUT", summary);
  }

  @Override
  public List<Flag> flags() {
    return List.of(Flag.OUTPUT, Programs.DEFINE, Programs.INCLUDE);
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    String name = arguments.operand();
    String target =
        arguments.value(Flag.OUTPUT).orElseThrow(() -> arguments.misuse(name() + " needs -o OUT"));
    Executable executable = Programs.build(session, arguments, name);
    Program program = new Program(name, Image.of(executable, Settings.DEFAULTS), List.of());
    new OutputFile(session.host(), target, program.sources())
        .write(content(session, arguments, executable));
    return ExitCode.OK;
  }

  /** Returns what goes into the output file. */
  byte[] content(Session session, Arguments arguments, Executable executable) {
    byte[] bytes = ExecutableFormat.write(executable);
    try {
      ExecutableFormat.read(bytes);
    } catch (BadExecutableException tooLarge) {
      throw new UserError(
          arguments.operand()
              + " has too many lines and names for an executable; run it from its source");
    }
    return bytes;
  }
}
