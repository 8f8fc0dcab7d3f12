package weft.userland.c.emit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.Local;
import weft.kernel.exe.Variable;
import weft.userland.c.analyze.Delays;
import weft.userland.c.analyze.IdleRules;
import weft.userland.c.analyze.PointerFamilies;
import weft.userland.c.analyze.Punning;
import weft.userland.c.analyze.Usage;
import weft.userland.c.lex.Warnings;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Var;
import weft.userland.source.Edition;

/** Emits a whole program: its options, its data, its functions and its strings. */
public final class Generator {
  final Program program;
  final Usage usage;
  final Delays delays;
  final ThreadLocals threadLocals;
  final Punning punning;
  final PointerFamilies pointers;
  final Assembly out;
  final Shapes shapes;
  final Constants constants = new Constants(this);
  final Globals globals = new Globals(this);
  final List<Local> locals = new ArrayList<>();

  private final Map<Func, String> labels = new HashMap<>();
  private final Map<String, Func> functions = new HashMap<>();
  private final Map<String, String> strings = new LinkedHashMap<>();
  private final Map<Func, Frame> frames = new LinkedHashMap<>();
  private final Map<Var, Integer> localTags = new HashMap<>();
  private final List<Variable> blocks = new ArrayList<>();

  private Generator(Program program, Usage usage, Warnings warnings) {
    this.pointers = new PointerFamilies(program, usage);
    this.punning = new Punning(program, usage, pointers, warnings);
    this.shapes = new Shapes(punning);
    this.program = program;
    this.usage = usage;
    this.delays = new Delays(usage);
    this.threadLocals = new ThreadLocals(program, usage);
    this.out = new Assembly(program.start().place());
  }

  public static Translation generate(Program program, Usage usage, Warnings warnings) {
    return new Generator(program, usage, warnings).run(warnings);
  }

  private Translation run(Warnings warnings) {
    for (Func function : usage.functions()) {
      String label = out.newName(function.name() + (function.isThreadStart() ? ".start" : ""));
      labels.put(function, label);
      functions.put(label, function);
    }
    options();
    globals.emit(warnings);
    out.line(".thread " + labelOf(program.start()));
    for (Func function : usage.functions()) {
      frames.put(function, new Frame(this, function));
    }
    tagLocalsFirst();
    for (Frame frame : frames.values()) {
      out.line("");
      frame.statements.emitFunction();
    }
    out.line("");
    for (Map.Entry<String, String> string : strings.entrySet()) {
      out.line(".string " + string.getValue() + " = " + out.quoted(string.getKey()));
    }
    List<Translation.Origin> origins = new ArrayList<>();
    String text = out.render(origins);
    return new Translation(
        program,
        text,
        origins,
        functions,
        globals.variables(),
        blocks,
        globals.objectNames(),
        locals,
        IdleRules.of(
            program,
            usage,
            shapes.types(program.types()),
            place ->
                origins.stream()
                    .anyMatch(
                        origin ->
                            origin.place().line() == place.line()
                                && origin.place().source().equals(place.source()))),
        globals.holdings());
  }

  private void options() {
    Settings options = program.options();
    boolean masksInterrupts = false;
    for (Func function : usage.functions()) {
      masksInterrupts |= function.isAtomic();
    }
    if (masksInterrupts) {
      // As in BACI, there is one core, and an atomic function keeps it.
      out.line(".privileged");
      options = options.with(Setting.CORES, "1");
    }
    for (Setting setting : Setting.values()) {
      if (options.isChosen(setting)) {
        out.line(".option " + setting.key() + " " + options.text(setting));
      }
    }
  }

  String labelOf(Func function) {
    return Objects.requireNonNull(labels.get(function));
  }

  String labelOf(Expr.Text text) {
    if (!strings.containsKey(text.bytes())) {
      strings.put(text.bytes(), out.newName("text"));
    }
    return Objects.requireNonNull(strings.get(text.bytes()));
  }

  /**
   * Gives the locals the lowest tags, by which a thread that ends deep in a call finds them all.
   */
  private void tagLocalsFirst() {
    for (Frame frame : program.edition() == Edition.CURRENT ? frames.values() : List.<Frame>of()) {
      for (Var block : frame.blocks()) {
        localTags.put(block, tagFor(block));
      }
    }
  }

  /**
   * Returns the highest tag of a local if a caller of this function may have a block, and else 0.
   */
  int tagsOfCallers(Func function) {
    for (Func caller : usage.callersOf(function)) {
      if (!Objects.requireNonNull(frames.get(caller)).blocks().isEmpty()) {
        return localTags.size();
      }
    }
    return 0;
  }

  /** Returns the tag with which alloc gives a heap block this variable's name. */
  int tagFor(Var variable) {
    if (localTags.containsKey(variable)) {
      return localTags.get(variable);
    }
    blocks.add(
        new Variable(
            variable.name(), 0, shapes.of(variable.type()), shapes.mayRace(variable.type())));
    return blocks.size();
  }
}
