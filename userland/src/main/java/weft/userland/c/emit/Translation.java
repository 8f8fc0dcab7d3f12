package weft.userland.c.emit;

import java.util.List;
import java.util.Map;
import weft.kernel.exe.Variable;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Program;

/**
 * The assembly text, and what the assembler cannot know about it.
 *
 * @param places for each line of the text, the C line that it came from
 * @param functions the C name for each function's label
 * @param variables with addresses as the assembler will lay them out
 * @param objects the C names of the declared objects, in order
 */
public record Translation(
    Program program,
    String text,
    List<Place> places,
    Map<String, String> functions,
    List<Variable> variables,
    List<Variable> blocks,
    List<String> objects) {}
