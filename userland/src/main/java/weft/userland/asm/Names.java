package weft.userland.asm;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.userland.source.Typography;

/**
 * What the disassembler calls the parts of an executable. Each name is legal assembly and is used
 * once, whatever the debug information holds; a place that it leaves nameless gets a made-up name.
 */
final class Names {
  /** A named run of data words, or of kernel objects. */
  record Run(String name, int start, int length, boolean array) {
    String declared() {
      return array ? name + "[" + length + "]" : name;
    }

    String element(int position) {
      return array ? name + "[" + (position - start) + "]" : name;
    }
  }

  private final Executable program;
  private final Map<String, Integer> taken = new HashMap<>();
  private final Map<Integer, String> labels = new HashMap<>();
  private final TreeMap<Integer, Run> data = new TreeMap<>();
  private final TreeMap<Integer, Run> objects = new TreeMap<>();

  Names(Executable program) {
    this.program = program;
    nameData();
    nameObjects();
    nameLabels();
  }

  /** Returns the name of the instruction or the string that starts here, or null. */
  @Nullable String labelAt(int address) {
    return labels.get(address);
  }

  /** Returns the runs that together cover the data, in order. */
  Collection<Run> data() {
    return data.values();
  }

  Collection<Run> objects() {
    return objects.values();
  }

  @Nullable Run dataAt(int address) {
    return containing(data, address);
  }

  /** Returns the name of the object with this handle, or else the number. */
  String object(int handle) {
    Run run = containing(objects, handle);
    return run == null ? Integer.toString(handle) : run.element(handle);
  }

  private static @Nullable Run containing(NavigableMap<Integer, Run> runs, int position) {
    Map.Entry<Integer, Run> entry = runs.floorEntry(position);
    return entry != null && position - entry.getKey() < entry.getValue().length()
        ? entry.getValue()
        : null;
  }

  private void nameData() {
    int next = Layout.DATA;
    int end = Layout.DATA + program.data().length;
    for (Variable variable : program.debug().variables()) {
      int size = variable.shape().size();
      if (variable.address() >= next && size > 0 && size <= end - variable.address()) {
        nameGap(next, variable.address());
        boolean array = size > 1 || variable.shape() instanceof Shape.Array;
        data.put(
            variable.address(), new Run(unique(variable.name()), variable.address(), size, array));
        next = variable.address() + size;
      }
    }
    nameGap(next, end);
  }

  private void nameGap(int from, int to) {
    if (from < to) {
      data.put(
          from, new Run(unique("data" + (from - Layout.DATA)), from, to - from, to - from > 1));
    }
  }

  /** Joins {@code fork[0]}, {@code fork[1]} and so on into one array again. */
  private void nameObjects() {
    List<DeclaredObject> all = program.objects();
    for (int first = 0; first < all.size(); ) {
      DeclaredObject head = all.get(first);
      boolean array = head.name().endsWith("[0]");
      String stem =
          array ? head.name().substring(0, head.name().length() - "[0]".length()) : head.name();
      int length = 1;
      while (array
          && first + length < all.size()
          && continues(head, all.get(first + length), stem + "[" + length + "]")) {
        length++;
      }
      objects.put(first + 1, new Run(unique(stem), first + 1, length, array));
      first += length;
    }
  }

  private static boolean continues(DeclaredObject head, DeclaredObject next, String name) {
    return next.kind() == head.kind()
        && next.name().equals(name)
        && (next.value() == head.value() || head.kind() != DeclaredObject.Kind.CONDITION);
  }

  private void nameLabels() {
    Map<Integer, String> given = new HashMap<>();
    for (Label label : program.debug().labels()) {
      given.putIfAbsent(label.address(), label.name());
    }
    Set<Integer> targets = new HashSet<>();
    for (DeclaredThread thread : program.threads()) {
      targets.add(thread.entry());
    }
    for (int index = 0; index < program.instructionCount(); index++) {
      Instruction instruction = program.instructionAt(Executable.addressOf(index));
      if (instruction != null && instruction.form().has(Operand.TARGET)) {
        targets.add(instruction.address());
      }
    }
    for (int index = 0; index <= program.instructionCount(); index++) {
      int address = Executable.addressOf(index);
      if (given.containsKey(address) || targets.contains(address)) {
        labels.put(address, unique(given.getOrDefault(address, "L" + index)));
      }
    }
    int[] constants = program.constants();
    for (int offset = 0; offset < constants.length; offset++) {
      if (offset == 0 || constants[offset - 1] == 0) {
        int address = Layout.CONSTANTS + offset;
        labels.put(address, unique(given.getOrDefault(address, "text" + offset)));
      }
    }
  }

  private String unique(String wish) {
    StringBuilder legal = new StringBuilder();
    for (int at = 0; at < wish.length() && legal.length() < AssemblyLimits.NAME_LENGTH - 16; ) {
      int character = wish.codePointAt(at);
      at += Character.charCount(character);
      legal.appendCodePoint(
          Lexer.continuesName(character) && Typography.plain(character) == character
              ? character
              : '_');
    }
    if (legal.isEmpty()
        || !Lexer.startsName(legal.codePointAt(0))
        || Registers.named(legal.toString()).isPresent()) {
      legal.insert(0, '_');
    }
    String stem = legal.toString();
    String name = stem;
    int count = taken.getOrDefault(stem, 1);
    while (taken.containsKey(name)) {
      name = stem + "$" + ++count;
    }
    taken.put(name, 1);
    taken.put(stem, count);
    return name;
  }
}
