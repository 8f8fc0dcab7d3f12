package weft.checker;

import java.util.ArrayList;
import java.util.List;
import weft.cpu.memory.Segment;
import weft.cpu.state.IntList;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserProcess;

/** The variables whose final values were asked for. */
final class Watch {
  /** One value in memory. */
  private record Cell(String name, int address, Shape.Scalar shape) {
    Number read(Segment data) {
      return shape.read(address, word -> data.contains(word) ? data.read(word) : 0);
    }
  }

  private record Item(String name, List<Cell> cells, boolean scalar) {}

  private final List<Item> items = new ArrayList<>();

  /**
   * Looks up variables, or parts of them such as {@code buffer[2]}.
   *
   * @throws UnknownVariable with a message for the user, if the program lacks one
   */
  Watch(Executable program, List<String> names) {
    for (String name : names) {
      List<Cell> cells = new ArrayList<>();
      for (Variable variable : program.debug().variables()) {
        if (name.startsWith(variable.name())) {
          collect(variable.name(), variable.shape(), variable.address(), name, cells);
        }
      }
      if (cells.isEmpty()) {
        List<String> known =
            program.debug().variables().stream().map(Variable::name).limit(20).toList();
        throw new UnknownVariable(
            program.name()
                + " has no global variable '"
                + name
                + "'"
                + (known.isEmpty() ? "" : "; it has " + String.join(", ", known)));
      }
      items.add(new Item(name, cells, cells.get(0).name().equals(name)));
    }
  }

  private static void collect(
      String full, Shape shape, int address, String name, List<Cell> cells) {
    if (shape instanceof Shape.Scalar scalar) {

      if (full.equals(name) || full.startsWith(name + "[") || full.startsWith(name + ".")) {
        cells.add(new Cell(full, address, scalar));
      }
    } else if (shape instanceof Shape.Array array) {
      for (int index = 0; index < array.length(); index++) {
        collect(
            full + "[" + index + "]",
            array.element(),
            address + index * array.element().size(),
            name,
            cells);
      }
    } else if (shape instanceof Shape.Struct struct) {
      for (Shape.Member member : struct.members()) {
        collect(full + "." + member.name(), member.shape(), address + member.offset(), name, cells);
      }
    }
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  int[] addresses() {
    IntList addresses = new IntList();
    for (Item item : items) {
      for (Cell cell : item.cells()) {
        for (int offset = 0; offset < cell.shape().size(); offset++) {
          addresses.add(cell.address() + offset);
        }
      }
    }
    return addresses.toArray();
  }

  Outcome read(UserProcess process) {
    List<Outcome.Value> values = new ArrayList<>();
    for (Item item : items) {
      List<Number> numbers =
          item.cells().stream().map(cell -> cell.read(process.space().data())).toList();
      values.add(Outcome.Value.of(item.name(), numbers, item.scalar()));
    }
    return new Outcome(List.copyOf(values));
  }
}
