package weft.userland.c.analyze;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import weft.kernel.exe.Definitions;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Stmt;

/** Finds the assertions and markers that get no code, because nothing calls their function. */
public final class IdleRules {
  private static final Set<String> MARKERS = Set.of("want", "enter", "leave");

  private IdleRules() {}

  /** Returns their lines in the file that has main, in ascending order. */
  public static List<Integer> of(Program program, Usage usage) {
    return all(program, usage).stream()
        .filter(line -> line.file().equals(program.source().name()))
        .map(Definitions.Line::number)
        .sorted()
        .toList();
  }

  /** Returns their lines in the other files. */
  public static List<Definitions.Line> elsewhere(Program program, Usage usage) {
    return all(program, usage).stream()
        .filter(line -> !line.file().equals(program.source().name()))
        .toList();
  }

  /** A header's helpers are left out: few programs use them all. */
  private static Set<Definitions.Line> all(Program program, Usage usage) {
    Set<Definitions.Line> lines = new LinkedHashSet<>();
    for (Func function : program.functions()) {
      Stmt body = function.body();
      if (body != null
          && !usage.functions().contains(function)
          && !function.place().source().name().endsWith(".h")) {
        collect(body, function.place(), lines);
      }
    }
    return lines;
  }

  private static void collect(Node node, Place outer, Set<Definitions.Line> lines) {
    Place place = node instanceof Stmt.Placed statement ? statement.place() : outer;
    if ((node instanceof Expr.Assert test && !test.builtIn())
        || (node instanceof Expr.Sys sys && MARKERS.contains(sys.call()))) {
      lines.add(new Definitions.Line(place.source().name(), place.line()));
    }
    for (Node child : node.children()) {
      collect(child, place, lines);
    }
  }
}
