package weft.userland.c.analyze;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Var;

/**
 * Finds the private locals that a function may use before it has set them. It follows every path,
 * whatever the conditions say, so it only picks out those that are worth watching as the program
 * runs.
 */
public final class Unset {
  private final Usage usage;

  private final Set<Var> doubtful = new LinkedHashSet<>();
  private final Map<Stmt.Target, Set<Var>> atTargets = new HashMap<>();

  /** The locals that may have no value here. Where nothing can get to, there are none. */
  private Set<Var> unset = new HashSet<>();

  private Set<Var> atBreaks = new HashSet<>();
  private Set<Var> atContinues = new HashSet<>();

  private Unset(Usage usage) {
    this.usage = usage;
  }

  public static Set<Var> doubtfulIn(Stmt body, Usage usage) {
    Unset analysis = new Unset(usage);
    analysis.visit(body);
    return analysis.doubtful;
  }

  private void visit(Node node) {
    if (node instanceof Expr.Name name && unset.contains(name.variable())) {
      doubtful.add(name.variable());
    } else if (node instanceof Expr.Assign assign && assign.target() instanceof Expr.Name name) {
      visit(assign.value());
      unset.remove(name.variable());
    } else if (node instanceof Stmt.If choice) {
      either(choice.condition(), choice.then(), choice.otherwise());
    } else if (node instanceof Expr.Conditional choice) {
      either(choice.condition(), choice.whenTrue(), choice.whenFalse());
    } else if (node instanceof Stmt.Loop || node instanceof Stmt.Breakable) {
      breakable(node);
    } else {
      for (Node child : node.children()) {
        visit(child);
      }
      after(node);
    }
  }

  private void after(Node node) {
    if (node instanceof Stmt.Declare declare) {
      Var local = declare.variable();
      // An initializer may use the very variable, so that too starts with no value.
      if (local.isVisible() && usage.isPrivate(local) && local.type().sync() == null) {
        unset.add(local);
      }
    } else if (node instanceof Stmt.Target target) {
      unset.addAll(atTargets.getOrDefault(target, Set.of()));
    } else if (node instanceof Stmt.Goto jump) {
      unset.addAll(atTargets.getOrDefault(jump.target(), Set.of()));
      atTargets.put(jump.target(), leave());
    } else if (node instanceof Stmt.Break jump) {
      (jump.repeats() ? atContinues : atBreaks).addAll(leave());
    } else if (node instanceof Stmt.Return) {
      leave();
    }
  }

  private Set<Var> leave() {
    Set<Var> left = unset;
    unset = new HashSet<>();
    return left;
  }

  private void either(Expr condition, Node whenTrue, Node whenFalse) {
    visit(condition);
    boolean known = condition instanceof Expr.Constant;
    Set<Var> before = new HashSet<>(unset);
    unset = Trees.isConstant(condition, 0) ? new HashSet<>() : unset;
    visit(whenTrue);
    Set<Var> afterFirst = unset;
    unset = known && !Trees.isConstant(condition, 0) ? new HashSet<>() : before;
    visit(whenFalse);
    unset.addAll(afterFirst);
  }

  /** A second round of a loop can only find more set than the first, so one is enough. */
  private void breakable(Node node) {
    Set<Var> outerBreaks = atBreaks;
    atBreaks = new HashSet<>();
    if (node instanceof Stmt.Loop loop) {
      Set<Var> outerContinues = atContinues;
      atContinues = new HashSet<>();
      if (loop.testsFirst()) {
        test(loop.condition());
      }
      visit(loop.body());
      unset.addAll(atContinues);
      visit(loop.step());
      test(loop.condition());
      atContinues = outerContinues;
    } else {
      visit(((Stmt.Breakable) node).body());
      atBreaks.addAll(unset);
    }
    unset = atBreaks;
    atBreaks = outerBreaks;
  }

  private void test(Expr condition) {
    visit(condition);
    if (!(condition instanceof Expr.Constant constant && constant.value() != 0)) {
      atBreaks.addAll(unset);
    }
  }
}
