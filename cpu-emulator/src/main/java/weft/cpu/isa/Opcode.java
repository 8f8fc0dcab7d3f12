package weft.cpu.isa;

import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The table of instructions. It feeds the decoder, the assembler, the disassembler, the shell's
 * help and the manual. A code is part of the executable format and never changes.
 *
 * <p>What each row does is its case in {@code Executor}; that switch is exhaustive, so a row
 * without a case does not compile.
 */
public enum Opcode {
  NOP(1, Form.BARE, "do nothing"),
  MOV(2, Form.MOVE, "rd = x"),
  ADD(3, Form.ARITHMETIC, "rd = ra + x"),
  SUB(4, Form.ARITHMETIC, "rd = ra - x"),
  MUL(5, Form.ARITHMETIC, "rd = ra * x"),
  DIV(6, Form.DIVISION, "rd = ra / x, rounded towards 0; faults if x is 0"),
  MOD(7, Form.DIVISION, "rd = the remainder of ra / x, with the sign of ra; faults if x is 0"),
  AND(8, Form.ARITHMETIC, "rd = the bits set in both ra and x"),
  OR(9, Form.ARITHMETIC, "rd = the bits set in ra or x"),
  XOR(10, Form.ARITHMETIC, "rd = the bits set in just one of ra and x"),
  SHL(11, Form.ARITHMETIC, "rd = ra shifted left by x (modulo 32) bits"),
  SHR(12, Form.ARITHMETIC, "rd = ra shifted right by x (modulo 32) bits, filling with zeroes"),
  SAR(13, Form.ARITHMETIC, "rd = ra shifted right by x (modulo 32) bits, keeping the sign"),
  DIVU(14, Form.DIVISION, "like div, for unsigned numbers"),
  MODU(15, Form.DIVISION, "like mod, for unsigned numbers"),
  MULHU(16, Form.ARITHMETIC, "rd = the high word of the unsigned product of ra and x"),
  SEQ(17, Form.ARITHMETIC, "rd = 1 if ra equals x, else 0"),
  SNE(18, Form.ARITHMETIC, "rd = 1 if ra differs from x, else 0"),
  SLT(19, Form.ARITHMETIC, "rd = 1 if ra < x, else 0"),
  SLTU(20, Form.ARITHMETIC, "like slt, for unsigned numbers"),
  CHK(21, Form.TEST, "fault unless ra is an index from 0 to x - 1"),

  LD(32, Form.LOAD, "rd = the word at a"),
  ST(33, Form.STORE, "the word at a = x"),
  PUSH(34, Form.PUSH, "lower sp by 1 and store x there"),
  POP(35, Form.POP, "rd = the word at sp; raise sp by 1"),

  TSL(48, Form.ATOMIC_SET, "atomically: rd = the word at a, and the word = 1"),
  SWAP(49, Form.ATOMIC_SWAP, "atomically exchange rd and the word at a"),
  CAS(50, Form.ATOMIC_COMPARE, "atomically: store x if the word at a equals rd; rd = the old word"),
  FAA(51, Form.ATOMIC_UPDATE, "atomically: add x to the word at a; rd = the old word"),
  LDA(52, Form.ATOMIC_LOAD, "like ld, but it counts as atomic, so it races with no other atomic"),
  FENCE(53, Form.BARE, "wait until this thread's buffered stores have reached memory"),

  BEQ(64, Form.BRANCH, "go to label if ra == x"),
  BNE(65, Form.BRANCH, "go to label if ra != x"),
  BLT(66, Form.BRANCH, "go to label if ra < x"),
  BLE(67, Form.BRANCH, "go to label if ra <= x"),
  BGT(68, Form.BRANCH, "go to label if ra > x"),
  BGE(69, Form.BRANCH, "go to label if ra >= x"),
  JMP(70, Form.JUMP, "go to label"),
  CALL(71, Form.CALL, "push the address of the next instruction and go to label"),
  CALLR(72, Form.CALL_REGISTER, "like call, to the address in ra"),
  RET(73, Form.RETURN, "pop an address and go there"),

  CLI(80, Form.BARE, "mask interrupts on this core; needs .privileged"),
  STI(81, Form.BARE, "allow interrupts again; needs .privileged"),
  SYS(82, Form.SYSTEM_CALL, "trap into the kernel, with arguments in a0 to a2"),

  STA(54, Form.STORE, "like st, but it counts as atomic, so it races with no other atomic"),
  LD2(40, Form.LOAD, "like ld, for a pair"),
  ST2(41, Form.STORE, "like st, for a pair"),
  LDA2(56, Form.ATOMIC_LOAD, "like lda, for a pair"),
  STA2(57, Form.STORE, "like sta, for a pair"),
  SWAP2(58, Form.ATOMIC_SWAP, "like swap, for a pair"),
  CAS2(59, Form.ATOMIC_COMPARE, "like cas, for a pair"),
  FAA2(60, Form.ATOMIC_UPDATE, "like faa, for a pair"),
  FPU(22, Form.FLOATING, "the pair rd = the floating-point function f of the pairs ra and rb"),
  NOTE(23, Form.WATCH, "do nothing, but let reports know if ra differs from x");

  private static final @Nullable Opcode[] BY_CODE = new Opcode[256];

  static {
    for (Opcode opcode : values()) {
      if (BY_CODE[opcode.code] != null) {
        throw new IllegalStateException("two instructions have the code " + opcode.code);
      }
      BY_CODE[opcode.code] = opcode;
    }
  }

  private final int code;
  private final Form form;
  private final String help;

  Opcode(int code, Form form, String help) {
    this.code = code;
    this.form = form;
    this.help = help;
  }

  /** Returns the instruction with this code (0 to 255), or null if there is none. */
  public static @Nullable Opcode withCode(int code) {
    return BY_CODE[code];
  }

  public int code() {
    return code;
  }

  public Form form() {
    return form;
  }

  /** Returns whether its access to memory races with no other that is atomic. */
  public boolean isAtomic() {
    return form.isAtomic() || this == STA || this == STA2;
  }

  /** Returns whether it moves a {@link Pair} to or from memory. */
  public boolean movesPair() {
    return switch (this) {
      case LD2, ST2, LDA2, STA2, SWAP2, CAS2, FAA2 -> true;
      default -> false;
    };
  }

  public String help() {
    return help;
  }

  public String mnemonic() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns how the instruction is written, such as {@code add rd, ra, x}. */
  public String syntax() {
    StringJoiner operands = new StringJoiner(", ", mnemonic() + " ", "").setEmptyValue(mnemonic());
    for (Operand operand : form.operands()) {
      operands.add(operand.syntax());
    }
    return operands.toString();
  }
}
