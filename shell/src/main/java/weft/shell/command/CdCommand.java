package weft.shell.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.UserError;

/** Changes the folder that file names start from. */
final class CdCommand extends ShellCommand {
  CdCommand() {
    super("cd", "[DIR]", "go to another folder");
  }

  @Override
  public String details() {
    return "Without DIR, it goes to your home folder. 'cd -' goes back to the one before.\n";
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    Host host = session.host();
    List<String> named = arguments.operands(0, 1);
    String name = named.isEmpty() ? host.home().toString() : named.get(0);
    Path folder = name.equals("-") ? host.previousDirectory() : host.path(name);
    if (!Files.isDirectory(folder)) {
      throw refusal(name, Files.exists(folder) ? "it is a file" : "there is no such folder");
    }
    if (!Files.isExecutable(folder)) {
      throw refusal(name, "permission denied");
    }
    try {
      session.changeDirectory(folder.toRealPath());
    } catch (IOException unreachable) {
      throw refusal(name, "it cannot be reached");
    }
    return ExitCode.OK;
  }

  private static UserError refusal(String name, String reason) {
    return new UserError("cannot go to " + name + ": " + reason);
  }
}
