package weft.shell.debug.value;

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
import weft.kernel.exe.Label;
import weft.kernel.exe.SourceFile;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserThread;
import weft.kernel.sync.KernelObject;
import weft.shell.host.UserError;
import weft.shell.text.Text;
import weft.shell.view.Lines;
import weft.userland.source.Spelling;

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
      throw new UserError("no thread is left to have registers; 'back' returns to one");
    }
    int word =
        number.isEmpty() ? thread.position() : thread.context().registers()[number.getAsInt()];
    boolean isAddress = number.isEmpty() || number.getAsInt() >= Registers.FP;
    return isAddress ? new Value.Address(word) : new Value.Plain(word);
  }

  private UserError unknown(String name) {
    String hint = Spelling.hint(name, known().keySet(), "'info variables' lists them");
    List<SourceFile> files = debug().files();
    boolean isC = !files.isEmpty() && Lines.isC(files.get(0).name());
    return new UserError(
        "there is no variable '"
            + Text.clip(name, 60)
            + "' now; "
            + hint
            + (isC
                ? "\n  A C local can be shown only if it is an array or its address is taken;"
                    + " the executable\n  does not say where the others are. It leaves out a global that no code uses."
                : ""));
  }

  /** Returns all the names but those of registers. Of two that are alike, the later one counts. */
  public Map<String, Value> known() {
    Map<String, Value> names = new LinkedHashMap<>();
    for (Label label : debug().labels()) {
      names.put(label.name(), new Value.Address(label.address()));
    }
    for (DebugInfo.Size size : debug().sizes()) {
      names.put(size.name(), new Value.Plain(size.value()));
    }
    for (KernelObject object : memory.objects()) {
      int bracket = object.name().indexOf('[');
      String name = bracket < 0 ? object.name() : object.name().substring(0, bracket);
      names.put(name, new Value.Objects(name));
    }
    for (Variable variable : variables()) {
      names.put(variable.name(), new Value.Place(variable.address(), variable.shape()));
    }
    return names;
  }

  /** Returns other threads' named heap blocks, the globals, and then this thread's own blocks. */
  private List<Variable> variables() {
    List<Variable> variables = new ArrayList<>(debug().variables());
    for (Variable block : blocks()) {
      variables.add(isOwn(block) ? variables.size() : 0, block);
    }
    return variables;
  }

  /** Returns the heap blocks that have names: in C, the locals that other threads could reach. */
  public List<Variable> blocks() {
    List<Variable> blocks = new ArrayList<>();
    for (Segment block : memory.process().privateSegments()) {
      if (Layout.isHeap(block.start())) {
        memory.process().variableAt(block.start()).ifPresent(blocks::add);
      }
    }
    return blocks;
  }

  /** Returns whether this thread allocated the block. */
  public boolean isOwn(Variable block) {
    return thread != null
        && Math.floorDiv(block.address() - Layout.ARENAS, Layout.ARENA_SPACING) == thread.id();
  }

  public DebugInfo debug() {
    return memory.process().image().executable().debug();
  }
}
