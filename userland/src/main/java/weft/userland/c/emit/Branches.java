package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import weft.userland.c.lex.Operator;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;

/** Conditions. They become jumps directly, with no 0 or 1 computed on the way. */
final class Branches {
  private final Frame frame;

  Branches(Frame frame) {
    this.frame = frame;
  }

  /** Jumps to the label if the condition is true, or if it is false, and else goes on. */
  void jumpIf(boolean when, Expr condition, String label, int r) {
    if (condition instanceof Expr.Constant constant) {
      if ((constant.value() != 0) == when) {
        frame.out.jump(label);
      }
    } else if (condition instanceof Expr.Conditional choice) {
      jumpIfEither(when, choice, label, r);
    } else if (condition instanceof Expr.Binary test && testsAgainstZero(test)) {
      jumpIf(when == (test.operator() == Operator.NOT_EQUAL), test.left(), label, r);
    } else if (condition instanceof Expr.Binary test && hasBranch(test) && r <= Values.LAST_ROOMY) {
      compare(when ? test.operator() : test.operator().negated(), test, label, r);
    } else {
      frame.values.compute(condition, r);
      frame.arithmetic.mergeHalves(condition.type(), r);
      frame.out.branch(when ? "bne" : "beq", register(r), "0", label);
    }
  }

  private static boolean isEquality(Expr.Binary test) {
    return test.operator() == Operator.EQUAL || test.operator() == Operator.NOT_EQUAL;
  }

  private static boolean testsAgainstZero(Expr.Binary test) {
    return isEquality(test) && Trees.isConstant(test.right(), 0);
  }

  private static boolean hasBranch(Expr.Binary test) {
    Type type = test.left().type();
    return test.operator().isComparison()
        && !type.isWide()
        && (!type.isUnsigned() || isEquality(test));
  }

  /** Returns the right operand, which like the left one in r is still there after the branch. */
  private String compare(Operator comparison, Expr.Binary test, String label, int r) {
    frame.values.compute(test.left(), r);
    String right = frame.values.operand(test.right(), r + 1);
    String mnemonic =
        switch (comparison) {
          case LESS -> "blt";
          case LESS_OR_EQUAL -> "ble";
          case GREATER -> "bgt";
          case GREATER_OR_EQUAL -> "bge";
          case EQUAL -> "beq";
          default -> "bne";
        };
    frame.out.branch(mnemonic, register(r), right, label);
    return right;
  }

  private void jumpIfEither(boolean when, Expr.Conditional choice, String label, int r) {
    String end = frame.newLabel("skip");
    if (choice.whenFalse() instanceof Expr.Constant fixed) { // &&
      jumpIf(false, choice.condition(), (fixed.value() != 0) == when ? label : end, r);
      jumpIf(when, choice.whenTrue(), label, r);
    } else if (choice.whenTrue() instanceof Expr.Constant fixed) { // ||
      jumpIf(true, choice.condition(), (fixed.value() != 0) == when ? label : end, r);
      jumpIf(when, choice.whenFalse(), label, r);
    } else {
      String otherwise = frame.newLabel("else");
      jumpIf(false, choice.condition(), otherwise, r);
      jumpIf(when, choice.whenTrue(), label, r);
      frame.out.jump(end);
      frame.out.label(otherwise);
      jumpIf(when, choice.whenFalse(), label, r);
    }
    frame.out.label(end);
  }

  /** When a comparison fails, the message shows the values that were compared. */
  void assertion(Expr.Assert assertion, int r) {
    Assembly out = frame.out;
    String holds = frame.newLabel("holds");
    String message = assertion.text().replace("%", "%%");
    if (assertion.operand() instanceof Expr.Binary test && hasBranch(test)) {
      String right = compare(test.operator(), test, holds, r);
      out.marked(
          Marks.ofFailure(assertion),
          "sys",
          "fail",
          out.quoted(message + " (%d " + test.operator().mark() + " %d is false)"),
          register(r),
          right);
    } else {
      jumpIf(true, assertion.operand(), holds, r);
      out.marked(Marks.ofFailure(assertion), "sys", "fail", out.quoted(message), "0", "0");
    }
    out.label(holds);
  }
}
