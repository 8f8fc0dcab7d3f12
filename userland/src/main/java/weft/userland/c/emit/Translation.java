package weft.userland.c.emit;

import java.util.List;
import java.util.Map;
import weft.kernel.exe.Definitions;
import weft.kernel.exe.Local;
import weft.kernel.exe.Variable;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Program;

/**
 * The assembly text, and what the assembler cannot know about it.
 *
 * @param origins one for each line of the text
 * @param functions by their labels
 * @param variables with addresses as the assembler will lay them out
 * @param objects the C names of the declared objects, in order
 * @param locals with scopes that are given in serial numbers
 */
public record Translation(
    Program program,
    String text,
    List<Origin> origins,
    Map<String, Func> functions,
    List<Variable> variables,
    List<Variable> blocks,
    List<String> objects,
    List<Local> locals,
    Definitions definitions,
    List<Holding> holdings) {

  /** The words of data, and the declared objects, that one global takes. Both count from 0. */
  public record Holding(Place place, int firstWord, int endWord, int firstObject, int endObject) {}

  /**
   * Where a line of the text came from.
   *
   * @param serial a number that grows from line to line
   * @param depth how many words its function has on the stack before it
   * @param marks the bits of the marks of the last instruction that the line becomes
   */
  public record Origin(Place place, int serial, int depth, int marks) {}
}
