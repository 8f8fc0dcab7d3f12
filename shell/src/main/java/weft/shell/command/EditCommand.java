package weft.shell.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import weft.shell.Session;
import weft.shell.host.Editor;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.UserError;
import weft.userland.Bundled;
import weft.userland.source.Source;

/** Opens a file, or the user's own copy of a bundled program, in the user's editor. */
final class EditCommand extends ShellCommand {
  EditCommand() {
    super("edit", "PROG", "open a file in your editor, or a copy of a bundled program");
  }

  @Override
  public String details() {
    return """
        The editor is that of VISUAL, or else of EDITOR, and may have arguments, as in
        EDITOR='code --wait'. If neither is set, it is nano, or Notepad on Windows.
        A bundled program is first copied into this folder, unless its file is there.
        """;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    Host host = session.host();
    String name = arguments.operand();
    Editor editor = new Editor(host);
    Optional<Source> bundled =
        Files.isRegularFile(host.path(name)) ? Optional.empty() : Bundled.find(name);
    if (bundled.isPresent()) {
      name = copy(host, bundled.get());
    }
    Path file = host.path(name).toAbsolutePath();
    if (Files.isDirectory(file)) {
      throw new UserError("cannot edit " + name + ": it is a folder");
    }
    if (file.getParent() == null || !Files.isDirectory(file.getParent())) {
      throw new UserError("cannot edit " + name + ": its folder does not exist");
    }
    editor.open(name);
    if (bundled.isPresent()) {
      host.err().command("to run your copy:", "run " + name);
    }
    return ExitCode.OK;
  }

  /** Returns the name of the copy. One that is there already may hold the user's work. */
  private static String copy(Host host, Source source) {
    String name = source.name();
    if (Files.exists(host.path(name), LinkOption.NOFOLLOW_LINKS)) {
      host.err().paragraph(name + " is here already, so it is opened as it is");
      return name;
    }
    try {
      Files.writeString(host.path(name), source.text(), StandardOpenOption.CREATE_NEW);
    } catch (IOException failure) {
      throw new UserError("cannot write " + name + " into this folder; 'cd' to one of your own");
    }
    host.err().paragraph("copied the bundled program to " + name);
    return name;
  }
}
