package weft.userland.c.analyze;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Var;

/**
 * Finds each {@code rand() % k} that only decides how long to sleep. Sleeping orders nothing, so
 * the checker would gain nothing by trying its values.
 *
 * <p>Values flow through private locals, parameters and results. Any other use counts as one that
 * matters, so a doubtful case is explored.
 */
public final class Delays {
  /** Where a value can end up, apart from a {@link Var} and the result of a {@link Func}. */
  private enum End {
    MATTERS,
    SLEEP,
    NOWHERE
  }

  private final Usage usage;
  private final IdentityHashMap<Object, List<Object>> sources = new IdentityHashMap<>();
  private final Set<Object> matter;
  private final Set<Object> delay;

  public Delays(Usage usage) {
    this.usage = usage;
    for (Func function : usage.functions()) {
      flow(function, usage.isPointedTo(function) ? End.MATTERS : End.NOWHERE);
      for (Var parameter : function.parameters()) {
        flow(parameter, usage.isPrivate(parameter) ? End.NOWHERE : End.MATTERS);
      }
      visit(Objects.requireNonNull(function.body()), End.MATTERS, function);
    }
    matter = allSourcesOf(End.MATTERS);
    delay = allSourcesOf(End.SLEEP);
  }

  public boolean isOnlyDelay(Expr.Draw draw) {
    return delay.contains(draw) && !matter.contains(draw);
  }

  private void flow(Object from, Object to) {
    sources.putIfAbsent(to, new ArrayList<>());
    Objects.requireNonNull(sources.get(to)).add(from);
  }

  private Set<Object> allSourcesOf(End end) {
    Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> unread = new ArrayDeque<>(List.of(end));
    while (!unread.isEmpty()) {
      for (Object source : sources.getOrDefault(unread.remove(), List.of())) {
        if (found.add(source)) {
          unread.add(source);
        }
      }
    }
    return found;
  }

  private void visit(Node node, Object sink, Func function) {
    if (node instanceof Expr.Name name) {
      flow(name.variable(), sink);
    } else if (node instanceof Expr.Assign assign
        && assign.target() instanceof Expr.Name name
        && usage.isPrivate(name.variable())) {
      flow(name.variable(), sink);
      visit(assign.value(), name.variable(), function);
    } else if (node instanceof Expr.Binary binary && binary.operator().isDivision()) {
      visit(binary.left(), sink, function);
      visit(binary.right(), End.MATTERS, function);
    } else if (node instanceof Expr.Call call && Trees.function(call.callee()) != null) {
      call(call, sink, function);
    } else {
      if (node instanceof Expr.Draw) {
        flow(node, sink);
      }
      Object inner = sinkOfChildren(node, sink, function);
      for (Node child : node.children()) {
        visit(child, inner, function);
      }
    }
  }

  private void call(Expr.Call call, Object sink, Func caller) {
    Func callee = Objects.requireNonNull(Trees.function(call.callee()));
    flow(callee, sink);
    boolean aligned =
        callee.type().prototyped() && callee.parameters().size() == call.arguments().size();
    for (int index = 0; index < call.arguments().size(); index++) {
      visit(
          call.arguments().get(index),
          aligned ? callee.parameters().get(index) : End.MATTERS,
          caller);
    }
  }

  private static Object sinkOfChildren(Node node, Object sink, Func function) {
    if (node instanceof Expr.Binary
        || node instanceof Expr.Cast
        || node instanceof Expr.Narrowed
        || node instanceof Expr.Calculation
        || node instanceof Expr.Sequence) {
      return sink;
    }
    if (node instanceof Expr.Print print && print.numbersOnly() && print.buffer().isEmpty()) {
      return sink;
    }
    if (node instanceof Expr.Sys sys
        && (sys.call().equals("sleep") || sys.call().equals("time_limit"))) {
      return End.SLEEP;
    }
    return node instanceof Stmt.Evaluate
        ? End.NOWHERE
        : node instanceof Stmt.Return ? function : End.MATTERS;
  }
}
