package weft.userland.rules;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import weft.cpu.isa.Fpu;
import weft.cpu.isa.Pair;
import weft.runtime.rule.Term;
import weft.runtime.rule.Term.Operation;

/** Floating point in an invariant. It knows which terms give the bits of a double. */
final class RealTerms {
  private static final Map<String, Fpu> FUNCTIONS =
      Map.of(
          "+", Fpu.ADD, "-", Fpu.SUB, "*", Fpu.MUL, "/", Fpu.DIV, "==", Fpu.EQ, "<", Fpu.LT, "<=",
          Fpu.LE, ">", Fpu.GT, ">=", Fpu.GE);

  private final Set<Term> reals = Collections.newSetFromMap(new IdentityHashMap<>());
  private final boolean allowed;

  RealTerms(boolean allowed) {
    this.allowed = allowed;
  }

  boolean isReal(Term term) {
    return reals.contains(term);
  }

  /** Notes that a term gives the bits of a double. */
  Term real(Term bits) {
    if (!allowed) {
      throw new Refusal(
          "only an invariant can compute with floating point",
          "cast the value to int in the program, and name that");
    }
    reals.add(bits);
    return bits;
  }

  Term literal(double value) {
    long bits = Double.doubleToLongBits(value);
    Term high =
        Term.of(
            Operation.SHL, 0, Term.number(Pair.high(bits - (int) bits)), Term.number(Integer.SIZE));
    return real(Term.of(Operation.ADD, 0, high, Term.number((int) bits)));
  }

  Term fromFloat(Term word) {
    return real(apply(Fpu.FROM_FLOAT, word));
  }

  /** Returns any number as a double. */
  Term widened(Term value) {
    return isReal(value) ? value : real(apply(Fpu.FROM_WIDE, value));
  }

  /** Returns any number as a whole one, rounded towards 0. */
  Term whole(Term value) {
    return isReal(value) ? apply(Fpu.TO_WIDE, value) : value;
  }

  /** Returns a whole number that is 0 just when this number is. */
  Term truth(Term value) {
    return isReal(value) ? binary("!=", value, Term.number(0)) : value;
  }

  Term binary(String operator, Term left, Term right) {
    if (operator.equals("!=")) {
      return Term.of(Operation.SEQ, 0, binary("==", left, right), Term.number(0));
    }
    Fpu function = FUNCTIONS.get(operator);
    if (function == null) {
      throw new Refusal(operator + " needs whole numbers");
    }
    Term result = Term.of(Operation.FPU, function.code(), widened(left), widened(right));
    return function.compares() ? result : real(result);
  }

  private static Term apply(Fpu function, Term operand) {
    return Term.of(Operation.FPU, function.code(), operand, Term.number(0));
  }
}
