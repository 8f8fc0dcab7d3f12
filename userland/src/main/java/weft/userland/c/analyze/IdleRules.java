package weft.userland.c.analyze;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import weft.kernel.exe.Definitions;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Stmt;

/** Finds the assertions and markers that get no code, because nothing calls their function. */
public final class IdleRules {
  private static final String POSSIBLE = "possible";
  private static final Set<String> MARKERS = Set.of("want", "enter", "leave", POSSIBLE);

  private IdleRules() {}

  /**
   * Returns the program's definitions with their lines. Few programs use all of a header's helpers.
   * A {@code possible} is listed in dead code too, since without code it could never fail.
   */
  public static Definitions of(
      Program program, Usage usage, List<Definitions.Type> types, Predicate<Place> hasCode) {
    Map<String, Set<Integer>> byFile = new TreeMap<>();
    for (Func function : program.functions()) {
      Stmt body = function.body();
      String file = function.place().source().name();
      if (body != null && !file.endsWith(".h")) {
        Set<Integer> lines = byFile.getOrDefault(file, new TreeSet<>());
        BiPredicate<Node, Place> isIdle =
            usage.functions().contains(function)
                ? (node, place) ->
                    node instanceof Expr.Sys sys
                        && sys.call().equals(POSSIBLE)
                        && !hasCode.test(place)
                : (node, place) -> isRule(node);
        collect(body, function.place(), isIdle, lines);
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

  private static boolean isRule(Node node) {
    return (node instanceof Expr.Assert test && !test.builtIn())
        || (node instanceof Expr.Sys sys && MARKERS.contains(sys.call()));
  }

  private static void collect(
      Node node, Place outer, BiPredicate<Node, Place> isIdle, Set<Integer> lines) {
    Place place = node instanceof Stmt.Placed statement ? statement.place() : outer;
    if (isIdle.test(node, place)) {
      lines.add(place.line());
    }
    for (Node child : node.children()) {
      collect(child, place, isIdle, lines);
    }
  }
}
