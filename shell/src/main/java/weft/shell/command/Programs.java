package weft.shell.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.shell.Session;
import weft.shell.host.Host;
import weft.shell.host.UserError;
import weft.userland.Bundled;
import weft.userland.Toolchain;
import weft.userland.rules.Rules;
import weft.userland.source.BuildException;
import weft.userland.source.Source;
import weft.userland.source.Spelling;
import weft.views.run.Program;

/** The options of every command that takes a PROG, and the way from them to a {@link Program}. */
public final class Programs {
  public static final Flag DEFINE =
      new Flag("-D", "NAME=VALUE", "set one of the program's constants, or a C macro");
  public static final Flag INCLUDE = new Flag("-I", "DIR", "another folder to include from");

  private Programs() {}

  /** Returns a command's own flags, followed by those that {@link #load} reads. */
  public static List<Flag> flagsWith(Flag... own) {
    List<Flag> flags = new ArrayList<>(List.of(own));
    flags.addAll(RuleFlags.ALL);
    flags.addAll(List.of(DEFINE, INCLUDE));
    flags.addAll(SettingFlags.all());
    return flags;
  }

  /**
   * Builds a program and adds its rules. Its own options yield to what the shell has set, and both
   * to the flags.
   *
   * @throws BuildException if it cannot be found, read or built, or a rule does not fit it
   */
  public static Program load(Session session, Arguments arguments, String name) {
    Settings settings = session.settings().overriddenBy(SettingFlags.read(arguments));
    Rules rules = RuleFlags.read(arguments);
    Executable executable = rules.applyTo(build(session, arguments, name));
    Image image = Image.of(executable, settings, arguments.rest().toArray(new String[0]));
    List<String> words = words(settings, arguments.values(DEFINE), arguments);
    words.addAll(rules.words());
    return new Program(name, image, words);
  }

  /** Returns the words that would choose these settings and defines, and the same -I. */
  static List<String> words(Settings settings, List<String> defines, Arguments arguments) {
    List<String> words = new ArrayList<>(SettingFlags.words(settings));
    for (String define : defines) {
      words.addAll(List.of(DEFINE.name(), define));
    }
    for (String folder : arguments.values(INCLUDE)) {
      words.addAll(List.of(INCLUDE.name(), folder));
    }
    return words;
  }

  /** Builds a program with its -D and -I, and prints the warnings. */
  static Executable build(Session session, Arguments arguments, String name) {
    return build(session, arguments, name, arguments.values(DEFINE));
  }

  static Executable build(Session session, Arguments arguments, String name, List<String> defines) {
    Host host = session.host();
    Path file = host.path(name);
    return Toolchain.load(
        Files.isRegularFile(file) ? file.toString() : name,
        defines(arguments, defines),
        includeFolders(host, arguments),
        warning -> host.err().println(warning.render(host.err().width())));
  }

  /** Reads a source file, or else finds the bundled program of this name. */
  static Source source(Session session, String name, List<Path> includeFolders) {
    Path file = session.host().path(name);
    Optional<Source> bundled = Files.isRegularFile(file) ? Optional.empty() : Bundled.find(name);
    if (bundled.isEmpty() && !Files.exists(file)) {
      String hint = Spelling.hint(name, Bundled.names(), "'list' shows the bundled programs");
      throw BuildException.about(name, "there is no such file or bundled program", hint);
    }
    return bundled.isPresent() ? bundled.get() : Source.read(file, includeFolders);
  }

  static Map<String, String> defines(Arguments arguments) {
    return defines(arguments, arguments.values(DEFINE));
  }

  private static Map<String, String> defines(Arguments arguments, List<String> words) {
    Map<String, String> defines = new LinkedHashMap<>();
    for (String define : words) {
      int equals = define.indexOf('=');
      if (equals == 0 || define.isEmpty()) {
        throw arguments.misuse("-D needs a name, as in -D N=8");
      }
      defines.put(
          equals < 0 ? define : define.substring(0, equals),
          equals < 0 ? "1" : define.substring(equals + 1));
    }
    return defines;
  }

  static List<Path> includeFolders(Host host, Arguments arguments) {
    List<Path> folders = new ArrayList<>();
    for (String folder : arguments.values(INCLUDE)) {
      if (!Files.isDirectory(host.path(folder))) {
        throw new UserError("-I " + folder + ": there is no such folder");
      }
      folders.add(host.path(folder));
    }
    return folders;
  }
}
