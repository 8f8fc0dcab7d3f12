package weft.userland.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.kernel.exe.Executable;
import weft.userland.c.analyze.Usage;
import weft.userland.c.emit.Generator;
import weft.userland.c.emit.Linker;
import weft.userland.c.emit.Translation;
import weft.userland.c.lex.Warnings;
import weft.userland.c.parse.Parser;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.c.preprocess.Preprocessor;
import weft.userland.c.tree.Program;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Edition;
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
   * @throws BuildException with the first error
   */
  public static Executable compile(
      Source source, Map<String, String> defines, Consumer<Diagnostic> warnings) {
    return compile(source, defines, warnings, Edition.CURRENT);
  }

  /** Compiles a program into the code of one edition. */
  public static Executable compile(
      Source source, Map<String, String> defines, Consumer<Diagnostic> warnings, Edition edition) {
    return Linker.link(source, translate(source, defines, warnings, edition));
  }

  /** Like {@link #compile}, but stops at the assembly text, which has the C lines as comments. */
  public static String assembly(
      Source source, Map<String, String> defines, Consumer<Diagnostic> warnings) {
    return translate(source, defines, warnings, Edition.CURRENT).text();
  }

  private static Translation runStages(
      Source source, Map<String, String> defines, Warnings warnings, Edition edition) {
    Preprocessed tokens = Preprocessor.run(source, defines, warnings, edition);
    Program program = Parser.parse(tokens, warnings);
    Usage usage = Usage.of(program);
    return Generator.generate(program, usage, warnings);
  }

  private static Translation translate(
      Source source, Map<String, String> defines, Consumer<Diagnostic> listener, Edition edition) {
    List<Diagnostic> warnings = new ArrayList<>();
    Stages stages = new Stages(source, defines, new Warnings(warnings), edition);
    Thread thread = new Thread(null, stages, "C compiler", STACK_BYTES);
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw BuildException.about(source.name(), "the compiler was interrupted", "");
    }
    warnings.forEach(listener);
    return stages.result();
  }

  /** Carries the result, or what was thrown, from the compiler's thread to the caller's. */
  private static final class Stages implements Runnable {
    private final Source source;
    private final Map<String, String> defines;
    private final Warnings warnings;
    private final Edition edition;
    private @Nullable Translation translation;
    private @Nullable Throwable failure;

    Stages(Source source, Map<String, String> defines, Warnings warnings, Edition edition) {
      this.source = source;
      this.defines = defines;
      this.warnings = warnings;
      this.edition = edition;
    }

    @Override
    public void run() {
      try {
        translation = runStages(source, defines, warnings, edition);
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
