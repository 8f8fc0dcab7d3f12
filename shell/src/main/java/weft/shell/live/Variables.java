package weft.shell.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserProcess;
import weft.views.value.Memory;
import weft.views.value.Value;

/** The global variables as text, and which of them changed last. */
final class Variables {
  /**
   * One variable.
   *
   * @param before its value before the last change, or null if that change was not to it
   */
  record Shown(String name, String value, @Nullable String before) {}

  private Map<String, String> values = Map.of();
  private Map<String, String> lastChanged = Map.of();

  /** Takes the present values as those that have always been. */
  void reset(Kernel kernel) {
    values = read(kernel);
    lastChanged = Map.of();
  }

  void update(Kernel kernel) {
    Map<String, String> now = read(kernel);
    Map<String, String> changed = new HashMap<>(values);
    changed.entrySet().removeIf(old -> old.getValue().equals(now.get(old.getKey())));
    lastChanged = changed.isEmpty() ? lastChanged : changed;
    values = now;
  }

  List<Shown> all() {
    List<Shown> all = new ArrayList<>();
    values.forEach((name, value) -> all.add(new Shown(name, value, lastChanged.get(name))));
    return all;
  }

  private static Map<String, String> read(Kernel kernel) {
    Map<String, String> values = new LinkedHashMap<>();
    List<UserProcess> processes = kernel.processes().peekAll();
    processes.removeIf(process -> process.hasEnded() && process.parent() != UserProcess.USER);
    for (UserProcess process : processes) {
      Memory memory = new Memory(kernel, process);
      for (Variable variable : process.image().executable().debug().variables()) {
        if (!holdsOnlyHandles(variable.shape())) {
          values.put(
              variable.name() + (processes.size() > 1 ? "@" + process.pid() : ""),
              memory.show(new Value.Place(variable.address(), variable.shape())));
        }
      }
    }
    return values;
  }

  /** Semaphores and locks have a panel of their own. */
  private static boolean holdsOnlyHandles(Shape shape) {
    if (shape instanceof Shape.Struct struct) {
      return struct.members().stream().allMatch(member -> holdsOnlyHandles(member.shape()));
    }
    return shape instanceof Shape.Array array
        ? holdsOnlyHandles(array.element())
        : shape.kindAt(0) == Shape.Scalar.Kind.HANDLE;
  }
}
