package weft.shell.debug;

import java.util.List;
import java.util.function.Consumer;

/**
 * One command of the debugger.
 *
 * @param names its name, and then its short forms and gdb's names for it
 * @param repeats whether Enter does it again
 */
record Verb(
    List<String> names,
    String operands,
    String summary,
    boolean repeats,
    Consumer<Operands> action) {
  String name() {
    return names.get(0);
  }

  String usage() {
    return (name() + " " + operands).strip();
  }
}
