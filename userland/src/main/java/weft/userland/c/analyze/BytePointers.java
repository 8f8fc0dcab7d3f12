package weft.userland.c.analyze;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Warnings;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Var;

/**
 * Finds the char and short pointers that lead into a variable of wider numbers. Pointers that flow
 * into each other, through private locals, parameters and results, form one family, and what counts
 * is what any of the family may point to.
 */
final class BytePointers {
  /** The library's functions that leave numbers whole. */
  private static final Set<String> MOVE_WORDS = Set.of("memmove", "__fill", "__compare", "qsort");

  private static final int UNKNOWN = 16;

  private static final class Family {
    @Nullable Family parent;

    /** The {@link Grains} of what it may point to, and perhaps {@link #UNKNOWN}. */
    int grains;

    Family(int grains) {
      this.grains = grains;
    }

    Family root() {
      Family root = this;
      while (root.parent != null) {
        parent = root.parent;
        root = root.parent;
      }
      return root;
    }

    Family join(Family other) {
      Family root = root();
      Family joining = other.root();
      if (!joining.equals(root)) {
        joining.parent = root;
        root.grains |= joining.grains;
      }
      return root;
    }
  }

  private record Use(Expr.Deref access, Family family, Place place) {}

  private final Usage usage;
  private final Grains grains;
  private final Map<Object, Family> families = new HashMap<>();
  private final List<Use> uses = new ArrayList<>();
  private Func function;
  private Place place;

  BytePointers(Usage usage, Grains grains) {
    this.usage = usage;
    this.grains = grains;
    function = usage.functions().iterator().next();
    place = function.place();
    for (Func each : usage.functions()) {
      if (!each.place().library()) {
        function = each;
        for (Var parameter : each.parameters()) {
          familyOf(parameter).join(new Family(usage.isPointedTo(each) ? UNKNOWN : 0));
        }
        visit(Objects.requireNonNull(each.body()));
      }
    }
  }

  /**
   * Notes the size of the number around each access that is inside one, or warns if that varies.
   */
  void addTo(Map<Expr, Integer> units, Warnings warnings) {
    Set<Family> warned = new HashSet<>();
    for (Use use : uses) {
      Family family = use.family().root();
      int size = use.access().type().size();
      if (family.grains == Type.WORD || (family.grains == Short.BYTES && size == 1)) {
        units.put(use.access(), family.grains);
      } else if ((family.grains & (Type.WORD | Short.BYTES) & -2 * size) != 0
          && warned.add(family)) {
        warnings.add(
            use.place(),
            "this may take the bytes of a number, and Weft can do that only with a pointer that always leads into variables of one kind of number",
            "copy with memcpy, or take the number apart with >> and &");
      }
    }
  }

  private Family familyOf(Object holder) {
    families.putIfAbsent(holder, new Family(0));
    return Objects.requireNonNull(families.get(holder));
  }

  /** Looks at a node, and returns the family of its value. */
  private Family visit(Node node) {
    place = node instanceof Stmt.Placed statement ? statement.place() : place;
    if (node instanceof Expr.Name name
        && usage.isPrivate(name.variable())
        && name.type().isPointer()) {
      return familyOf(name.variable());
    }
    List<Family> inner = new ArrayList<>();
    for (Node child : node.children()) {
      inner.add(visit(child));
    }
    if (node instanceof Expr.Deref deref
        && deref.type().isWhole()
        && deref.type().size() < Type.WORD) {
      uses.add(new Use(deref, inner.get(0), place));
    } else if (node instanceof Stmt.Return) {
      familyOf(function).join(inner.get(0));
    } else if (node instanceof Expr.Call call) {
      return call(call, inner);
    } else if (node instanceof Expr value && value.type().isPointer()) {
      return pointer(value, inner);
    }
    return new Family(UNKNOWN);
  }

  private Family pointer(Expr value, List<Family> inner) {
    if (value instanceof Expr.Address address && isAligned(address.operand())) {
      return new Family(grains.of(address.operand().type()));
    } else if (value instanceof Expr.Assign) {
      return inner
          .get(1)
          .join(
              ((Expr.Assign) value).target() instanceof Expr.Name name
                      && usage.isPrivate(name.variable())
                  ? inner.get(0)
                  : new Family(0));
    } else if (value instanceof Expr.Conditional) {
      return inner.get(1).join(inner.get(2));
    } else if (value instanceof Expr.Sequence) {
      return inner.get(inner.size() - 1);
    }
    return value instanceof Expr.Cast || value instanceof Expr.Binary
        ? inner.get(0)
        : new Family(value instanceof Expr.Constant ? 0 : UNKNOWN);
  }

  private boolean isAligned(Expr lvalue) {
    Var root = Trees.root(lvalue);
    return root != null
        && !root.place().library()
        && (lvalue instanceof Expr.Name || (grains.of(root.type()) & Grains.IRREGULAR) == 0);
  }

  private Family call(Expr.Call call, List<Family> arguments) {
    Func callee = Trees.function(call.callee());
    if (callee == null) {
      return new Family(UNKNOWN);
    }
    boolean own = !callee.place().library();
    for (int index = 0;
        index < Math.min(call.arguments().size(), callee.parameters().size());
        index++) {
      Var parameter = callee.parameters().get(index);
      if (own && usage.isPrivate(parameter)) {
        familyOf(parameter).join(arguments.get(index));
      } else if (!own
          && !MOVE_WORDS.contains(callee.name())
          && parameter.type().isPointer()
          && parameter.type().target().isWhole()
          && parameter.type().target().size() == 1) {
        arguments.get(index).join(new Family(1)); // The library keeps a byte at each address.
      }
    }
    return own ? familyOf(callee) : new Family(UNKNOWN);
  }
}
