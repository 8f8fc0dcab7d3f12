package weft.cpu.isa;

import static weft.cpu.isa.Operand.FUNCTION;
import static weft.cpu.isa.Operand.MEMORY;
import static weft.cpu.isa.Operand.RESULT;
import static weft.cpu.isa.Operand.SECOND;
import static weft.cpu.isa.Operand.SERVICE;
import static weft.cpu.isa.Operand.SOURCE;
import static weft.cpu.isa.Operand.TARGET;
import static weft.cpu.isa.Operand.UPDATED;
import static weft.cpu.isa.Operand.VALUE;

import java.util.List;

/**
 * The operands of a family of instructions, in the order they are written. The assembler, the
 * disassembler and the checker work from the form, so a new instruction of a known form needs no
 * change to them.
 */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
public enum Form {
  BARE(),
  MOVE(RESULT, VALUE),
  /** Computes from two operands and cannot fault. */
  ARITHMETIC(RESULT, SOURCE, VALUE),
  /** Computes from two operands and may fault on the second. */
  DIVISION(RESULT, SOURCE, VALUE),
  /** Faults unless its operands pass a test. */
  TEST(SOURCE, VALUE),
  LOAD(RESULT, MEMORY),
  STORE(MEMORY, VALUE),
  PUSH(VALUE),
  POP(RESULT),
  ATOMIC_LOAD(RESULT, MEMORY),
  ATOMIC_SET(RESULT, MEMORY),
  ATOMIC_SWAP(UPDATED, MEMORY),
  ATOMIC_COMPARE(UPDATED, MEMORY, VALUE),
  ATOMIC_UPDATE(RESULT, MEMORY, VALUE),
  BRANCH(SOURCE, VALUE, TARGET),
  JUMP(TARGET),
  CALL(TARGET),
  CALL_REGISTER(SOURCE),
  RETURN(),
  SYSTEM_CALL(SERVICE),
  /** Computes from pairs of registers and cannot fault. */
  FLOATING(FUNCTION, RESULT, SOURCE, SECOND),
  /** Looks at its operands for the sake of a warning, and changes nothing. */
  WATCH(SOURCE, VALUE);

  private final List<Operand> operands;

  Form(Operand... operands) {
    this.operands = List.of(operands);
  }

  public List<Operand> operands() {
    return operands;
  }

  public boolean has(Operand operand) {
    return operands.contains(operand);
  }

  /** Returns whether no other core can come between this form's read and its write. */
  public boolean isAtomic() {
    return switch (this) {
      case ATOMIC_LOAD, ATOMIC_SET, ATOMIC_SWAP, ATOMIC_COMPARE, ATOMIC_UPDATE -> true;
      default -> false;
    };
  }

  /** Returns whether this form may write the word that its memory operand names. */
  public boolean writesMemory() {
    return this == STORE || (isAtomic() && this != ATOMIC_LOAD);
  }
}
