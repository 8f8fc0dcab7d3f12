package weft.userland.rules;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Registers;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Definitions;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Local;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.runtime.rule.Term;
import weft.runtime.rule.Term.Operation;
import weft.userland.source.Source;
import weft.userland.source.Spelling;

/** What the names in a rule's expression stand for: everywhere, or at one instruction. */
final class Names {
  /**
   * What a part of an expression stands for.
   *
   * @param term its address if it has a {@code load}, and else its value
   * @param load how to get at what lies at that address
   * @param target what it points to, if a cast or an {@code &} says so
   */
  record Operand(Term term, Shape shape, @Nullable Operation load, @Nullable Shape target) {
    Operand(Term term, Shape shape, @Nullable Operation load) {
      this(term, shape, load, null);
    }

    static Operand of(Term value) {
      return new Operand(value, Shape.WORD, null);
    }
  }

  private final Executable program;
  private final DebugInfo debug;
  private final Map<String, Operand> known = new LinkedHashMap<>();
  private final List<String> locals = new ArrayList<>();
  private String where = "";

  private Names(Executable program) {
    this.program = program;
    this.debug = program.debug();
    known.put("NULL", Operand.of(Term.number(0)));
    known.put("false", Operand.of(Term.number(0)));
    known.put("true", Operand.of(Term.number(1)));
    debug
        .constants()
        .forEach(each -> known.put(each.name(), Operand.of(Term.number(each.value()))));
    debug.variables().forEach(variable -> add(variable.name(), variable));
  }

  /** Returns the names of the constants and the global variables. */
  static Names global(Executable program) {
    return new Names(program);
  }

  /** Returns the names that are in scope just before an instruction runs. */
  static Names at(Flow flow, int index) {
    Names names = new Names(flow.program());
    names.where = " at " + flow.program().debug().line(index);
    if (flow.isCompiled() && flow.isOwn(index)) {
      names.addHidden(Source.qualifier(names.debug.line(index).file()));
      names.addHidden(flow.functionAt(index));
      names.addLocals(index);
    } else if (!flow.isCompiled()) {
      for (int number = 0; number < Registers.SP; number++) {
        Operand register = Operand.of(Term.of(Operation.REGISTER, number));
        names.known.putIfAbsent(Registers.NAMES.get(number), register);
      }
    }
    return names;
  }

  private void add(String name, Variable variable) {
    Term address = Term.of(Operation.VARIABLE, variable.address());
    known.put(name, new Operand(address, variable.shape(), Operation.LOAD));
  }

  /** A static with a namesake is a global called {@code function.name} or {@code file.name}. */
  private void addHidden(String container) {
    for (Variable variable : debug.variables()) {
      if (variable.name().startsWith(container + ".")) {
        add(variable.name().substring(container.length() + 1), variable);
      }
    }
  }

  private void addLocals(int index) {
    for (Local local : debug.locals()) {
      if (local.isInScopeAt(index) && debug.depthOf()[index] + local.offset() >= 0) {
        Term word = Term.of(Operation.STACK, debug.depthOf()[index] + local.offset());
        Operation load = local.indirect() ? Operation.FOLLOW : null;
        known.put(local.name(), new Operand(word, local.shape(), load));
        locals.remove(local.name());
        locals.add(local.name());
      }
    }
  }

  boolean isGlobal() {
    return where.isEmpty();
  }

  boolean isCompiled() {
    return debug.depthOf().length > 0;
  }

  /** Returns whether it is a name such as {@code log_c.count}, whose first part is no variable. */
  boolean has(String dotted) {
    return known.containsKey(dotted)
        && !known.containsKey(dotted.substring(0, Math.max(0, dotted.indexOf('.'))));
  }

  Operand find(String name) {
    Operand found = known.get(name);
    if (found != null) {
      return found;
    }
    String quoted = Refusal.quoted(name);
    if (program.objects().stream().anyMatch(each -> each.name().split("\\[", 2)[0].equals(name))) {
      throw noKernelObjects();
    }
    List<String> namesakes =
        known.keySet().stream().filter(each -> each.endsWith("." + name)).toList();
    if (!namesakes.isEmpty()) {
      throw new Refusal(
          "several variables are called " + quoted, "write " + String.join(" or ", namesakes));
    }
    if (debug.locals().stream().noneMatch(local -> local.name().equals(name))) {
      String otherwise =
          "a variable that the program never uses is left out; for a macro that is no plain number,"
              + " or an enum inside a function, write its value";
      throw new Refusal(
          "there is no variable or constant " + quoted + where,
          Spelling.hint(name, known.keySet(), isCompiled() ? otherwise : ""));
    }
    if (isGlobal()) {
      throw new Refusal(quoted + " is a local variable, and an invariant sees only the globals");
    }
    throw new Refusal(
        quoted + " is not in scope where the place is entered," + where,
        locals.isEmpty()
            ? "no local variable is; give a line on which it is in scope"
            : "the locals in scope there are "
                + String.join(", ", locals)
                + "; or give another line");
  }

  static Refusal noKernelObjects() {
    return new Refusal(
        "a semaphore, a lock or another kernel object has no value that a rule can read",
        "use the variable that it guards, or count the threads in a place with --at-most");
  }

  Definitions definitions() {
    return debug.definitions();
  }
}
