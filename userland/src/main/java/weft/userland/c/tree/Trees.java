package weft.userland.c.tree;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Operator;

/** Questions about expressions, which several stages ask. */
public final class Trees {
  /** The most nodes that an expression may have if it is to be computed twice. */
  private static final int SMALL = 12;

  private static final Set<String> HARMLESS_CALLS =
      Set.of("time", "random", "getpid", "thread_self");

  private Trees() {}

  public static boolean isConstant(Expr expression, long value) {
    return expression instanceof Expr.Constant constant && constant.value() == value;
  }

  /** Returns whether it is a constant, whole or not. */
  public static boolean isNumber(Expr expression) {
    return expression instanceof Expr.Constant || expression instanceof Expr.Real;
  }

  public static boolean canOverflow(Operator operator) {
    return operator == Operator.ADD
        || operator == Operator.SUBTRACT
        || operator == Operator.MULTIPLY
        || operator == Operator.SHIFT_LEFT;
  }

  /** Returns whether it names a place in memory. */
  public static boolean isLvalue(Expr expression) {
    return expression instanceof Expr.Name
        || expression instanceof Expr.Deref
        || expression instanceof Expr.Part
        || expression instanceof Expr.Element
        || expression instanceof Expr.Text;
  }

  /**
   * Returns the variable of which this is the whole or a part, or null if a pointer leads to it.
   */
  public static @Nullable Var root(Expr lvalue) {
    if (lvalue instanceof Expr.Part part) {
      return root(part.operand());
    }
    if (lvalue instanceof Expr.Element element) {
      return root(element.array());
    }
    return lvalue instanceof Expr.Name name ? name.variable() : null;
  }

  /**
   * Returns the address of something that is about to be read or written. Unlike {@code &a[n]}, it
   * cannot lie just past an array's end.
   */
  public static Expr addressForUse(Expr object) {
    return new Expr.Address(Types.VOID_POINTER, new Expr.Part(object.type(), object, 0));
  }

  /** Looks through conversions between words, which change no bit. */
  public static Expr uncast(Expr expression) {
    while (expression instanceof Expr.Cast cast
        && isWord(cast.type())
        && isWord(cast.operand().type())) {
      expression = cast.operand();
    }
    return expression;
  }

  private static boolean isWord(Type type) {
    return type.isPointer() || (type.isWhole() && type.size() == Type.WORD);
  }

  /** Returns the value of a bit-field that lies so many bits up in this number. */
  public static Expr bitsOf(Type.BitField field, Expr holder, int shift) {
    boolean wide = holder.type().isWide();
    int bits = wide ? Long.SIZE : Integer.SIZE;
    Type type =
        field.declared().isUnsigned() ? holder.type().plain() : wide ? Types.LONG_LONG : Types.INT;
    Expr top =
        new Expr.Binary(
            type,
            Operator.SHIFT_LEFT,
            new Expr.Cast(type, holder),
            Expr.of(bits - shift - field.width()));
    return new Expr.Cast(
        field.promoted(),
        new Expr.Binary(type, Operator.SHIFT_RIGHT, top, Expr.of(bits - field.width())));
  }

  /** Returns the bytes of the string literal to whose start this points, or null. */
  public static @Nullable String literal(Expr pointer) {
    return uncast(pointer) instanceof Expr.Address address
            && address.operand() instanceof Expr.Text text
        ? text.bytes()
        : null;
  }

  /** Returns the function to which this points, or null if that is not known. */
  public static @Nullable Func function(Expr pointer) {
    return uncast(pointer) instanceof Expr.Address address
            && address.operand() instanceof Expr.Code code
        ? code.function()
        : null;
  }

  /** Returns whether computing it does more than give a value. */
  public static boolean hasEffects(Node node) {
    boolean acts =
        node instanceof Stmt
            || node instanceof Expr.Assign
            || node instanceof Expr.Call
            || node instanceof Expr.Atomic
            || node instanceof Expr.Print
            || node instanceof Expr.NewObject
            || node instanceof Expr.Allocate
            || node instanceof Expr.Assert
            || (node instanceof Expr.Sys sys && !HARMLESS_CALLS.contains(sys.call()));
    for (Node child : node.children()) {
      acts = acts || hasEffects(child);
    }
    return acts;
  }

  /** Returns whether it is small and reads only locals, so that it may be computed twice. */
  public static boolean isRepeatable(Expr expression) {
    return cost(expression, false, SMALL) >= 0;
  }

  /** Returns what is left of the budget after this expression; below 0 if it is not repeatable. */
  private static int cost(Expr expression, boolean addressOnly, int budget) {
    if (budget < 0 || isNumber(expression)) {
      return budget;
    }
    if (expression instanceof Expr.Name name) {
      return addressOnly || !name.variable().isGlobal() ? budget - 1 : -1;
    }
    if (expression instanceof Expr.Address || expression instanceof Expr.Cast) {
      return cost(
          ((Expr.Unary) expression).operand(), expression instanceof Expr.Address, budget - 1);
    }
    if (expression instanceof Expr.Binary binary) {
      return cost(binary.right(), false, cost(binary.left(), false, budget - 1));
    }
    if (!addressOnly) {
      return -1;
    }
    if (expression instanceof Expr.Element element) {
      return cost(element.index(), false, cost(element.array(), true, budget - 1));
    }
    if (expression instanceof Expr.Part || expression instanceof Expr.Deref) {
      return cost(((Expr.Unary) expression).operand(), expression instanceof Expr.Part, budget - 1);
    }
    return expression instanceof Expr.Text || expression instanceof Expr.Code ? budget : -1;
  }
}
