package weft.kernel.exe;

import java.util.List;
import java.util.Optional;

/**
 * What a source defines that takes no memory, but that an expression or a report may need.
 *
 * @param types those that the program names, and those that its pointers point to. A pointer gives
 *     a position in this list and holds no shape, so that a struct can point to its own kind.
 * @param constants the enum constants and the macros that are one value, whether used or not
 * @param idleRules the lines of the program's own file that have an assertion or a marker, in a
 *     function that nothing calls and that therefore has no code
 * @param idleElsewhere such lines of its other files
 */
public record Definitions(
    List<Type> types,
    List<DebugInfo.Size> constants,
    List<Integer> idleRules,
    List<Line> idleElsewhere) {
  public static final Definitions NONE = new Definitions(List.of(), List.of(), List.of());

  /**
   * One type.
   *
   * @param name such as {@code struct car} or a typedef's; empty if it is only pointed to
   */
  public record Type(String name, Shape shape) {}

  /** A line of a named file. */
  public record Line(String file, int number) {}

  /** Makes the definitions of a program whose other files have no idle rules. */
  public Definitions(List<Type> types, List<DebugInfo.Size> constants, List<Integer> idleRules) {
    this(types, constants, idleRules, List.of());
  }

  public Definitions {
    idleElsewhere = List.copyOf(idleElsewhere);
    types = List.copyOf(types);
    constants = List.copyOf(constants);
    idleRules = List.copyOf(idleRules);
  }

  /** Returns what a pointer was declared to point to, if that is known and has a size. */
  public Optional<Shape> targetOf(Shape.Scalar pointer) {
    int target = pointer.target();
    return target >= 1 && target <= types.size()
        ? Optional.of(types.get(target - 1).shape())
        : Optional.empty();
  }

  public Optional<Shape> typeNamed(String name) {
    return types.stream().filter(type -> type.name().equals(name)).map(Type::shape).findFirst();
  }
}
