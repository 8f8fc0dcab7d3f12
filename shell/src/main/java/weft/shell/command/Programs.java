package weft.shell.command;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.exe.SourceFile;
import weft.shell.Session;
import weft.shell.host.Host;
import weft.shell.host.UserError;
import weft.userland.Bundled;
import weft.userland.Toolchain;
import weft.userland.rules.Rules;
import weft.userland.source.BuildException;
import weft.userland.source.CodePages;
import weft.userland.source.Diagnostic;
import weft.userland.source.Edition;
import weft.userland.source.Reading;
import weft.userland.source.Source;
import weft.userland.source.Spelling;
import weft.userland.source.TextFiles;
import weft.views.run.Extensions;
import weft.views.run.Program;
import weft.views.text.Text;

/** The options of every command that takes a PROG, and the way from them to a {@link Program}. */
public final class Programs {
  public static final Flag DEFINE =
      new Flag("-D", "NAME=VALUE", "set one of the program's constants, or a C macro");
  public static final Flag INCLUDE = new Flag("-I", "DIR", "another folder to include from");

  public static final Flag ENCODING =
      new Flag(
          "--encoding",
          "NAME",
          "how to read a source that is not Unicode, such as Big5",
          CodePages.titles());

  private Programs() {}

  /** Returns a command's own flags, followed by those that {@link #load} reads. */
  public static List<Flag> flagsWith(Flag... own) {
    List<Flag> flags = new ArrayList<>(List.of(own));
    flags.addAll(RuleFlags.ALL);
    flags.addAll(List.of(GivenFiles.FILE, DEFINE, INCLUDE, ENCODING, ExtensionFlag.FLAG));
    flags.addAll(SettingFlags.all());
    return flags;
  }

  /**
   * Builds a program and adds its rules. Its own options yield to what the shell has set, and both
   * to the flags.
   *
   * @throws BuildException if it cannot be found, read or built, or a rule does not fit it
   */
  public static Program load(Session session, Arguments arguments, List<String> names) {
    Settings settings = session.settings().overriddenBy(SettingFlags.read(session, arguments));
    Rules rules = RuleFlags.read(arguments);
    Executable executable = rules.applyTo(build(session, arguments, names));
    Image image = Image.of(executable, settings, arguments.rest().toArray(new String[0]));
    requireExtensions(session, names.get(0), image, "--extension");
    List<String> words = words(session, settings, arguments.values(DEFINE), arguments);
    words.addAll(rules.words());
    words.addAll(GivenFiles.words(arguments));
    return new Program(
        names,
        image.with(GivenFiles.read(session.host(), arguments, image, names.get(0))),
        words,
        Optional.empty(),
        session.extensions());
  }

  /**
   * Refuses a program that needs a call or a scheduler which the kernel will not have.
   *
   * @param flags what would load it
   */
  static void requireExtensions(Session session, String name, Image image, String flags) {
    Optional<String> lack =
        session.extensions().blueprint().lacks(image.executable(), image.settings());
    if (lack.isPresent()) {
      throw new UserError(
          name
              + " needs "
              + lack.get()
              + "; load the extension that it was made with, by "
              + flags);
    }
  }

  /**
   * Returns the words that would choose these settings and defines, the same -I, --encoding and
   * extensions.
   */
  static List<String> words(
      Session session, Settings settings, List<String> defines, Arguments arguments) {
    List<String> words = new ArrayList<>(session.extensions().words());
    words.addAll(SettingFlags.words(settings));
    for (String define : defines) {
      words.addAll(List.of(DEFINE.name(), define));
    }
    for (String folder : arguments.values(INCLUDE)) {
      words.addAll(List.of(INCLUDE.name(), folder));
    }
    arguments.value(ENCODING).ifPresent(name -> words.addAll(List.of(ENCODING.name(), name)));
    return words;
  }

  /** Returns the operands, which are one program or the C files of one. */
  static List<String> names(Arguments arguments) {
    List<String> names = arguments.operands(1, Integer.MAX_VALUE);
    int linkable = 0;
    while (linkable < names.size() && Toolchain.isLinkable(names.get(linkable))) {
      linkable++;
    }
    return arguments.operands(1, Math.max(1, linkable));
  }

  /** Builds a program with its -D, -I and --encoding, and prints the warnings. */
  static Executable build(Session session, Arguments arguments, List<String> names) {
    Host host = session.host();
    Executable executable =
        Toolchain.load(names, defines(arguments), reading(session, arguments), warner(host));
    host.outlet().spare(executable.debug().files().stream().map(SourceFile::name).toList());
    host.outlet()
        .spare(session.extensions().loaded().stream().map(Extensions.Loaded::path).toList());
    return executable;
  }

  private static Consumer<Diagnostic> warner(Host host) {
    return warning -> host.err().println(warning.render(host.err().width()));
  }

  /** Reads a source file, or else finds the bundled program of this name. */
  static Source source(Session session, String name, Reading reading) {
    Path file = session.host().path(name);
    Optional<Source> bundled = Files.isRegularFile(file) ? Optional.empty() : Bundled.find(name);
    if (bundled.isEmpty() && !Files.exists(file)) {
      String hint = Spelling.hint(name, Bundled.names(), "'list' shows the bundled programs");
      throw BuildException.about(name, "there is no such file or bundled program", hint);
    }
    return bundled.isPresent()
        ? bundled.get()
        : Source.of(
            Path.of(name), reading.bytes(Path.of(name), TextFiles.MAX_BYTES), reading, doubt -> {});
  }

  static Reading reading(Session session, Arguments arguments) {
    return new Reading(
        session.host().directory(),
        includeFolders(session.host(), arguments),
        arguments.value(ENCODING).map(Programs::encoding),
        Edition.CURRENT,
        session.extensions().blueprint());
  }

  private static Charset encoding(String name) {
    String hint =
        Spelling.hint(name, CodePages.titles(), "some are " + Text.list(CodePages.titles()));
    return CodePages.named(name)
        .orElseThrow(() -> new UserError("there is no encoding '" + name + "'; " + hint));
  }

  static Map<String, String> defines(Arguments arguments) {

    Map<String, String> defines = new LinkedHashMap<>();
    for (String define : arguments.values(DEFINE)) {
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
      folders.add(Path.of(folder));
    }
    return folders;
  }
}
