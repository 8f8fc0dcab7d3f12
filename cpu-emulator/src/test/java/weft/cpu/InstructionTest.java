package weft.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.cpu.Board.addressOf;
import static weft.cpu.Board.op;
import static weft.cpu.isa.Opcode.ADD;
import static weft.cpu.isa.Opcode.AND;
import static weft.cpu.isa.Opcode.BEQ;
import static weft.cpu.isa.Opcode.BGE;
import static weft.cpu.isa.Opcode.BGT;
import static weft.cpu.isa.Opcode.BLE;
import static weft.cpu.isa.Opcode.BLT;
import static weft.cpu.isa.Opcode.BNE;
import static weft.cpu.isa.Opcode.CALL;
import static weft.cpu.isa.Opcode.CALLR;
import static weft.cpu.isa.Opcode.CAS;
import static weft.cpu.isa.Opcode.CHK;
import static weft.cpu.isa.Opcode.CLI;
import static weft.cpu.isa.Opcode.DIV;
import static weft.cpu.isa.Opcode.DIVU;
import static weft.cpu.isa.Opcode.FAA;
import static weft.cpu.isa.Opcode.FENCE;
import static weft.cpu.isa.Opcode.JMP;
import static weft.cpu.isa.Opcode.LD;
import static weft.cpu.isa.Opcode.LDA;
import static weft.cpu.isa.Opcode.MOD;
import static weft.cpu.isa.Opcode.MODU;
import static weft.cpu.isa.Opcode.MOV;
import static weft.cpu.isa.Opcode.MUL;
import static weft.cpu.isa.Opcode.MULHU;
import static weft.cpu.isa.Opcode.NOP;
import static weft.cpu.isa.Opcode.OR;
import static weft.cpu.isa.Opcode.POP;
import static weft.cpu.isa.Opcode.PUSH;
import static weft.cpu.isa.Opcode.RET;
import static weft.cpu.isa.Opcode.SAR;
import static weft.cpu.isa.Opcode.SEQ;
import static weft.cpu.isa.Opcode.SHL;
import static weft.cpu.isa.Opcode.SHR;
import static weft.cpu.isa.Opcode.SLT;
import static weft.cpu.isa.Opcode.SLTU;
import static weft.cpu.isa.Opcode.SNE;
import static weft.cpu.isa.Opcode.ST;
import static weft.cpu.isa.Opcode.STI;
import static weft.cpu.isa.Opcode.SUB;
import static weft.cpu.isa.Opcode.SWAP;
import static weft.cpu.isa.Opcode.SYS;
import static weft.cpu.isa.Opcode.TSL;
import static weft.cpu.isa.Opcode.XOR;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Fpu;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Pair;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;

class InstructionTest {
  private static final int LEAST = Integer.MIN_VALUE;

  /** An instruction, its operands ra and x, and what it leaves in rd, which was 99. */
  record Sum(Opcode opcode, int a, int x, int result) {}

  static final List<Sum> SUMS =
      List.of(
          new Sum(NOP, 1, 2, 99),
          new Sum(MOV, 1, 2, 2),
          new Sum(ADD, 2, 3, 5),
          new Sum(ADD, Integer.MAX_VALUE, 1, LEAST),
          new Sum(SUB, 2, 3, -1),
          new Sum(MUL, -4, 3, -12),
          new Sum(DIV, -7, 2, -3),
          new Sum(DIV, LEAST, -1, LEAST),
          new Sum(MOD, -7, 2, -1),
          new Sum(DIVU, -2, 2, Integer.MAX_VALUE),
          new Sum(MODU, -1, 10, 5),
          new Sum(MULHU, -1, -1, -2),
          new Sum(AND, 0b110, 0b011, 0b010),
          new Sum(OR, 0b110, 0b011, 0b111),
          new Sum(XOR, 0b110, 0b011, 0b101),
          new Sum(SHL, 3, 33, 6),
          new Sum(SHR, -1, 28, 15),
          new Sum(SAR, -16, 2, -4),
          new Sum(SEQ, 4, 4, 1),
          new Sum(SEQ, 4, 5, 0),
          new Sum(SNE, 4, 4, 0),
          new Sum(SNE, 4, 5, 1),
          new Sum(SLT, -1, 0, 1),
          new Sum(SLT, 0, 0, 0),
          new Sum(SLTU, -1, 0, 0),
          new Sum(SLTU, 0, -1, 1),
          new Sum(CHK, 2, 3, 99),
          new Sum(Opcode.NOTE, 2, 3, 99));

  /** With the word at 5 and x at 7: rd before, then rd and the word after. */
  record Access(Opcode opcode, int before, int result, int word) {}

  static final List<Access> ACCESSES =
      List.of(
          new Access(LD, 9, 5, 5),
          new Access(LDA, 9, 5, 5),
          new Access(ST, 9, 9, 7),
          new Access(Opcode.STA, 9, 9, 7),
          new Access(TSL, 9, 5, 1),
          new Access(SWAP, 9, 5, 9),
          new Access(CAS, 9, 5, 5),
          new Access(CAS, 5, 5, 7),
          new Access(FAA, 9, 5, 12));

  /** Like an {@link Access}, but each number has its value in both words of a pair. */
  static final List<Access> PAIR_ACCESSES =
      List.of(
          new Access(Opcode.LD2, 9, 5, 5),
          new Access(Opcode.LDA2, 9, 5, 5),
          new Access(Opcode.ST2, 9, 9, 7),
          new Access(Opcode.STA2, 9, 9, 7),
          new Access(Opcode.SWAP2, 9, 5, 9),
          new Access(Opcode.CAS2, 9, 5, 5),
          new Access(Opcode.CAS2, 5, 5, 7),
          new Access(Opcode.FAA2, 9, 5, 12));

  /** Whether it jumps when ra is below, equal to and above x. */
  record Branch(Opcode opcode, boolean below, boolean equal, boolean above) {}

  static final List<Branch> BRANCHES =
      List.of(
          new Branch(BEQ, false, true, false),
          new Branch(BNE, true, false, true),
          new Branch(BLT, true, false, false),
          new Branch(BLE, true, true, false),
          new Branch(BGT, false, false, true),
          new Branch(BGE, false, true, true),
          new Branch(JMP, true, true, true));

  /** The instructions that have tests of their own, here and in {@link HardwareTest}. */
  private static final List<Opcode> OTHERS =
      List.of(PUSH, POP, CALL, CALLR, RET, FENCE, CLI, STI, SYS, Opcode.FPU);

  @Test
  void everyInstructionIsTested() {
    Set<Opcode> untested = EnumSet.allOf(Opcode.class);
    SUMS.forEach(row -> untested.remove(row.opcode()));
    ACCESSES.forEach(row -> untested.remove(row.opcode()));
    PAIR_ACCESSES.forEach(row -> untested.remove(row.opcode()));
    BRANCHES.forEach(row -> untested.remove(row.opcode()));
    OTHERS.forEach(untested::remove);
    assertThat(untested).as("instructions that need a row in InstructionTest").isEmpty();
  }

  @ParameterizedTest
  @FieldSource("SUMS")
  void computes(Sum sum) {
    Board board = new Board(op(sum.opcode()));
    System.arraycopy(new int[] {99, sum.a(), sum.x()}, 0, board.registers, 0, 3);
    board.step(1);
    assertThat(board.registers).startsWith(sum.result(), sum.a(), sum.x());
    assertThat(board.context.pc()).isEqualTo(addressOf(1));
  }

  @ParameterizedTest
  @FieldSource("ACCESSES")
  void reachesMemory(Access access) {
    Board board = new Board(op(access.opcode(), Layout.DATA));
    System.arraycopy(new int[] {access.before(), 2, 7}, 0, board.registers, 0, 3);
    board.data.write(Layout.DATA + 2, 5);
    board.step(1);
    assertThat(board.registers[0]).isEqualTo(access.result());
    assertThat(board.data.backing()).containsExactly(0, 0, access.word(), 0, 0);
  }

  @ParameterizedTest
  @FieldSource("PAIR_ACCESSES")
  void movesBothWordsOfAPair(Access access) {
    Board board =
        new Board(new Instruction(access.opcode(), 0, Registers.ZERO, 2, 0, Layout.DATA, 0, 0));
    System.arraycopy(new int[] {access.before(), access.before(), 7, 7}, 0, board.registers, 0, 4);
    board.data.write(Layout.DATA, 5);
    board.data.write(Layout.DATA + Pair.HIGH, 5);
    board.step(1);
    assertThat(board.registers).startsWith(access.result(), access.result());
    assertThat(board.data.backing()).containsExactly(access.word(), 0, 0, 0, access.word());
  }

  @Test
  void fpuComputesOnPairs() {
    Board board = new Board(new Instruction(Opcode.FPU, 0, 2, 4, Fpu.DIV.code(), 0, 0, 0));
    board.registers[3] = Pair.high(Double.doubleToLongBits(1));
    board.registers[5] = Pair.high(Double.doubleToLongBits(3));
    assertThat(Double.longBitsToDouble(Pair.in(board.step(1).registers, 0))).isEqualTo(1.0 / 3);
  }

  @Test
  void aPairMayNotTakeInSpAndAFunctionMustExist() {
    for (Instruction illegal :
        List.of(
            new Instruction(Opcode.LD2, Registers.FP, 0, 0, 0, 0, 0, 0),
            new Instruction(Opcode.FPU, 0, 0, 0, Fpu.values().length, 0, 0, 0))) {
      int[] words = new int[Encoding.WORDS];
      illegal.encode(words, 0);
      assertThat(Instruction.decode(words, 0)).isNull();
    }
  }

  @ParameterizedTest
  @FieldSource("BRANCHES")
  void branches(Branch branch) {
    List<Boolean> jumped = new ArrayList<>();
    for (int a = -1; a <= 1; a++) {
      Board board = new Board(op(branch.opcode(), addressOf(2)), op(NOP), op(NOP));
      board.registers[1] = a;
      jumped.add(board.step(1).context.pc() == addressOf(2));
    }
    assertThat(jumped).containsExactly(branch.below(), branch.equal(), branch.above());
  }

  @Test
  void popUndoesPush() {
    Board board = new Board(op(PUSH), op(POP));
    int top = board.registers[Registers.SP];
    board.registers[2] = 42;
    assertThat(board.step(1).registers[Registers.SP]).isEqualTo(top - 1);
    assertThat(board.step(1).registers[Registers.SP]).isEqualTo(top);
    assertThat(board.registers[0]).isEqualTo(42);
  }

  @ParameterizedTest
  @EnumSource(names = {"CALL", "CALLR"})
  void retComesBackToAfterTheCall(Opcode call) {
    Board board = new Board(op(call, call == CALL ? addressOf(2) : 0), op(NOP), op(RET));
    board.registers[1] = call == CALLR ? addressOf(2) : 0;
    assertThat(board.step(1).context.pc()).isEqualTo(addressOf(2));
    assertThat(board.step(1).context.pc()).isEqualTo(addressOf(1));
    assertThat(board.registers[Registers.SP]).isEqualTo(Layout.stackTop(1));
  }

  @Property(seed = "1", tries = 300)
  void decodingAndEncodingAgainGivesTheSameWords(
      @ForAll Opcode opcode, @ForAll int fields, @ForAll int immediate, @ForAll int address) {
    int[] words = {fields & ~0xFF | opcode.code(), immediate, address, ~address};
    Instruction decoded = Instruction.decode(words, 0);
    if (opcode != Opcode.FPU && !opcode.movesPair()) {
      assertThat(decoded == null).isEqualTo(Encoding.rd(words[0]) >= Registers.COUNT);
    }
    if (decoded != null) {
      int[] again = new int[Encoding.WORDS];
      decoded.encode(again, 0);
      assertThat(again).isEqualTo(words);
    }
  }
}
