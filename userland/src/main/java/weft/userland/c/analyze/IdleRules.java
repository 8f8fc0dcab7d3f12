package weft.userland.c.analyze;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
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

  /**
   * Returns the program's definitions with their lines. Few programs use all of a header's helpers.
   */
  public static Definitions of(Program program, Usage usage, List<Definitions.Type> types) {
    Map<String, Set<Integer>> byFile = new TreeMap<>();
    for (Func function : program.functions()) {
      Stmt body = function.body();
      String file = function.place().source().name();
      if (body != null && !usage.functions().contains(function) && !file.endsWith(".h")) {
        Set<Integer> lines = byFile.getOrDefault(file, new TreeSet<>());
        collect(body, function.place(), lines);
        byFile.put(file, lines);
      }
    }
    List<Integer> withMain = List.copyOf(byFile.getOrDefault(program.source().name(), Set.of()));
    byFile.remove(program.source().name());
    List<Definitions.Line> elsewhere = new ArrayList<>();
    for (Map.Entry<String, Set<Integer>> file : byFile.entrySet()) {
      for (int line : file.getValue()) {
        elsewhere.add(new Definitions.Line(file.getKey(), line));
      }
    }
    return new Definitions(types, program.constants(), withMain, elsewhere);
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
