package weft.userland;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import weft.kernel.Blueprint;
import weft.kernel.exe.BadExecutableException;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.ProgramLibrary;
import weft.userland.asm.Assembler;
import weft.userland.c.CCompiler;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Edition;
import weft.userland.source.OtherLanguages;
import weft.userland.source.Reading;
import weft.userland.source.Source;
import weft.userland.source.Spelling;
import weft.userland.source.TextFiles;

/** The way from a program's name or source to an executable. */
public final class Toolchain {
  private static final List<String> ASSEMBLY = List.of(".asm", ".s");
  private static final List<String> C = List.of(".c", ".cm", ".i");

  private static final List<String> HEADER = List.of(".h");

  private Toolchain() {}

  /**
   * Assembles or compiles a source, as its extension says.
   *
   * @throws BuildException with all the errors of the program
   */
  public static Executable build(
      Source source, Map<String, String> defines, Consumer<Diagnostic> warnings) {
    return build(source, defines, warnings, Blueprint.STANDARD);
  }

  /** Builds a source that may use the system calls and schedulers of this blueprint. */
  public static Executable build(
      Source source,
      Map<String, String> defines,
      Consumer<Diagnostic> warnings,
      Blueprint blueprint) {
    return build(source, defines, warnings, Edition.CURRENT, blueprint);
  }

  private static Executable build(
      Source source,
      Map<String, String> defines,
      Consumer<Diagnostic> warnings,
      Edition edition,
      Blueprint blueprint) {
    if (hasExtension(source.name(), ASSEMBLY)) {
      return Assembler.assemble(source, defines, blueprint);
    }
    if (hasExtension(source.name(), C)) {
      return CCompiler.compile(source, defines, warnings, edition, blueprint);
    }
    throw BuildException.about(
        source.name(),
        "cannot tell the language from this name",
        "end it with .asm for assembly or .c for C");
  }

  /**
   * Finds and builds a source file, an executable or a bundled program. A file wins over a bundled
   * program of the same name.
   *
   * @throws BuildException if there is no such program, or it cannot be read or built
   */
  public static Executable load(
      String prog,
      Map<String, String> defines,
      List<Path> includeFolders,
      Consumer<Diagnostic> warnings) {
    return load(prog, defines, includeFolders, warnings, Edition.CURRENT);
  }

  /** Finds a program in the same way, and builds the code of one edition. */
  public static Executable load(
      String prog,
      Map<String, String> defines,
      List<Path> includeFolders,
      Consumer<Diagnostic> warnings,
      Edition edition) {
    return load(List.of(prog), defines, new Reading(includeFolders, edition), warnings);
  }

  /**
   * Finds one program in the same way, or links several C files into one. Headers among them are
   * passed over, as their files include them.
   */
  public static Executable load(
      List<String> progs,
      Map<String, String> defines,
      Reading reading,
      Consumer<Diagnostic> warnings) {
    Edition edition = reading.edition();
    if (progs.size() > 1) {
      return CCompiler.compile(
          sources(progs, reading, warnings), defines, warnings, edition, reading.blueprint());
    }
    String prog = progs.get(0);
    Path file = pathOf(prog);
    Path found = reading.find(file);
    if (!Files.exists(found) || Files.isDirectory(found)) {
      Optional<Source> bundled = Bundled.find(prog, edition);
      if (bundled.isPresent()) {
        return build(bundled.get(), defines, warnings, edition, Blueprint.STANDARD);
      }
      if (!Files.exists(found)) {
        throw unknown(prog, reading);
      }
    }
    boolean isSource = hasExtension(prog, ASSEMBLY) || hasExtension(prog, C);
    byte[] bytes = reading.bytes(file, isSource ? TextFiles.MAX_BYTES : ExecutableFormat.MAX_BYTES);
    if (ExecutableFormat.isExecutable(bytes)) {
      return executable(prog, bytes, defines);
    }
    if (!isSource) {
      throw OtherLanguages.byName(prog)
          .orElseGet(
              () ->
                  BuildException.about(
                      prog,
                      "this is not a Weft executable",
                      "if it is source, end its name with .asm for assembly or .c for C"));
    }
    return build(
        Source.of(file, bytes, reading, warnings), defines, warnings, edition, reading.blueprint());
  }

  /** Returns whether a file of this name can be one of several that are linked. */
  public static boolean isLinkable(String name) {
    return hasExtension(name, C) || hasExtension(name, HEADER);
  }

  /** Reads the C files of one program. Each may include from the folders of all. */
  public static List<Source> sources(
      List<String> names, Reading reading, Consumer<Diagnostic> warnings) {
    Set<Path> folders = new LinkedHashSet<>(reading.includeFolders());
    for (String name : names) {
      folders.add(pathOf(name).resolveSibling(""));
    }
    Reading together =
        new Reading(
            reading.directory(),
            List.copyOf(folders),
            reading.encoding(),
            reading.edition(),
            reading.blueprint());
    Map<String, Source> sources = new LinkedHashMap<>();
    for (String name : names) {
      if (!isLinkable(name)) {
        throw BuildException.about(name, "only C files can be linked", "");
      }
      byte[] bytes = reading.bytes(pathOf(name), TextFiles.MAX_BYTES);
      if (hasExtension(name, C)) {
        Source source = Source.of(pathOf(name), bytes, together, warnings);
        sources.putIfAbsent(source.identity(), source);
      }
    }
    if (sources.isEmpty()) {
      throw BuildException.about(names.get(0), "these are only headers", "give the .c files");
    }
    return List.copyOf(sources.values());
  }

  /** Returns the bundled programs as {@code exec} sees them. Each is built when first asked for. */
  public static ProgramLibrary library() {
    return library(Edition.CURRENT);
  }

  /** Returns the bundled programs as they are in one edition. */
  public static ProgramLibrary library(Edition edition) {
    return new BundledLibrary(edition);
  }

  private static Executable executable(String prog, byte[] bytes, Map<String, String> defines) {
    if (!defines.isEmpty()) {
      throw BuildException.about(
          prog, "-D cannot change an executable", "give -D with the source file");
    }
    try {
      return ExecutableFormat.read(bytes);
    } catch (BadExecutableException bad) {
      throw BuildException.about(
          prog, String.valueOf(bad.getMessage()), "build it again from its source");
    }
  }

  private static Path pathOf(String prog) {
    try {
      return Path.of(prog);
    } catch (InvalidPathException unusable) {
      throw BuildException.about(prog, "this cannot be the name of a file here", "");
    }
  }

  private static BuildException unknown(String prog, Reading reading) {
    for (String extension : List.of(".asm", ".c")) {
      if (Files.isRegularFile(reading.find(Path.of(prog + extension)))) {
        return BuildException.about(
            prog, "there is no such file", "did you mean '" + prog + extension + "'?");
      }
    }
    String stem = Source.of(prog, "").baseName();
    return BuildException.about(
        prog,
        "there is no such file or bundled program",
        Spelling.hint(stem, Bundled.names(), "'weft list' shows the bundled programs"));
  }

  private static boolean hasExtension(String name, List<String> extensions) {
    return extensions.contains(
        name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT));
  }

  private static final class BundledLibrary implements ProgramLibrary {
    private final Map<String, Executable> built = new ConcurrentHashMap<>();
    private final Edition edition;

    BundledLibrary(Edition edition) {
      this.edition = edition;
    }

    @Override
    public Optional<Executable> find(String name) {
      return Optional.ofNullable(
          built.computeIfAbsent(
              name,
              key ->
                  Bundled.find(key, edition)
                      .map(
                          source ->
                              build(source, Map.of(), warning -> {}, edition, Blueprint.STANDARD))
                      .orElse(null)));
    }
  }
}
