package weft.runtime.rule;

import java.util.ArrayList;
import java.util.List;

/**
 * An expression in which every name has become an address.
 *
 * @param value what the operation says it is, or else 0
 */
public record Term(Operation operation, int value, List<Term> operands) {
  /** The value of a load of a plain int. A positive one is how far away a high word is. */
  public static final int SIGNED = 0;

  public static final int UNSIGNED = -1;

  /** Executables store each operation's position, so new ones go at the end. */
  public enum Operation {
    NUMBER(0),
    /** The address of a global variable. */
    VARIABLE(0),
    /** The register with this number. No invariant has one. */
    REGISTER(0),
    /** The word so far above sp. No invariant has one. */
    STACK(0),
    /** Loads from an address within a variable. */
    LOAD(1),
    /** Loads from an address that came from a pointer. */
    FOLLOW(1),
    /** Its operand, which must be an index into an array of this length. */
    INDEX(1),
    /** C's {@code a ? b : c}. */
    IF(3),
    ADD(2),
    SUB(2),
    MUL(2),
    DIV(2),
    MOD(2),
    AND(2),
    OR(2),
    XOR(2),
    SHL(2),
    SAR(2),
    SEQ(2),
    SNE(2),
    SLT(2),
    /** The function of the floating-point unit that has this code. Only an invariant has one. */
    FPU(2);

    final int operands;

    Operation(int operands) {
      this.operands = operands;
    }
  }

  public Term {
    operands = List.copyOf(operands);
  }

  public static Term of(Operation operation, int value, Term... operands) {
    return new Term(operation, value, List.of(operands));
  }

  public static Term number(int value) {
    return of(Operation.NUMBER, value);
  }

  public Term operand(int index) {
    return operands.get(index);
  }

  /** Returns whether it reads memory. */
  public boolean loads() {
    return operation == Operation.LOAD || operation == Operation.FOLLOW;
  }

  /** Returns this term and all within it, the innermost first. */
  public List<Term> parts() {
    List<Term> parts = new ArrayList<>();
    operands.forEach(operand -> parts.addAll(operand.parts()));
    parts.add(this);
    return parts;
  }
}
