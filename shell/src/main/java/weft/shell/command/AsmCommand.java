package weft.shell.command;

import java.util.List;
import java.util.Optional;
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
    this("asm", "FILE -o OUT", "assemble a file into an executable");
  }

  AsmCommand(String name, String operands, String summary) {
    super(name, operands, summary);
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        Flag.OUTPUT, Programs.DEFINE, Programs.INCLUDE, Programs.ENCODING, ExtensionFlag.FLAG);
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    List<String> names = Programs.names(arguments);
    String target =
        arguments.value(Flag.OUTPUT).orElseThrow(() -> arguments.misuse(name() + " needs -o OUT"));
    Executable executable = Programs.build(session, arguments, names);
    Program program =
        new Program(
            names,
            Image.of(executable, Settings.DEFAULTS),
            List.of(),
            Optional.empty(),
            session.extensions());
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
          Programs.names(arguments).get(0)
              + " has too many lines and names for an executable; run it from its source");
    }
    return bytes;
  }
}
