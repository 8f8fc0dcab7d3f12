package weft.userland.c.parse;

import java.util.List;
import weft.cpu.isa.Opcode;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/**
 * Assignment in all its forms. {@code x++} and {@code x += 1} become {@code x = x + 1}: a load, an
 * add and a store, between which another thread can come.
 */
final class Assignments {
  private final Parser parser;

  Assignments(Parser parser) {
    this.parser = parser;
  }

  private static boolean isPlace(Expr target) {
    return Trees.isLvalue(target) || target instanceof Expr.Bits;
  }

  private static void requireAssignable(Expr target, Place place) {
    if (!isPlace(target) || target.type().isVoid() || target.type() instanceof Type.Signature) {
      throw place.error("only a variable, an element or a member can be given a value");
    }
    if (target.type() instanceof Type.Array) {
      throw place.error(
          "an array cannot be assigned as a whole", "copy its elements, or use strcpy");
    }
    if ((target instanceof Expr.Bits bits ? bits.field().declared() : target.type())
        .has(Type.Qualified.CONST)) {
      throw place.error("this is const, so it cannot be changed");
    }
  }

  Expr assign(Expr target, Expr given, Place place) {
    requireAssignable(target, place);
    Sync kind = target.type().sync();
    if (kind != null && kind.hasValue() && given.type().isWhole()) {
      return parser.library.call("initialsem", place, target, given);
    }
    Expr value = named(parser.conversions.assigned(given, target.type(), place), target, place);
    if (!Atomics.isAtomic(target)) {
      return store(target, value, place);
    }
    Steps steps = new Steps(parser, place);
    Expr stored = steps.keep(value);
    steps.evaluate(Atomics.instruction(parser, Opcode.SWAP, target, List.of(stored), place));
    return steps.giving(stored);
  }

  private Expr store(Expr target, Expr value, Place place) {
    return target instanceof Expr.Bits bits
        ? BitFields.store(parser, bits, value, place)
        : new Expr.Assign(target, value);
  }

  /** Names a block from malloc after the pointer that first holds it, so that reports can too. */
  static Expr named(Expr value, Expr target, Place place) {
    if (!(value instanceof Expr.Allocate block) || !value.type().isPointer()) {
      return value;
    }
    Type element = value.type().target();
    if (!Types.isComplete(element) || Types.isVariableLength(element)) {
      return value;
    }
    String name =
        target instanceof Expr.Name pointer ? pointer.variable().name() : "malloc@" + place.line();
    Var contents = new Var(name, new Type.Array(element, Type.Array.UNKNOWN, null), place);
    return new Expr.Allocate(value.type(), block.operand(), contents, block.unset());
  }

  /** Returns {@code target operator= given}. */
  Expr update(Expr target, Operator operator, Expr given, Place place) {
    requireAssignable(target, place);
    if (target.type().sync() != null) {
      throw place.error(
          "a " + target.type() + " cannot be changed with " + operator.mark(),
          "use its operations, such as P and V");
    }
    Steps steps = new Steps(parser, place);
    Expr operand = parser.conversions.scalar(given);
    if (Atomics.isAtomic(target)) {
      operand = steps.keep(operand);
      Expr old = Atomics.fetch(parser, target, operator, operand, place);
      return steps.giving(combined(old, operator, operand, target.type(), place));
    }
    // C has a call on the right finish before the target is loaded.
    operand = Trees.hasEffects(operand) && !operand.type().isVoid() ? steps.copy(operand) : operand;
    Expr pinned = steps.pin(target);
    return steps.giving(
        store(pinned, combined(pinned, operator, operand, target.type(), place), place));
  }

  Expr combined(Expr left, Operator operator, Expr right, Type type, Place place) {
    return parser.conversions.cast(
        parser.operators.binary(operator, left, right, place), type.plain(), place);
  }

  /** Returns {@code target++} for a step of 1, and {@code target--} for -1. */
  Expr postfix(Expr target, int step, Place place) {
    Operator forwards = step > 0 ? Operator.ADD : Operator.SUBTRACT;
    if (target.type().isFloating() && Atomics.isAtomic(target)) {
      return Atomics.fetch(parser, target, forwards, Expr.ONE, place);
    }
    // For these types, taking the step back would not give the old value.
    if ((target.type().isBool() || target.type().isFloating() || target instanceof Expr.Bits)
        && isPlace(target)
        && !Atomics.isAtomic(target)) {
      Steps steps = new Steps(parser, place);
      Expr pinned = steps.pin(target);
      Expr old = steps.copy(pinned);
      steps.evaluate(
          assign(pinned, parser.operators.binary(forwards, old, Expr.ONE, place), place));
      return steps.giving(old);
    }
    Operator back = step > 0 ? Operator.SUBTRACT : Operator.ADD;
    Expr old =
        combined(update(target, forwards, Expr.ONE, place), back, Expr.ONE, target.type(), place);
    // The step back is not the program's, so it gives no warning if it wraps round.
    return old instanceof Expr.Binary sum
        ? new Expr.Binary(sum.type(), sum.operator(), sum.left(), sum.right())
        : old;
  }
}
