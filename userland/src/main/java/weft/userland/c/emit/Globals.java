package weft.userland.c.emit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import weft.cpu.isa.Pair;
import weft.cpu.memory.Layout;
import weft.kernel.exe.Variable;
import weft.userland.c.analyze.Usage;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Warnings;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Reals;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;
import weft.userland.source.BuildException;
import weft.userland.source.Edition;

/**
 * Global variables, and the kernel objects that exist from the start.
 *
 * <p>A semaphore or lock that nothing assigns or points to needs no memory: its name is its handle.
 * Any other is a word that holds a handle, or 0 until it is initialized.
 */
final class Globals {
  /** The largest global that is kept though no code uses it. Every saved state pays for it. */
  private static final int MOST_UNUSED_BYTES = 4096;

  /** How far past either end of a variable a pointer faults: one element, within these bounds. */
  private static final int LEAST_GAP = 32;

  private static final int MOST_GAP = 1024;

  private final Generator generator;
  private final Map<Var, String> names = new LinkedHashMap<>();
  private final Map<Var, String> reportNames = new HashMap<>();
  private final Map<Var, List<Var.Initial>> values = new HashMap<>();
  private final Set<Var> objects = new HashSet<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<String> objectNames = new ArrayList<>();
  private final List<Translation.Holding> holdings = new ArrayList<>();
  private final List<Integer> posixHandles = new ArrayList<>();
  private int plannedBytes;
  private int words;
  private int initializedWords;

  Globals(Generator generator) {
    this.generator = generator;
  }

  String nameOf(Var global) {
    return Objects.requireNonNull(names.get(global));
  }

  /** Returns whether the variable is just a name for kernel objects, with no memory. */
  boolean isObject(Var variable) {
    return objects.contains(variable);
  }

  List<Variable> variables() {
    return variables;
  }

  List<Translation.Holding> holdings() {
    return holdings;
  }

  List<String> objectNames() {
    return objectNames;
  }

  /** Returns the handles of the objects that a forked child must not share. */
  List<Integer> posixHandles() {
    return posixHandles;
  }

  void emit(Warnings warnings) {
    Map<String, Integer> namesakes = new HashMap<>();
    for (Var global : generator.program.globals()) {
      if (generator.usage.reaches(global) && !global.isThreadLocal()) {
        names.put(global, generator.out.newName(global.name()));
        namesakes.put(global.name(), namesakes.getOrDefault(global.name(), 0) + 1);
        plan(global, warnings);
      }
    }
    List<Var> ordered = new ArrayList<>();
    for (boolean guarded : new boolean[] {false, true}) {
      for (Var global : names.keySet()) {
        if (isGuarded(global) == guarded) {
          ordered.add(global);
        }
      }
    }
    int owed = 0;
    for (Var global : ordered) {
      String name =
          namesakes.getOrDefault(global.name(), 0) > 1 ? global.qualifiedName() : global.name();
      boolean handedOut = global.place().library() && name.startsWith("__shared_");
      reportNames.put(global, handedOut ? name.substring("__".length()) : name);
      generator.out.at(global.place());
      List<Var.Initial> initials = Objects.requireNonNull(values.get(global));
      int firstObject = objectNames.size();
      if (isObject(global)) {
        declareObjects(global, nameOf(global), initials, global.type() instanceof Type.Array);
      } else if (isGuarded(global)) {
        int reach =
            Math.max(
                LEAST_GAP,
                Math.min(
                    MOST_GAP,
                    global.type() instanceof Type.Array array
                        ? array.element().size()
                        : global.size()));
        gap(
            Type.Struct.roundUp(
                    words + 2 * Math.max(owed, reach),
                    Math.max(Type.WORD, global.type().alignment()))
                - words);
        owed = reach;
        declareWords(global, initials);
        if (global.type().innermost().has(Type.Qualified.CONST)
            && Sync.within(global.type()).isEmpty()) {
          generator.out.line(".readonly " + nameOf(global) + ", " + Math.max(1, global.size()));
        }
      } else {
        declareWords(global, initials);
      }
      int size = isObject(global) ? 0 : Math.max(1, global.size());
      holdings.add(
          new Translation.Holding(
              global.place(), words - size, words, firstObject, objectNames.size()));
    }
    gap(2 * owed);
    keepUnused(namesakes.keySet());
  }

  /**
   * A global that a pointer can lead to lies between gaps, so that running off it faults. Those
   * come last, because the machine is quickest with the words before the first gap.
   */
  private boolean isGuarded(Var global) {
    return generator.program.edition() == Edition.CURRENT
        && !isObject(global)
        && !global.place().library()
        && (generator.usage.isPointedTo(global) || generator.punning.needsAlignment(global.type()));
  }

  private void gap(int size) {
    if (size > 0) {
      String name = generator.out.newName("gap");
      generator.out.line(".word " + name + "[" + size + "]");
      generator.out.line(".guard " + name + ", " + size);
      words += size;
    }
  }

  /** Keeps the user's other globals for reports to show, last, so that no address moves. */
  private void keepUnused(Set<String> taken) {
    for (Var global : generator.program.globals()) {
      if (!taken.contains(global.name())
          && isPlainData(global)
          && global.type().size() <= MOST_UNUSED_BYTES
          && words + global.type().size() <= Limit.INITIALIZED_BYTES.most()) {
        names.put(global, generator.out.newName(global.name()));
        reportNames.put(global, global.name());
        generator.out.at(global.place());
        declareWords(global, Objects.requireNonNullElse(global.initials(), List.of()));
      }
    }
  }

  /** Returns whether it is a variable of the user's file that needs only words and numbers. */
  private static boolean isPlainData(Var global) {
    Type type = global.type();
    boolean plain =
        global.isVisible()
            && !global.isThreadLocal()
            && global.qualifiedName().equals(global.name())
            && global.constant() == null
            && Types.isComplete(type)
            && !isOnlyDeclared(type.innermost())
            && Sync.within(type).isEmpty();
    for (Var.Initial initial :
        Objects.requireNonNullElse(global.initials(), List.<Var.Initial>of())) {
      plain &= Trees.isNumber(initial.value()) && !isOnlyDeclared(initial.type());
    }
    return plain;
  }

  private static boolean isOnlyDeclared(Type type) {
    return type.plain() instanceof Type.Floating real && !real.computes();
  }

  /** Works out a global's first values, with the objects that it gets without asking. */
  private void plan(Var global, Warnings warnings) {
    if (!Types.isComplete(global.type())) {
      throw global.place().error("the size of '" + global.name() + "' is not known");
    }
    Limit.OBJECT_BYTES.check(plannedBytes += global.size(), global.place());
    Usage usage = generator.usage;
    Map<Integer, Var.Initial> byOffset = new TreeMap<>();
    Sync forgotten = null;
    for (Var.Initial object : Types.objects(global)) {
      Sync kind = Objects.requireNonNull(object.type().sync());
      if (kind.isDialect() || (kind.hasStaticInitializer() && !usage.createsIn(global, kind))) {
        byOffset.put(object.offset(), object);
        forgotten = kind.isDialect() || usage.mayCreateIn(global, kind) ? forgotten : kind;
      }
    }
    if (forgotten != null && global.initials() == null) {
      warnings.add(
          global.place(),
          "the "
              + forgotten.typeName()
              + " in '"
              + global.name()
              + "' is never initialized; that works on Linux, but POSIX does not promise it",
          "use its static initializer or its init function");
    }
    for (Var.Initial initial :
        Objects.requireNonNullElse(global.initials(), List.<Var.Initial>of())) {
      byOffset.put(initial.offset(), initial);
    }
    values.put(global, List.copyOf(byOffset.values()));
    Type element = global.type() instanceof Type.Array array ? array.element() : global.type();
    boolean allDeclared =
        element.sync() != null
            && !byOffset.isEmpty()
            && byOffset.size() * element.size() == global.type().size();
    for (Var.Initial initial : byOffset.values()) {
      allDeclared &= initial.value() instanceof Expr.NewObject;
    }
    if (allDeclared && usage.isFixed(global)) {
      objects.add(global);
    }
  }

  private void declareObjects(
      Var global, String name, List<Var.Initial> initials, boolean asArray) {
    Sync kind = Objects.requireNonNull(initials.get(0).type().sync());
    StringJoiner counts = new StringJoiner(", ", " = ", "");
    for (Var.Initial initial : initials) {
      counts.add(Long.toString(count(global, kind, ((Expr.NewObject) initial.value()).operand())));
      objectNames.add(
          reportNames.get(global) + generator.shapes.of(global.type()).path(initial.offset()));
      if (!kind.isDialect()) {
        posixHandles.add(objectNames.size());
      }
    }
    Limit.OBJECTS.check(objectNames.size(), global.place());
    String monitor =
        kind == Sync.CONDITION && global.monitor() != null ? ", " + nameOf(global.monitor()) : "";
    generator.out.line(
        kind.directive()
            + " "
            + name
            + (asArray ? "[" + initials.size() + "]" : "")
            + (kind.hasValue() ? counts : monitor));
  }

  private static long count(Var global, Sync kind, Expr value) {
    if (!(value instanceof Expr.Constant constant)) {
      throw notConstant(global);
    }
    if (kind.hasValue()
        && (constant.value() < 0 || (kind == Sync.BINARY_SEMAPHORE && constant.value() > 1))) {
      throw global
          .place()
          .error(
              "the "
                  + kind.typeName()
                  + " '"
                  + global.name()
                  + "' cannot start at "
                  + constant.value());
    }
    return constant.value();
  }

  private static BuildException notConstant(Var global) {
    return global
        .place()
        .error(
            "the first value of the global '" + global.name() + "' must be a constant",
            "assign it in main");
  }

  private void declareWords(Var global, List<Var.Initial> written) {
    List<Var.Initial> initials = generator.punning.inWords(global.type(), written);
    int size = Math.max(1, global.size());
    // The library guards its own variables, except those that it hands out.
    if (!global.place().library() || !generator.usage.isFixed(global)) {
      describe(Objects.requireNonNull(reportNames.get(global)), global.type(), Layout.DATA + words);
    }
    words += size;
    Map<Integer, String> given = new HashMap<>();
    for (Var.Initial initial : initials) {

      if (!Trees.isConstant(initial.value(), 0) && !isOnlyDeclared(initial.type())) {
        given.put(initial.offset(), word(global, initial));
      }
      if (initial.value() instanceof Expr.NewObject
          && Copies.hasHome(initial.type())
          && generator.usage.mayHoldCopy(global)) {
        given.put(
            initial.offset() + Copies.HOME,
            Location.at(nameOf(global)).plus(initial.offset()).sum());
      }
      if (initial.type().isWide()
          && Trees.isNumber(initial.value())
          && Reals.bitsOf(initial.value()) != 0) {
        given.put(
            initial.offset() + Type.WORD,
            Integer.toString(Pair.high(Reals.bitsOf(initial.value()))));
      }
    }
    StringJoiner list = new StringJoiner(", ", " = ", "").setEmptyValue("");
    if (!given.isEmpty()) {
      Limit.INITIALIZED_BYTES.check(initializedWords += size, global.place());
      for (int offset = 0; offset < size; offset++) {
        list.add(given.getOrDefault(offset, "0"));
      }
    }
    generator.out.line(".word " + nameOf(global) + (size > 1 ? "[" + size + "]" : "") + list);
  }

  private String word(Var global, Var.Initial initial) {
    if (initial.value() instanceof Expr.NewObject) {
      String object = generator.out.newName(global.name() + ".object");
      declareObjects(global, object, List.of(initial), false);
      return object;
    }
    String constant = generator.constants.of(initial.value());
    if (constant == null) {
      throw notConstant(global);
    }
    return constant;
  }

  /** A struct with only some volatile members is described member by member. */
  private void describe(String name, Type type, int address) {
    Shapes shapes = generator.shapes;
    if (type.plain() instanceof Type.Struct struct && !struct.isUnion() && !shapes.mayRace(type)) {
      boolean mixed = false;
      boolean hasBits = false;
      for (Type.Struct.Member member : struct.members()) {
        mixed |= member.type().size() > 0 && shapes.mayRace(member.type());
        hasBits |= member.bits() != null;
      }
      if (mixed && !hasBits) {
        for (Type.Struct.Member member : struct.members()) {
          describe(
              member.name().isEmpty() ? name : name + "." + member.name(),
              member.type(),
              address + member.offset());
        }
        return;
      }
    }
    if (type.size() > 0) {
      variables.add(new Variable(name, address, shapes.of(type), shapes.mayRace(type)));
    }
  }
}
