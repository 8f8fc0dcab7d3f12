package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import weft.cpu.isa.Pair;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Reals;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;

/**
 * Emits expressions. The registers are a little stack: a value is computed into register r, those
 * below r are kept, and those above are free. A long long or a double also takes r + 1, and a
 * struct is its address. The registers a0 to a2 are scratch.
 */
final class Values {
  /** The highest r at which an operator still has all the registers that it may need. */
  static final int LAST_ROOMY = 3;

  private final Frame frame;

  Values(Frame frame) {
    this.frame = frame;
  }

  /** Returns a constant if the value is one, and else computes it and returns its register. */
  String operand(Expr expression, int r) {
    String constant = expression.type().isWide() ? null : frame.generator.constants.of(expression);
    if (constant != null) {
      return constant;
    }
    compute(expression, r);
    return register(r);
  }

  void compute(Expr expression, int r) {
    String constant = frame.generator.constants.of(expression);
    if (constant != null) {
      frame.out.instruction("mov", register(r), constant);
      if (Trees.isNumber(expression) && expression.type().isWide()) {
        frame.out.instruction(
            "mov", register(r + 1), Integer.toString(Pair.high(Reals.bitsOf(expression))));
      }
    } else if (needsRoom(expression, r)) {
      withFreeRegisters(expression, r, true);
    } else if (Trees.isLvalue(expression)) {
      frame.memory.read(expression, r);
    } else if (expression instanceof Expr.Address address) {
      frame.memory.address(address.operand(), r, true);
    } else if (expression instanceof Expr.Cast cast) {
      frame.arithmetic.cast(cast, r);
    } else if (expression instanceof Expr.Narrowed narrowed) {
      compute(narrowed.operand(), r);
      new Overflows(frame.out).beforeNarrowing(narrowed.type(), r);

    } else if (expression instanceof Expr.Bits bits) {
      frame.memory.readBits(bits, r);
    } else if (expression instanceof Expr.Binary binary) {
      frame.arithmetic.binary(binary, r);
    } else if (expression instanceof Expr.Calculation calculation) {
      frame.arithmetic.calculate(calculation, r);
    } else {
      act(expression, r, true);
    }
  }

  private static boolean needsRoom(Expr expression, int r) {
    return expression instanceof Expr.Call
        ? r > 0
        : r > LAST_ROOMY && !(expression instanceof Expr.Name);
  }

  /** Saves the registers in use on the stack, so that the expression can have them all. */
  private void withFreeRegisters(Expr expression, int r, boolean wanted) {
    for (int saved = 0; saved < r; saved++) {
      frame.push(register(saved));
    }
    if (wanted) {
      compute(expression, 0);
      for (int word = Frame.wordsOf(expression.type()) - 1; word >= 0; word--) {
        frame.out.instruction("mov", register(r + word), register(word));
      }
    } else {
      effect(expression, 0);
    }
    for (int saved = r - 1; saved >= 0; saved--) {
      frame.pop(register(saved));
    }
  }

  /** Does what an expression does, without keeping its value. */
  void effect(Expr expression, int r) {
    boolean idle =
        Trees.isLvalue(expression)
            || expression instanceof Expr.Address
            || expression instanceof Expr.Cast
            || expression instanceof Expr.Narrowed
            || expression instanceof Expr.Bits
            || expression instanceof Expr.Binary
            || expression instanceof Expr.Calculation
            || expression instanceof Expr.Draw;
    if (idle || Trees.isNumber(expression) || expression instanceof Expr.Code) {
      for (Node operand : expression.children()) {
        effect((Expr) operand, r);
      }
    } else if (expression instanceof Expr.Conditional choice
        && choice.whenTrue() instanceof Expr.Constant
        && choice.whenFalse() instanceof Expr.Constant) {
      effect(choice.condition(), r);
    } else if (needsRoom(expression, r)) {
      withFreeRegisters(expression, r, false);
    } else {
      act(expression, r, false);
    }
  }

  private void act(Expr expression, int r, boolean wanted) {
    if (expression instanceof Expr.Assign assign) {
      frame.memory.assign(assign, r, wanted);
    } else if (expression instanceof Expr.Atomic atomic) {
      frame.memory.atomic(atomic, r);
    } else if (expression instanceof Expr.Sequence sequence) {
      Place place = frame.out.place();
      int scope = frame.scopes.enter();
      for (Stmt statement : sequence.statements()) {
        frame.statements.emit(statement, r);
      }
      either(sequence.result(), r, wanted);
      frame.scopes.leave(scope);
      frame.out.at(place);
    } else if (expression instanceof Expr.Conditional conditional) {
      String otherwise = frame.newLabel("else");
      String end = frame.newLabel("endif");
      frame.branches.jumpIf(false, conditional.condition(), otherwise, r);
      either(conditional.whenTrue(), r, wanted);
      frame.out.jump(end);
      frame.out.label(otherwise);
      either(conditional.whenFalse(), r, wanted);
      frame.out.label(end);
    } else if (expression instanceof Expr.Unread unread) {
      frame.unset.unread(unread.variable(), r);
    } else if (expression instanceof Expr.Assert assertion) {
      frame.branches.assertion(assertion, r);
    } else {
      frame.calls.emit(expression, r, wanted);
    }
  }

  private void either(Expr expression, int r, boolean wanted) {
    if (wanted) {
      compute(expression, r);
    } else {
      effect(expression, r);
    }
  }
}
