package weft.userland.c.analyze;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Warnings;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;
import weft.userland.source.Edition;

/**
 * Finds the chars and shorts that are really pieces of a wider number. A number lives whole in its
 * first address, so such a piece must be cut out of that word, and put back into it.
 *
 * <p>They are those that {@link PointerFamilies} finds, and the narrow members of a <em>folded</em>
 * union: one that mixes sizes, and whose narrow members are only ever reached by name.
 */
public final class Punning {
  private final Grains grains = new Grains();
  private final IdentityHashMap<Expr, Integer> pointerUnits = new IdentityHashMap<>();
  private final Set<Type.Struct> used = new HashSet<>();
  private final Set<Type.Struct> unfolded = new HashSet<>();
  private final Map<Type.Struct, Boolean> holders = new HashMap<>();

  public Punning(Program program, Usage usage, PointerFamilies pointers, Warnings warnings) {
    if (program.edition() == Edition.RELEASED) {
      return;
    }
    pointers.addTo(pointerUnits, warnings);
    for (Func function : usage.functions()) {
      visit(Objects.requireNonNull(function.body()), false);
    }
    for (Var global : program.globals()) {
      for (Var.Initial initial :
          Objects.requireNonNullElse(global.initials(), List.<Var.Initial>of())) {
        visit(initial.value(), false);
      }
    }
  }

  /** Returns the size of the number that this lvalue is a piece of, or 0 if it stands by itself. */
  public int unitOf(Expr lvalue) {
    return pointerUnits.getOrDefault(
        lvalue, unitIn(used.isEmpty() ? null : unionAround(lvalue), lvalue.type()));
  }

  /**
   * Returns the size of the numbers that a member of this union is cut out of, or 0 if it is not.
   */
  public int unitIn(Type.@Nullable Struct union, Type member) {
    return union != null && isFolded(union) && isNarrow(member, union) ? unit(union) : 0;
  }

  /** Returns whether a variable holds a folded union, whose numbers are found by rounding down. */
  public boolean needsAlignment(Type type) {
    if (used.isEmpty() || !(type.innermost().plain() instanceof Type.Struct struct)) {
      return false;
    }
    if (!holders.containsKey(struct)) {
      boolean holds = isFolded(struct);
      for (Type.Struct.Member member : struct.members()) {
        holds |= needsAlignment(member.type());
      }
      holders.put(struct, holds);
    }
    return holders.getOrDefault(struct, false);
  }

  /** Returns a global's first values, with the pieces of each number put together. */
  public List<Var.Initial> inWords(Type type, List<Var.Initial> initials) {
    if (!needsAlignment(type)) {
      return initials;
    }
    Map<Integer, Var.Initial> byOffset = new TreeMap<>();
    for (Var.Initial initial : initials) {
      int unit = unitIn(unionAt(type, initial.offset(), initial.type()), initial.type());
      if (unit == 0 || !(initial.value() instanceof Expr.Constant piece)) {
        byOffset.put(initial.offset(), initial);
        continue;
      }
      int start = initial.offset() / unit * unit;
      Var.Initial earlier = byOffset.get(start);
      long bits =
          (piece.value() & ((1 << Byte.SIZE * initial.type().size()) - 1))
              << Byte.SIZE * (initial.offset() - start);
      bits |=
          earlier != null && earlier.value() instanceof Expr.Constant others ? others.value() : 0;
      byOffset.put(start, new Var.Initial(start, Types.INT, Expr.of((int) bits)));
    }
    return List.copyOf(byOffset.values());
  }

  private boolean isFolded(Type.Struct union) {
    return used.contains(union)
        && !unfolded.contains(union)
        && Integer.bitCount(grains.of(union)) > 1
        && unit(union) <= Type.WORD;
  }

  private int unit(Type.Struct union) {
    return Integer.highestOneBit(grains.of(union));
  }

  private boolean isNarrow(Type part, Type.Struct union) {
    return (grains.of(part) & (unit(union) - 1)) != 0;
  }

  /**
   * Looks at a node. With {@code byAddress}, it is used in some other way than by a load or a
   * store.
   */
  private void visit(Node node, boolean byAddress) {
    if (!(node instanceof Expr.Part || node instanceof Expr.Element)) {
      for (Node child : node.children()) {
        visit(child, node instanceof Expr.Address || node instanceof Expr.Atomic);
      }
      return;
    }
    Expr lvalue = (Expr) node;
    Type.Struct union = unionAround(lvalue);
    if (union != null) {
      if (used.add(union)) {
        unfoldWithin(union);
      }
      if ((byAddress || lvalue.type().isAggregate()) && isNarrow(lvalue.type(), union)) {
        unfolded.add(union);
      }
    }
    for (Expr whole; (whole = wholeOf(lvalue)) != null; lvalue = whole) {
      if (lvalue instanceof Expr.Element element) {
        visit(element.index(), false);
      }
      if ((grains.of(whole.type()) & Grains.IRREGULAR) != 0
          && Sync.within(whole.type()).isEmpty()
          && union != null) {
        unfolded.add(union);
      }
    }
    visit(lvalue, false);
  }

  /** A union in a union has to follow the outer one. */
  private void unfoldWithin(Type.Struct outer) {
    for (Type.Struct.Member member : outer.members()) {
      if (member.type().innermost().plain() instanceof Type.Struct inner && unfolded.add(inner)) {
        unfoldWithin(inner);
      }
    }
  }

  private static @Nullable Expr wholeOf(Expr lvalue) {
    return lvalue instanceof Expr.Part part
        ? part.operand()
        : lvalue instanceof Expr.Element element ? element.array() : null;
  }

  /** Returns the outermost union of which this is a part, or null. */
  private static Type.@Nullable Struct unionAround(Expr lvalue) {
    Type.Struct outermost = null;
    for (Expr whole; (whole = wholeOf(lvalue)) != null; lvalue = whole) {
      Type.Struct union =
          lvalue instanceof Expr.Part part
              ? unionAt(whole.type(), part.offset(), part.type())
              : null;
      outermost = union != null ? union : outermost;
    }
    return outermost;
  }

  /** Returns the first union on the way from a whole to its part at an offset, or null. */
  private static Type.@Nullable Struct unionAt(Type whole, int offset, Type part) {
    if (offset == 0 && Types.same(whole, part)) {
      return null;
    }
    if (whole instanceof Type.Array array) {
      return unionAt(array.element(), offset % Math.max(1, array.element().size()), part);
    }
    if (!(whole.plain() instanceof Type.Struct struct)) {
      return null;
    }
    Type.Struct.Member last = null;
    for (Type.Struct.Member member : struct.members()) {
      last = member.offset() <= offset && member.type().size() > 0 ? member : last;
    }
    return struct.isUnion()
        ? struct
        : last == null ? null : unionAt(last.type(), offset - last.offset(), part);
  }
}
