package weft.views.value;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.kernel.Kernel;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.exe.Local;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.userland.source.Source;
import weft.userland.source.Spelling;
import weft.views.BadRequest;
import weft.views.text.Text;

/**
 * What names mean to one thread.
 *
 * @param thread null once the program has ended, when only its global variables are left
 */
public record Scope(Memory memory, @Nullable UserThread thread) {
  public static Scope of(Kernel kernel, UserThread thread) {
    return new Scope(new Memory(kernel, thread.process()), thread);
  }

  /** Finds a name. The program's own come before the registers, which can also take a dollar. */
  Value find(String name) {
    Value value = known().get(name);
    if (value != null) {
      return value;
    }
    String register = name.startsWith("$") ? name.substring(1) : name;
    OptionalInt number = Registers.named(register);
    if (number.isEmpty() && !register.equals("pc")) {
      throw unknown(name);
    }
    if (thread == null) {
      throw new BadRequest("no thread is left to have registers; 'back' returns to one");
    }
    int word =
        number.isEmpty() ? thread.position() : thread.context().registers()[number.getAsInt()];
    boolean isAddress = number.isEmpty() || number.getAsInt() >= Registers.FP;
    return isAddress ? new Value.Address(word) : new Value.Plain(word);
  }

  private BadRequest unknown(String name) {
    String hint = Spelling.hint(name, known().keySet(), "'info variables' lists them");
    boolean isLocal = debug().locals().stream().anyMatch(local -> local.name().equals(name));
    String quoted = "'" + Text.clip(name, 60) + "'";
    if (isLocal && thread != null) {
      return new BadRequest(
          "the local "
              + quoted
              + " is not in scope where "
              + thread
              + " is now;"
              + " 'info locals' lists those that are, and 'thread NAME' changes the thread");
    }
    return new BadRequest("there is no variable " + quoted + " now; " + hint);
  }

  /** Returns all the names but those of registers. Of two that are alike, the later one counts. */
  public Map<String, Value> known() {
    Map<String, Value> names = new LinkedHashMap<>();
    for (Label label : debug().labels()) {
      names.putIfAbsent(label.name(), new Value.Address(label.address()));
    }
    debug().constants().forEach(each -> names.put(each.name(), new Value.Plain(each.value())));
    for (KernelObject object : memory.objects()) {
      int bracket = object.name().indexOf('[');
      String name = bracket < 0 ? object.name() : object.name().substring(0, bracket);
      names.put(name, new Value.Objects(name));
    }
    for (Variable variable : variables()) {
      names.put(variable.name(), new Value.Place(variable.address(), variable.shape()));
    }
    addThreadLocals(names);
    Call call = call();
    if (call != null) {
      addNamesOf(call, names);
    }
    return names;
  }

  private void addThreadLocals(Map<String, Value> names) {
    for (Variable block : blocks()) {
      if (isOwn(block)
          && block.name().equals(Variable.THREAD_LOCALS)
          && block.shape() instanceof Shape.Struct all) {
        all.members()
            .forEach(
                member ->
                    names.put(
                        member.name(),
                        new Value.Place(block.address() + member.offset(), member.shape())));
      }
    }
    names.remove(Variable.THREAD_LOCALS);
  }

  /** A static local is a global, which is called {@code function.name} if it has a namesake. */
  private void addNamesOf(Call call, Map<String, Value> names) {
    Executable program = memory.process().image().executable();
    for (String container :
        List.of(
            Source.qualifier(program.lineAt(call.position()).file()),
            Call.functionAt(program, call.position()))) {
      for (Variable variable : debug().variables()) {
        if (variable.name().startsWith(container + ".")) {
          names.put(
              variable.name().substring(container.length() + 1),
              new Value.Place(variable.address(), variable.shape()));
        }
      }
    }
    for (Local local : call.locals()) {
      names.put(local.name(), call.placeOf(local));
    }
  }

  /** Returns the call whose locals the thread sees, if it runs compiled code. */
  public @Nullable Call call() {
    return thread == null ? null : Call.inUsersCode(thread);
  }

  /** Returns other threads' named heap blocks, this thread's own, and then the globals. */
  private List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    for (Variable block : blocks()) {
      variables.add(isOwn(block) ? variables.size() : 0, block);
    }
    variables.addAll(debug().variables());
    return variables;
  }

  /** Returns the heap blocks that have names: in C, the locals that other threads could reach. */
  private List<Variable> blocks() {
    List<Variable> blocks = new ArrayList<>();
    for (Segment block : memory.process().privateSegments()) {
      if (Layout.isHeap(block.start())) {
        memory.process().variableAt(block.start()).ifPresent(blocks::add);
      }
    }
    return blocks;
  }

  /** Returns whether this thread allocated the block. */
  private boolean isOwn(Variable block) {
    return thread != null
        && Math.floorDiv(block.address() - Layout.ARENAS, Layout.ARENA_SPACING) == thread.id();
  }

  public DebugInfo debug() {
    return memory.process().image().executable().debug();
  }
}
