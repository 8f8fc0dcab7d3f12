package weft.userland.c.analyze;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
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
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;
import weft.userland.source.Edition;

/**
 * Finds where pointers can lead: a char pointer perhaps into wider numbers, or a pointer always
 * into one member of a global. Pointers that flow into each other, through private locals,
 * parameters and results, form one family, and what counts is what any of the family may point to.
 */
public final class PointerFamilies {
  /** The library's functions that leave numbers whole. */
  private static final Set<String> MOVE_WORDS = Set.of("memmove", "__fill", "__compare", "qsort");

  private static final int UNKNOWN = 16;

  private static final class Family {
    @Nullable Family parent;

    /** The {@link Grains} of what it may point to, and perhaps {@link #UNKNOWN}. */
    int grains;

    /**
     * The one array that it may point into; null if there is none yet. Only a member is of use, so
     * it is NOTHING once another array has been joined to it.
     */
    @Nullable Expr array;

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
        if (root.array == null) {
          root.array = joining.array;
        } else if (joining.array != null
            && !(root.array instanceof Expr.Part member && member.equals(joining.array))) {
          root.array = Expr.NOTHING;
        }
      }
      return root;
    }
  }

  private record Use(Expr.Deref access, Family family, Place place) {}

  private final Usage usage;
  private final Grains grains = new Grains();
  private final Map<Object, Family> families = new HashMap<>();
  private final IdentityHashMap<Expr, Family> followed = new IdentityHashMap<>();
  private final List<Use> uses = new ArrayList<>();
  private Func function;
  private Place place;

  public PointerFamilies(Program program, Usage usage) {
    this.usage = usage;
    function = usage.functions().iterator().next();
    place = function.place();
    for (Func each : usage.functions()) {
      if (!each.place().library() && program.edition() == Edition.CURRENT) {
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
  void addTo(IdentityHashMap<Expr, Integer> units, Warnings warnings) {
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

  /**
   * Returns the array, a member of a struct, of which this is always meant to be an element, or
   * null.
   */
  public Expr.@Nullable Part memberBehind(Expr.Deref element) {
    Family family = followed.get(element);
    return family != null
            && (family.root().grains & UNKNOWN) == 0
            && family.root().array instanceof Expr.Part member
            && member.type() instanceof Type.Array array
            && array.size() > 0
            && array.length() > 1
            && Types.same(array.element(), element.type())
        ? member
        : null;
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
    if (node instanceof Expr.Deref deref) {
      followed.merge(deref, inner.get(0), Family::join);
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
      Family family = new Family(grains.of(address.operand().type()));
      family.array =
          address.operand() instanceof Expr.Element element ? element.array() : address.operand();
      return family;
    } else if (value instanceof Expr.Assign assign) {
      return inner
          .get(1)
          .join(
              assign.target() instanceof Expr.Name name && usage.isPrivate(name.variable())
                  ? inner.get(0)
                  : new Family(0));
    } else if (value instanceof Expr.Conditional) {
      return inner.get(1).join(inner.get(2));
    } else if (value instanceof Expr.Sequence) {
      return inner.get(inner.size() - 1);
    }
    if (value instanceof Expr.Cast || value instanceof Expr.Binary) {
      return inner.get(0);
    }
    Family other = new Family(value instanceof Expr.Constant ? 0 : UNKNOWN);
    other.array = Expr.NOTHING;
    return other;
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
