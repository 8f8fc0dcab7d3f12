package weft.userland.c.analyze;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.userland.c.lex.Warnings;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;

/**
 * Warns where a program uses the result of a function that has no {@code return}.
 *
 * <p>Under gcc the caller gets what was last in a register, which is often the value that was
 * meant. Here it gets 0, and the program fails far from its mistake.
 */
public final class MissingReturns {
  private final Set<Func> withoutReturn = new HashSet<>();
  private final Warnings warnings;

  private MissingReturns(Warnings warnings) {
    this.warnings = warnings;
  }

  public static void warn(Program program, Warnings warnings) {
    MissingReturns search = new MissingReturns(warnings);
    for (Func function : program.functions()) {
      // The parser has added one return at the end.
      if (!function.type().result().isVoid()
          && function.body() != null
          && returnsIn(function.body()) == 1) {
        search.withoutReturn.add(function);
      }
    }
    for (Func function : program.functions()) {
      if (!search.withoutReturn.isEmpty() && function.body() != null) {
        search.visit(function.body(), false);
      }
    }
  }

  private static int returnsIn(Node node) {
    int count = node instanceof Stmt.Return ? 1 : 0;
    for (Node child : node.children()) {
      count += returnsIn(child);
    }
    return count;
  }

  private void visit(Node node, boolean isUsed) {
    if (isUsed && node instanceof Expr.Call call) {
      Func callee = Trees.function(call.callee());
      if (callee != null && withoutReturn.contains(callee)) {
        warnings.add(
            call.place(),
            "'"
                + callee.plainName()
                + "' has no return statement, so this gets 0; on Linux it gets whatever is left in a register",
            "add a return to the function at " + callee.place());
      }
    }
    List<? extends Node> children = node.children();
    for (int at = 0; at < children.size(); at++) {
      boolean passesOn =
          node instanceof Expr.Sequence
              || node instanceof Expr.Cast
              || (node instanceof Expr.Conditional && at > 0);
      visit(children.get(at), passesOn ? isUsed : !(node instanceof Stmt.Evaluate));
    }
  }
}
