package weft.userland.c;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import weft.kernel.Blueprint;
import weft.kernel.exe.Executable;
import weft.userland.c.analyze.MissingReturns;
import weft.userland.c.analyze.Usage;
import weft.userland.c.emit.Generator;
import weft.userland.c.emit.Linker;
import weft.userland.c.emit.Translation;
import weft.userland.c.lex.Lexer;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Warnings;
import weft.userland.c.link.Companions;
import weft.userland.c.link.Neighbours;
import weft.userland.c.link.Undefined;
import weft.userland.c.parse.LibraryText;
import weft.userland.c.parse.Parser;
import weft.userland.c.preprocess.Headers;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.c.preprocess.Preprocessor;
import weft.userland.c.tree.Program;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Edition;
import weft.userland.source.OtherLanguages;
import weft.userland.source.Source;

/** Compiles C, with pthreads or in the slides' dialect, by way of Weft's assembly language. */
public final class CCompiler {
  /**
   * The stages recurse as deeply as the program nests, so they get a stack that is large enough.
   */
  private static final long STACK_BYTES = 256L << 20;

  private CCompiler() {}

  /**
   * Compiles a program.
   *
   * @param defines what {@code -D} gave: each overrides a {@code #define} or a global const
   * @throws BuildException with the errors
   */
  public static Executable compile(
      Source source, Map<String, String> defines, Consumer<Diagnostic> warnings) {
    return compile(source, defines, warnings, Edition.CURRENT, Blueprint.STANDARD);
  }

  /** Compiles a program into the code of one edition, for a kernel of this blueprint. */
  public static Executable compile(
      Source source,
      Map<String, String> defines,
      Consumer<Diagnostic> warnings,
      Edition edition,
      Blueprint blueprint) {
    return compile(List.of(source), defines, warnings, edition, blueprint);
  }

  /** Compiles the files of one program, and links them. */
  public static Executable compile(
      List<Source> sources,
      Map<String, String> defines,
      Consumer<Diagnostic> warnings,
      Edition edition,
      Blueprint blueprint) {
    return Linker.link(translate(sources, defines, warnings, edition, blueprint), blueprint);
  }

  /** Compiles a driver together with the files that it runs, which alone get these defines. */
  public static Driver.Linked compile(
      Driver driver,
      List<Source> guests,
      Map<String, String> defines,
      Consumer<Diagnostic> warnings) {
    Blueprint blueprint = Blueprint.STANDARD;
    Translation translation =
        translate(
            guests,
            warnings,
            found -> {
              Headers headers = new Headers(Edition.CURRENT, new LibraryText(Edition.CURRENT));
              List<Preprocessed> files = new ArrayList<>();
              files.add(
                  Preprocessor.run(
                          List.of(driver.source()), driver.defines(), found, headers, blueprint)
                      .get(0)
                      .sealedBut(driver.sharedNames()));
              files.addAll(Preprocessor.run(guests, defines, found, headers, blueprint));
              return generate(files, found);
            });
    BitSet words = new BitSet();
    BitSet handles = new BitSet();
    for (Translation.Holding holding : translation.holdings()) {
      if (holding.place().source().identity().equals(driver.source().identity())) {
        words.set(holding.firstWord(), holding.endWord());
        handles.set(holding.firstObject() + 1, holding.endObject() + 1);
      }
    }
    return new Driver.Linked(Linker.link(translation, blueprint), words, handles);
  }

  /** Like {@link #compile}, but stops at the assembly text, which has the C lines as comments. */
  public static String assembly(
      Source source, Map<String, String> defines, Consumer<Diagnostic> warnings) {
    return assembly(List.of(source), defines, warnings, Blueprint.STANDARD);
  }

  public static String assembly(
      List<Source> sources,
      Map<String, String> defines,
      Consumer<Diagnostic> warnings,
      Blueprint blueprint) {
    return translate(sources, defines, warnings, Edition.CURRENT, blueprint).text();
  }

  private static Translation generate(List<Preprocessed> files, Warnings warnings) {
    Neighbours neighbours = new Neighbours(files);
    Program program = Parser.parse(files, neighbours, warnings);
    Usage usage = Usage.of(program);
    Undefined.refuse(program, usage, neighbours, warnings);
    MissingReturns.warn(program, warnings);
    return Generator.generate(program, usage, warnings);
  }

  /** Returns the one error that replaces all others if a file is not C at all. */
  private static Optional<BuildException> otherLanguage(List<Source> sources) {
    for (Source source : sources) {
      Set<Integer> code = new HashSet<>();
      try {
        for (Token token : Lexer.tokens(source.text(), new Place(source, 1, 1, false))) {
          if (token.startsLine()) {
            code.add(token.place().line());
          }
        }
      } catch (BuildException unreadable) {
        return Optional.empty();
      }
      Optional<BuildException> named = OtherLanguages.byText(source, code);
      if (named.isPresent()) {
        return named;
      }
    }
    return Optional.empty();
  }

  private static Translation translate(
      List<Source> sources,
      Map<String, String> defines,
      Consumer<Diagnostic> listener,
      Edition edition,
      Blueprint blueprint) {
    return translate(
        sources,
        listener,
        warnings -> {
          Headers headers = new Headers(edition, new LibraryText(edition));
          Function<List<Source>, List<Preprocessed>> preprocessor =
              files -> Preprocessor.run(files, defines, warnings, headers, blueprint);
          return generate(
              edition == Edition.CURRENT
                  ? withCompanions(sources, preprocessor, warnings)
                  : preprocessor.apply(sources),
              warnings);
        });
  }

  /** Preprocesses a program and those that it starts. What -D gave is for all of them together. */
  private static List<Preprocessed> withCompanions(
      List<Source> sources,
      Function<List<Source>, List<Preprocessed>> preprocessor,
      Warnings warnings) {
    List<Preprocessed> given = preprocessor.apply(sources);
    Map<String, List<Source>> companions = Companions.of(given, preprocessor);
    if (companions.isEmpty()) {
      return given;
    }
    List<Source> all = new ArrayList<>(sources);
    List<String> owners = new ArrayList<>(Collections.nCopies(sources.size(), ""));
    companions.forEach(
        (name, files) -> {
          all.addAll(files);
          owners.addAll(Collections.nCopies(files.size(), name));
        });
    warnings.clear();
    List<Preprocessed> files = new ArrayList<>();
    for (Preprocessed file : preprocessor.apply(all)) {
      files.add(file.partOf(owners.get(files.size())));
    }
    return files;
  }

  private static Translation translate(
      List<Source> sources, Consumer<Diagnostic> listener, Function<Warnings, Translation> work) {
    List<Diagnostic> warnings = new ArrayList<>();
    Stages stages = new Stages(work, new Warnings(warnings));
    Thread thread = new Thread(null, stages, "C compiler", STACK_BYTES);
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw BuildException.about(sources.get(0).name(), "the compiler was interrupted", "");
    }
    Optional<BuildException> foreign =
        stages.failure instanceof BuildException ? otherLanguage(sources) : Optional.empty();
    if (foreign.isPresent()) {
      throw foreign.get();
    }
    warnings.forEach(listener);
    return stages.result();
  }

  /** Carries the result, or what was thrown, from the compiler's thread to the caller's. */
  private static final class Stages implements Runnable {
    private final Function<Warnings, Translation> work;
    private final Warnings warnings;
    private @Nullable Translation translation;
    private @Nullable Throwable failure;

    Stages(Function<Warnings, Translation> work, Warnings warnings) {
      this.work = work;
      this.warnings = warnings;
    }

    @Override
    public void run() {
      try {
        translation = work.apply(warnings);
      } catch (RuntimeException | Error thrown) {
        failure = thrown;
      }
    }

    Translation result() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
      return Objects.requireNonNull(translation);
    }
  }
}
