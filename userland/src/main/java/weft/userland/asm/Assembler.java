package weft.userland.asm;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Opcode;
import weft.kernel.Blueprint;
import weft.kernel.exe.AddedCall;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.userland.source.BuildException;
import weft.userland.source.Source;

/**
 * Turns assembly into an executable. Names may be used before they are declared, so it goes through
 * the code twice: once to learn where the labels fall, and once for real.
 */
public final class Assembler {
  private Assembler() {}

  /**
   * Assembles a program for the standard system calls.
   *
   * @param defines new values for {@code .const} names, as {@code -D} gives them
   * @throws BuildException with all the errors of the program
   */
  public static Executable assemble(Source source, Map<String, String> defines) {
    return assemble(source, defines, Blueprint.STANDARD);
  }

  /** Assembles a program whose {@code sys} may name any call of this table. */
  public static Executable assemble(Source source, Map<String, String> defines, SystemCalls calls) {
    return assemble(source, defines, Blueprint.of(calls));
  }

  /** Assembles a program that may use the system calls and schedulers of this blueprint. */
  public static Executable assemble(
      Source source, Map<String, String> defines, Blueprint blueprint) {
    return assemble(source, defines, blueprint, null);
  }

  /**
   * Assembles routines that a finished program is to call. They get the addresses and handles after
   * its own, and see none of its names. How they would start a program of their own is ignored.
   *
   * @param defines constants that the source has, whether or not it declares them
   * @return the program with the routines after it. Its labels come first
   */
  public static Executable append(Executable base, Source source, Map<String, String> defines) {
    return Appending.join(base, assemble(source, defines, Blueprint.STANDARD, base));
  }

  private static Executable assemble(
      Source source, Map<String, String> defines, Blueprint blueprint, @Nullable Executable base) {
    Offsets offsets = base == null ? Offsets.NONE : Offsets.after(base);
    SystemCalls calls = blueprint.calls();
    Mistakes mistakes = new Mistakes(source.name());
    Symbols symbols = new Symbols(mistakes);
    Outline outline = new Outline(symbols, mistakes);
    outline.read(source);
    if (base != null) {
      outline.declareMissing(defines);
    }

    Constants constants = new Constants(defines);
    Expressions expressions = new Expressions(symbols, mistakes, constants);
    Declarations declarations = new Declarations(symbols, expressions, mistakes, offsets);
    declarations.place();

    expressions.begin(Expressions.Stage.MEASURING);
    new Instructions(expressions, calls, declarations.strings().copy(), mistakes, offsets)
        .emit(outline.code());

    expressions.begin(Expressions.Stage.FINAL);
    Code code =
        new Instructions(expressions, calls, declarations.strings(), mistakes, offsets)
            .emit(outline.code());
    declarations.fill();
    Startup startup = new Startup(symbols, expressions, mistakes, blueprint.schedulers().keys());
    startup.read(base == null ? outline.startup() : List.of(), declarations.data().length);

    mistakes.throwIfAny();
    constants.checkDefines(source, symbols);
    if (base == null) {
      startup.requireThread(source);
    }
    return new Executable(
        source.baseName(),
        code.words(),
        declarations.strings().words(),
        declarations.data(),
        declarations.objects(),
        startup.threads(),
        startup.options(),
        startup.privileged(),
        /* racesAreErrors= */ false,
        new DebugInfo(
            outline.files(),
            code.fileOf(),
            code.lineOf(),
            labels(symbols),
            declarations.variables(),
            List.of(),
            constants.sizes(symbols),
            new int[0],
            List.of()),
        addedCalls(code.words(), calls),
        startup.zones());
  }

  private static List<AddedCall> addedCalls(int[] code, SystemCalls calls) {
    Map<Integer, AddedCall> made = new TreeMap<>();
    for (int at = 0; at < code.length; at += Encoding.WORDS) {
      boolean traps = Encoding.code(code[at]) == Opcode.SYS.code();
      SystemCall call = traps ? calls.numbered(code[at + Encoding.IMMEDIATE]) : null;
      if (call != null && call.isAdded()) {
        made.put(call.number(), new AddedCall(call.number(), call.signature()));
      }
    }
    return List.copyOf(made.values());
  }

  private static List<Label> labels(Symbols symbols) {
    List<Label> labels = new ArrayList<>();
    for (Symbol symbol : symbols.all()) {
      if (symbol.isLabel() || symbol.is(Directive.STRING)) {
        labels.add(new Label(symbol.name(), symbol.value()));
      }
    }
    return labels;
  }
}
