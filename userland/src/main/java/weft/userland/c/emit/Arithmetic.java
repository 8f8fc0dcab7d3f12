package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import java.util.List;
import weft.userland.c.lex.Operator;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Type;

/** Operators and conversions on words. */
final class Arithmetic {
  private final Frame frame;

  Arithmetic(Frame frame) {
    this.frame = frame;
  }

  void cast(Expr.Cast cast, int r) {
    Type from = cast.operand().type();
    Type to = cast.type();
    frame.values.compute(cast.operand(), r);
    if (to.isBool()) {
      mergeHalves(from, r);
      frame.out.instruction("sne", register(r), register(r), "0");
    } else if (to.isWide() && !from.isWide()) {
      if (from.isUnsigned()) {
        frame.out.instruction("mov", register(r + 1), "0");
      } else {
        frame.out.instruction("sar", register(r + 1), register(r), "31");
      }
    } else if (!from.isBool()) {
      narrow(to, r);
    }
  }

  /** Leaves in r a word that is 0 just when the whole value is. */
  void mergeHalves(Type type, int r) {
    if (type.isWide()) {
      frame.out.instruction("or", register(r), register(r), register(r + 1));
    }
  }

  /** Wraps a word round into the range of a char or a short. */
  void narrow(Type type, int r) {
    if (!type.isWhole() || type.isBool() || type.size() >= Type.WORD) {
      return;
    }
    int bits = Byte.SIZE * type.size();
    if (type.isUnsigned()) {
      frame.out.instruction("and", register(r), register(r), Integer.toString((1 << bits) - 1));
    } else {
      frame.out.instruction("shl", register(r), register(r), Integer.toString(Integer.SIZE - bits));
      frame.out.instruction("sar", register(r), register(r), Integer.toString(Integer.SIZE - bits));
    }
  }

  void calculate(Expr.Calculation calculation, int r) {
    List<Expr> operands = calculation.children();
    for (int index = 0; index < operands.size(); index++) {
      frame.values.compute(operands.get(index), r + 2 * index);
    }
    frame.out.instruction(
        "fpu",
        calculation.function().mnemonic(),
        register(r),
        register(r),
        register(r + 2 * (operands.size() - 1)));
  }

  void binary(Expr.Binary binary, int r) {
    Operator operator = binary.operator();
    Type type = binary.left().type();
    frame.values.compute(binary.left(), r);
    if (type.isWide()) {
      frame.values.compute(binary.right(), r + 2);
      new Overflows(frame.out).beforeWide(binary, r);
      new WideArithmetic(frame, r, type.isUnsigned()).apply(operator);
    } else if (operator.isComparison()) {
      compare(operator, type.isUnsigned(), binary.right(), r);
    } else {
      String right = frame.values.operand(binary.right(), r + 1);
      int marks = new Overflows(frame.out).beforeWord(binary, register(r), right);
      frame.out.marked(
          marks, mnemonic(operator, type.isUnsigned()), register(r), register(r), right);
    }
  }

  /** The machine can only ask "equal" and "less", so the others swap or invert those. */
  private void compare(Operator operator, boolean unsigned, Expr right, int r) {
    String left = register(r);
    if (swapsOperands(operator)) {
      frame.values.compute(right, r + 1);
      frame.out.instruction(mnemonic(operator, unsigned), left, register(r + 1), left);
    } else {
      frame.out.instruction(
          mnemonic(operator, unsigned), left, left, frame.values.operand(right, r + 1));
    }
    if (invertsResult(operator)) {
      frame.out.instruction("xor", left, left, "1");
    }
  }

  static boolean swapsOperands(Operator comparison) {
    return comparison == Operator.GREATER || comparison == Operator.LESS_OR_EQUAL;
  }

  static boolean invertsResult(Operator comparison) {
    return comparison == Operator.GREATER_OR_EQUAL || comparison == Operator.LESS_OR_EQUAL;
  }

  static String mnemonic(Operator operator, boolean unsigned) {
    return switch (operator) {
      case MULTIPLY -> "mul";
      case DIVIDE -> unsigned ? "divu" : "div";
      case REMAINDER -> unsigned ? "modu" : "mod";
      case ADD -> "add";
      case SUBTRACT -> "sub";
      case SHIFT_LEFT -> "shl";
      case SHIFT_RIGHT -> unsigned ? "shr" : "sar";
      case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> unsigned ? "sltu" : "slt";
      case EQUAL -> "seq";
      case NOT_EQUAL -> "sne";
      case AND -> "and";
      case XOR -> "xor";
      case OR -> "or";
      case LOGICAL_AND, LOGICAL_OR ->
          throw new IllegalStateException("the parser makes branches of " + operator);
    };
  }
}
