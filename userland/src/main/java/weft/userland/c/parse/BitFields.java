package weft.userland.c.parse;

import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/**
 * Stores to bit-fields. As on any processor, one loads the word, changes some bits and stores it
 * whole, so it can undo another thread's store to a neighbour.
 */
final class BitFields {
  private BitFields() {}

  /** Returns the store, whose value is the field's new one. */
  static Expr store(Parser parser, Expr.Bits target, Expr value, Place place) {
    Steps steps = new Steps(parser, place);
    Type.BitField field = target.field();
    Expr given = steps.copy(Conversions.convert(value, field.declared()));
    Expr.Part holder = (Expr.Part) steps.pin(target.operand());
    if (holder.offset() != field.start()) {
      // C11 lets it race with every bit-field of its row, and those all touch the row's first word.
      Expr.Part first =
          new Expr.Part(Types.BITS.asVolatileAs(holder.type()), holder.operand(), field.start());
      steps.evaluate(new Expr.Assign(first, first));
    }
    steps.evaluate(new Expr.Assign(holder, merged(parser, field, holder, given, place)));
    return steps.giving(Trees.bitsOf(field, Conversions.convert(given, holder.type()), 0));
  }

  /** Returns the holder's old value with the field's bits replaced. */
  static Expr merged(Parser parser, Type.BitField field, Expr old, Expr value, Place place) {
    Operators operators = parser.operators;
    Type type = old.type().plain();
    Expr moved =
        operators.binary(
            Operator.SHIFT_LEFT, Conversions.convert(value, type), Expr.of(field.shift()), place);
    Expr others =
        operators.binary(Operator.AND, old, Conversions.constant(type, ~field.mask()), place);
    return operators.binary(
        Operator.OR,
        others,
        operators.binary(Operator.AND, moved, Conversions.constant(type, field.mask()), place),
        place);
  }
}
