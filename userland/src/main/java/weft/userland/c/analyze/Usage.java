package weft.userland.c.analyze;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Var;
import weft.userland.source.Edition;

/**
 * What the program can reach, and how it uses its variables. Only what is reached must be emitted,
 * or refused for needing something that Weft does not have.
 */
public final class Usage {
  private final Set<Func> functions = new LinkedHashSet<>();
  private final Map<Func, Place> bodiless = new LinkedHashMap<>();
  private final Set<Func> pointedTo = new HashSet<>();
  private final Set<Func> usedAsNumber = new HashSet<>();
  private final Set<Var> globals = new HashSet<>();
  private final Set<Var> addressed = new HashSet<>();
  private final Set<Var> pointedToVariables = new HashSet<>();
  private final Set<Var> assigned = new HashSet<>();
  private final Set<Var> overwritten = new HashSet<>();
  private final Map<Var, Set<Sync>> createdIn = new HashMap<>();
  private final Set<Sync> createdThroughPointers = EnumSet.noneOf(Sync.class);
  private final Deque<Func> unreadFunctions = new ArrayDeque<>();
  private final Deque<Var> unreadGlobals = new ArrayDeque<>();
  private final Map<Func, Set<Func>> callers = new HashMap<>();
  private @Nullable Func reading;
  private boolean copiesObjects;

  private final boolean hasReals;

  private Usage(boolean hasReals) {
    this.hasReals = hasReals;
  }

  public static Usage of(Program program) {
    Usage usage = new Usage(program.edition() == Edition.CURRENT);
    usage.reach(program.start(), program.start().place());
    while (!usage.unreadFunctions.isEmpty() || !usage.unreadGlobals.isEmpty()) {
      if (usage.unreadGlobals.isEmpty()) {
        Func function = usage.unreadFunctions.remove();
        usage.reading = function;
        usage.visit(Objects.requireNonNull(function.body()), function.place());
      } else {
        Var global = usage.unreadGlobals.remove();
        for (Var.Initial initial :
            Objects.requireNonNullElse(global.initials(), List.<Var.Initial>of())) {
          if (usage.hasReals || !initial.type().isFloating()) {
            usage.visit(initial.value(), global.place());
          }
        }
      }
    }
    return usage;
  }

  /** Returns the functions that are reached, the start first. */
  public Set<Func> functions() {
    return functions;
  }

  /** Returns those of them that were refused or never defined, each with its first use. */
  public Map<Func, Place> bodiless() {
    return bodiless;
  }

  /** Returns the functions that may be further up the stack while this one runs. */
  public Set<Func> callersOf(Func function) {
    Set<Func> found = new HashSet<>();
    Deque<Func> unread = new ArrayDeque<>(List.of(function));
    while (!unread.isEmpty()) {
      Func callee = unread.remove();
      if (isPointedTo(callee) && !callee.isThreadStart()) {
        return functions;
      }
      for (Func caller : callers.getOrDefault(callee, Set.of())) {
        if (found.add(caller)) {
          unread.add(caller);
        }
      }
    }
    return found;
  }

  public boolean reaches(Var global) {
    return globals.contains(global);
  }

  /** Returns whether a caller may take a result from it, even if it is void, as with void main. */
  public boolean isUsedAsNumber(Func function) {
    return usedAsNumber.contains(function) || isPointedTo(function);
  }

  boolean isPointedTo(Func function) {
    return pointedTo.contains(function);
  }

  /** Returns whether a pointer can lead into this variable. */
  public boolean isPointedTo(Var variable) {
    return pointedToVariables.contains(variable);
  }

  /** Returns whether it is a local that nothing can point to, which can live on the stack. */
  public boolean isPrivate(Var variable) {
    return !variable.isGlobal() && !variable.type().isAggregate() && !addressed.contains(variable);
  }

  /** Returns whether nothing can give this global another value. */
  public boolean isFixed(Var global) {
    return !addressed.contains(global) && !assigned.contains(global);
  }

  /** Returns whether a POSIX object in this variable, or with null in any place, may be a copy. */
  public boolean mayHoldCopy(@Nullable Var variable) {
    return copiesObjects
        && (variable == null
            || !variable.isGlobal()
            || addressed.contains(variable)
            || overwritten.contains(variable));
  }

  /** Returns whether a call such as pthread_mutex_init names this variable or a part of it. */
  public boolean createsIn(Var variable, Sync kind) {
    return createdIn.getOrDefault(variable, Set.of()).contains(kind);
  }

  /** Returns whether such a call might reach the variable through a pointer. */
  public boolean mayCreateIn(Var variable, Sync kind) {
    return addressed.contains(variable) && createdThroughPointers.contains(kind);
  }

  private void reach(Func function, Place from) {
    if (!functions.add(function)) {
      return;
    }
    if (function.body() == null) {
      bodiless.put(function, from);
      return;
    }
    unreadFunctions.add(function);
    copiesObjects |= function.place().library() && function.name().equals("memmove");
    for (Var parameter : function.parameters()) {
      copiesObjects |= Sync.holdsPosix(parameter.type());
    }
    if (function.monitor() != null) {
      reach(function.monitor());
    }
  }

  private void reach(Var variable) {
    if (variable.isGlobal() && globals.add(variable)) {
      unreadGlobals.add(variable);
      if (variable.monitor() != null) {
        reach(variable.monitor());
      }
    }
  }

  private void visit(Node node, Place outer) {
    Place place = placeOf(node, outer);
    if (!hasReals && node instanceof Expr expression && expression.type().isFloating()) {
      throw place.unsupported("floating point");
    }
    if (node instanceof Expr.Call call
        && Trees.uncast(call.callee()) instanceof Expr.Address address
        && address.operand() instanceof Expr.Code code) {
      reach(code.function(), call.place());
      callers.putIfAbsent(code.function(), new HashSet<>());
      Objects.requireNonNull(callers.get(code.function()))
          .add(Objects.requireNonNullElse(reading, code.function()));
      if (!call.type().isVoid()) {
        usedAsNumber.add(code.function());
      }
      for (Expr argument : call.arguments()) {
        visit(argument, place);
      }
      return;
    }
    note(node);
    for (Node child : node.children()) {
      visit(child, place);
    }
  }

  private void note(Node node) {
    if (node instanceof Expr.Assign assign
        && Sync.holdsPosix(assign.type())
        && !(assign.value() instanceof Expr.NewObject)) {
      copiesObjects = true;
      addRoot(overwritten, assign.target());
    }
    if (node instanceof Expr.Name name) {
      reach(name.variable());
    } else if (node instanceof Expr.Code code) {
      if (code.function().monitor() != null || code.function().isAtomic()) {
        throw code.place()
            .unsupported("pointers to a monitor's procedure or to an atomic function");
      }
      pointedTo.add(code.function());
      reach(code.function(), code.place());
    } else if (node instanceof Expr.Address address) {
      addRoot(addressed, address.operand());
      addRoot(pointedToVariables, address.operand());
    } else if (node instanceof Expr.Atomic atomic) {
      addRoot(addressed, atomic.target());
    } else if (node instanceof Expr.Assign assign && assign.target().type().sync() != null) {
      addRoot(assigned, assign.target());
      if (assign.value() instanceof Expr.NewObject object) {
        noteCreation(assign.target(), Objects.requireNonNull(object.type().sync()));
      }
    }
  }

  private void noteCreation(Expr target, Sync kind) {
    Var root = Trees.root(target);
    if (root == null) {
      createdThroughPointers.add(kind);
      return;
    }
    if (!root.isGlobal()) {
      addressed.add(root); // the kernel names the object after the variable's address
    }
    createdIn.putIfAbsent(root, EnumSet.noneOf(Sync.class));
    Objects.requireNonNull(createdIn.get(root)).add(kind);
  }

  private static void addRoot(Set<Var> variables, Expr lvalue) {
    Var root = Trees.root(lvalue);
    if (root != null) {
      variables.add(root);
    }
  }

  private static Place placeOf(Node node, Place outer) {
    return node instanceof Stmt.Placed statement ? statement.place() : outer;
  }
}
