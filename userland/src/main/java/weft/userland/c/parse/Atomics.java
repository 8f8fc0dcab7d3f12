package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import weft.cpu.isa.Opcode;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Var;

/** Atomic variables and operations, in terms of the machine's atomic instructions. */
final class Atomics {
  private Atomics() {}

  static boolean isAtomic(Expr expression) {
    return expression.type().has(Type.Qualified.ATOMIC) && Trees.isLvalue(expression);
  }

  static Expr instruction(
      Parser parser, Opcode opcode, Expr target, List<Expr> operands, Place place) {
    Type type = target.type();
    if (!Trees.isLvalue(target)) {
      throw place.error("an atomic operation needs a variable, or its address");
    }
    if (!(type.isArithmetic() || type.isPointer()) || (type.isWide() && opcode == Opcode.TSL)) {
      throw parser.refuse(place, "atomic operations on " + type);
    }
    List<Expr> converted = new ArrayList<>();
    for (Expr operand : operands) {
      converted.add(parser.conversions.cast(operand, type.plain(), place));
    }
    return new Expr.Atomic(opcode, target, converted);
  }

  /** Returns the atomic {@code target operator= operand}, whose value is what was there before. */
  static Expr fetch(Parser parser, Expr target, Operator operator, Expr operand, Place place) {
    Type type = target.type().plain();
    if (type.size() >= Type.WORD
        && !type.isFloating()
        && !operand.type().isFloating()
        && (operator == Operator.ADD || operator == Operator.SUBTRACT)) {
      Expr change =
          parser.assignments.combined(new Expr.Constant(type, 0), operator, operand, type, place);
      return instruction(parser, Opcode.FAA, target, List.of(change), place);
    }
    // The machine has no instruction for the others: try with cas until nobody has come between.
    Steps steps = new Steps(parser, place);
    Expr kept = steps.keep(parser.conversions.value(operand));
    Expr pinned = steps.pin(target);
    Expr old = steps.temporary("", type);
    Expr load = new Expr.Assign(old, instruction(parser, Opcode.LDA, pinned, List.of(), place));
    Expr next = parser.assignments.combined(old, operator, kept, type, place);
    Expr found = instruction(parser, Opcode.CAS, pinned, List.of(old, next), place);
    Expr failed =
        parser.operators.binary(
            Operator.NOT_EQUAL, Builtins.bits(found), Builtins.bits(old), place);
    steps.add(new Stmt.Loop(failed, false, new Stmt.Evaluate(load, place), Stmt.EMPTY, place));
    return steps.giving(old);
  }

  /** The slides' Swap. Only one side can be atomic: the one that is not the caller's own local. */
  static Expr swap(Parser parser, Expr first, Expr second, Place place) {
    Var root = Trees.root(first);
    boolean firstIsOwn = root != null && !root.isGlobal();
    Steps steps = new Steps(parser, place);
    Expr own = steps.pin(firstIsOwn ? first : second);
    Expr old = instruction(parser, Opcode.SWAP, firstIsOwn ? second : first, List.of(own), place);
    return steps.giving(parser.assignments.assign(own, old, place));
  }
}
