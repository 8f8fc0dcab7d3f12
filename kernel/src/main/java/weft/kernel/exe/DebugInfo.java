package weft.kernel.exe;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What an executable remembers of its source. None of it changes what the program does.
 *
 * @param files the program's own file first
 * @param fileOf for each instruction, its index in {@code files}
 * @param lineOf for each instruction, its line number there
 * @param variables the variables of the data segment, in address order
 * @param blocks names for heap blocks, each at address 0; {@code alloc} tags a block with n to give
 *     it the n-th of them, counting from 1
 * @param sizes the constants that {@code -D} can change, with their values
 * @param depthOf for each instruction, how many words its function has on the stack before it runs;
 *     empty for assembly, which may use the stack as it likes
 * @param locals in the order of their declarations, so that a later one hides an earlier one
 * @param marksOf for each instruction, the bits of its {@link Mark}s; empty if none has any
 */
@SuppressWarnings("ArrayRecordComponent")
public record DebugInfo(
    List<SourceFile> files,
    int[] fileOf,
    int[] lineOf,
    List<Label> labels,
    List<Variable> variables,
    List<Variable> blocks,
    List<Size> sizes,
    int[] depthOf,
    List<Local> locals,
    int[] marksOf,
    Definitions definitions) {

  /** For code that has no source. */
  public static final DebugInfo NONE =
      new DebugInfo(
          List.of(),
          new int[0],
          new int[0],
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          new int[0],
          List.of());

  /** A named constant. */
  public record Size(String name, int value) {}

  public DebugInfo {
    files = List.copyOf(files);
    labels = List.copyOf(labels);
    variables = List.copyOf(variables);
    blocks = List.copyOf(blocks);
    sizes = List.copyOf(sizes);
    locals = List.copyOf(locals);
  }

  /** Makes the information for code that has no marks and no definitions. */
  public DebugInfo(
      List<SourceFile> files,
      int[] fileOf,
      int[] lineOf,
      List<Label> labels,
      List<Variable> variables,
      List<Variable> blocks,
      List<Size> sizes,
      int[] depthOf,
      List<Local> locals) {
    this(files, fileOf, lineOf, labels, variables, blocks, sizes, depthOf, locals, new int[0]);
  }

  /** Makes the information for code that has no definitions. */
  public DebugInfo(
      List<SourceFile> files,
      int[] fileOf,
      int[] lineOf,
      List<Label> labels,
      List<Variable> variables,
      List<Variable> blocks,
      List<Size> sizes,
      int[] depthOf,
      List<Local> locals,
      int[] marksOf) {
    this(
        files,
        fileOf,
        lineOf,
        labels,
        variables,
        blocks,
        sizes,
        depthOf,
        locals,
        marksOf,
        Definitions.NONE);
  }

  /** Returns all the named constants. Of two with one name, the later one counts. */
  public List<Size> constants() {
    return Stream.concat(definitions.constants().stream(), sizes.stream()).toList();
  }

  /** Returns whether the n-th instruction has this mark. */
  public boolean has(int index, Mark mark) {
    return index >= 0 && index < marksOf.length && (marksOf[index] & mark.bit()) != 0;
  }

  /** Returns the source line of the n-th instruction. */
  public SourceLine line(int index) {
    if (index < 0 || index >= lineOf.length) {
      return SourceLine.UNKNOWN;
    }
    SourceFile file = files.get(fileOf[index]);
    int number = lineOf[index];
    String text = number >= 1 && number <= file.lines().size() ? file.lines().get(number - 1) : "";
    return new SourceLine(file.name(), number, text, file.library());
  }

  /** Returns the first label at exactly this address. */
  public Optional<String> labelAt(int address) {
    for (Label label : labels) {
      if (label.address() == address) {
        return Optional.of(label.name());
      }
    }
    return Optional.empty();
  }

  public Optional<Variable> variableNamed(String name) {
    for (Variable variable : variables) {
      if (variable.name().equals(name)) {
        return Optional.of(variable);
      }
    }
    return Optional.empty();
  }

  /** Returns the variable of the data segment that holds this address. */
  public Optional<Variable> variableAt(int address) {
    int low = 0;
    int high = variables.size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (variables.get(middle).address() <= address) {
        low = middle;
      } else {
        high = middle;
      }
    }
    boolean found = low < high && variables.get(low).contains(address);
    return found ? Optional.of(variables.get(low)) : Optional.empty();
  }
}
