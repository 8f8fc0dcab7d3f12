package weft.userland.c.parse;

import java.util.List;
import weft.cpu.isa.Opcode;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Reals;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/** How a value of one type becomes one of another, and which of those C objects to. */
final class Conversions {
  private final Parser parser;

  Conversions(Parser parser) {
    this.parser = parser;
  }

  /** Returns an expression as it is when its value is used: an array becomes a pointer, say. */
  Expr value(Expr expression) {
    Type type = expression.type();
    if (type instanceof Type.Array array) {
      return new Expr.Address(new Type.Pointer(array.element()), expression);
    }
    if (type instanceof Type.Signature) {
      Type pointer = new Type.Pointer(type);
      return expression instanceof Expr.Deref deref
          ? convert(deref.operand(), pointer)
          : new Expr.Address(pointer, expression);
    }
    if (expression instanceof Expr.Name name && name.variable().constant() != null) {
      return name.variable().constant();
    }
    if (Atomics.isAtomic(expression)) {
      return Atomics.instruction(parser, Opcode.LDA, expression, List.of(), parser.tokens.place());
    }
    return expression;
  }

  /** Like {@link #value}, where a semaphore of the slides stands for its count. */
  Expr scalar(Expr expression) {
    Sync kind = expression.type().sync();
    if (kind == null || !kind.hasValue()) {
      return value(expression);
    }
    return parser.baci.applies()
        ? parser.library.call("__baci_value", parser.tokens.peek(-1).place(), expression)
        : new Expr.Sys(Types.INT, "sem_value", List.of(expression));
  }

  /** Returns an operand of arithmetic: at least an int. */
  Expr number(Expr expression, Place place) {
    Expr value = scalar(expression);
    if (!value.type().isArithmetic()) {
      throw place.error("this needs a number, not " + value.type());
    }
    return promoted(value);
  }

  Expr whole(Expr expression, Place place) {
    Expr value = number(expression, place);
    if (!value.type().isWhole()) {
      throw place.error("this needs a whole number, not " + value.type());
    }
    return value;
  }

  static Expr promoted(Expr value) {
    return value.type().isWhole() && value.type().size() < Type.WORD
        ? convert(value, Types.INT)
        : value;
  }

  /** Returns the long that is signed like this int. The released edition knows no difference. */
  Type asLong(Type word) {
    return !parser.isCurrent() ? word : word.isUnsigned() ? Types.UNSIGNED_LONG : Types.LONG;
  }

  /** Returns an operand that is tested against 0. */
  Expr truth(Expr expression, Place place) {
    Expr value = scalar(expression);
    if (!value.type().isArithmetic() && !value.type().isPointer()) {
      throw place.error("a condition must be a number or a pointer, not " + value.type());
    }
    if (value.type().isFloating()) {
      return Reals.isTrue(value);
    }
    boolean neverNull =
        Trees.uncast(value) instanceof Expr.Address address
            && Trees.root(address.operand()) != null;
    return neverNull && !Trees.hasEffects(value) ? Expr.ONE : value;
  }

  /** Returns the type in which two promoted numbers are combined. */
  static Type common(Type left, Type right) {
    if (left.isFloating() || right.isFloating()) {
      boolean single = (left.isSingle() || left.isWhole()) && (right.isSingle() || right.isWhole());
      return single ? Types.FLOAT : Types.DOUBLE;
    }
    if (left.size() != right.size()) {
      return (left.size() > right.size() ? left : right).plain();
    }
    if (left.isLong() || right.isLong()) {
      return left.isUnsigned() || right.isUnsigned() ? Types.UNSIGNED_LONG : Types.LONG;
    }
    return (left.isUnsigned() ? left : right).plain();
  }

  /** Converts a scalar without asking whether C allows it. */
  static Expr convert(Expr value, Type qualified) {
    Type type = qualified.plain();
    if (type.isVoid()) {
      return new Expr.Cast(type, value);
    }
    if (type.isFloating() || value.type().isFloating()) {
      Expr converted = Reals.convert(value, type);
      return type.isFloating() ? converted : convert(converted, type);
    }
    if (value instanceof Expr.Constant constant) {
      return constant(type, constant.value());
    }
    if (value instanceof Expr.Address address && Types.same(type, value.type())) {
      return new Expr.Address(type, address.operand());
    }
    if (value instanceof Expr.Allocate block && type.isPointer()) {
      return new Expr.Allocate(type, block.operand(), block.contents(), block.unset());
    }
    return !type.isPointer()
            && Types.same(type, value.type())
            && type.isLong() == value.type().isLong()
        ? value
        : new Expr.Cast(type, value);
  }

  /** Returns a constant that is wrapped round into its type's range. */
  static Expr.Constant constant(Type type, long value) {
    int spare = Long.SIZE - Byte.SIZE * Math.min(type.size(), Long.BYTES);
    long wrapped = type.isUnsigned() ? value << spare >>> spare : value << spare >> spare;
    return new Expr.Constant(type, type.isBool() ? (value != 0 ? 1 : 0) : wrapped);
  }

  Expr cast(Expr operand, Type type, Place place) {
    if (type.isVoid()) {
      return convert(value(operand), type);
    }
    if (Types.same(operand.type(), type)
        && !(type instanceof Type.Array)
        && !type.isPointer()
        && !type.isWhole()) {
      return value(operand);
    }
    Expr value = scalar(operand);
    if (!isScalar(type) || !isScalar(value.type()) || mixesPointerAndReal(type, value.type())) {
      throw place.error(value.type() + " cannot be cast to " + type);
    }
    return narrowed(value, type, place);
  }

  private static boolean isScalar(Type type) {
    return type.isArithmetic() || type.isPointer();
  }

  private static boolean mixesPointerAndReal(Type one, Type other) {
    return (one.isPointer() && other.isFloating()) || (one.isFloating() && other.isPointer());
  }

  /** Converts as = does, and as passing an argument or returning does. */
  Expr assigned(Expr operand, Type type, Place place) {
    Expr value = isScalar(type) ? scalar(operand) : value(operand);
    Type given = value.type();
    if (!isScalar(type) || !isScalar(given) || mixesPointerAndReal(type, given)) {
      if (!Types.same(type, given) && !(isSemaphore(type) && isSemaphore(given))) {
        boolean wantsAddress = type.isPointer() && Types.same(type.target(), given);
        throw place.error(
            "this needs " + type + ", but is given " + given,
            wantsAddress ? "put & before it" : "");
      }
      return value;
    }
    if (!type.isBool() && !Trees.isConstant(value, 0) && !goTogether(type, given)) {
      parser.warnings.add(place, given + " is used as " + type + " without a cast", "");
    }
    return narrowed(value, type, place);
  }

  /** Converts for the program, which may count on a long or a pointer having 64 bits. */
  private Expr narrowed(Expr value, Type type, Place place) {
    if (!parser.isCurrent()
        || parser.inLibrary()
        || !(type.isLong() || type.isPointer())
        || !(value.type().isWide() || value.type().isFloating())) {
      return convert(value, type);
    }
    Expr wide = value.type().isFloating() ? convert(value, Types.LONG_LONG) : value;
    if (wide instanceof Expr.Constant constant) {
      warnIfCut(constant.value(), type, place);
      return convert(wide, type);
    }
    return new Expr.Narrowed(type.plain(), wide);
  }

  /** Warns if a constant, as Linux works it out, is too much for Weft's long or pointer. */
  void warnIfCut(long value, Type type, Place place) {
    if (value != (int) value && value != constant(type, value).value() && !parser.inLibrary()) {
      parser.warnings.add(
          place,
          (type.isPointer() ? "a pointer" : "a long")
              + " has 32 bits in Weft, so "
              + value
              + " does not fit; on 64-bit Linux it does",
          type.isPointer() ? "" : "use long long");
    }
  }

  static boolean isSemaphore(Type type) {
    Sync kind = type.sync();
    return kind != null && (kind.hasValue() || kind == Sync.POSIX_SEMAPHORE);
  }

  private static boolean goTogether(Type wanted, Type given) {
    if (!wanted.isPointer() || !given.isPointer()) {
      return wanted.isPointer() == given.isPointer();
    }
    Type to = wanted.target();
    Type from = given.target();
    return to.isVoid()
        || from.isVoid()
        || Types.same(to, from)
        || (to.isWhole() && from.isWhole() && to.size() == from.size());
  }
}
