package weft.userland.c.analyze;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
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

  /** Returns their lines in the program's own file, in ascending order. */
  public static List<Integer> of(Program program, Usage usage) {
    Set<Integer> lines = new TreeSet<>();
    for (Func function : program.functions()) {
      Stmt body = function.body();
      if (body != null
          && function.place().source().identity().equals(program.source().identity())
          && !usage.functions().contains(function)) {
        collect(body, function.place(), lines);
      }
    }
    return List.copyOf(lines);
  }

  private static void collect(Node node, Place outer, Set<Integer> lines) {
    Place place = node instanceof Stmt.Placed statement ? statement.place() : outer;
    if ((node instanceof Expr.Assert test && !test.builtIn())
        || (node instanceof Expr.Sys sys && MARKERS.contains(sys.call()))) {
      lines.add(place.line());
    }
    for (Node child : node.children()) {
      collect(child, place, lines);
    }
  }
}
