package weft.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.cpu.Board.addressOf;
import static weft.cpu.Board.op;
import static weft.cpu.isa.Opcode.CALL;
import static weft.cpu.isa.Opcode.CALLR;
import static weft.cpu.isa.Opcode.CHK;
import static weft.cpu.isa.Opcode.CLI;
import static weft.cpu.isa.Opcode.DIV;
import static weft.cpu.isa.Opcode.DIVU;
import static weft.cpu.isa.Opcode.JMP;
import static weft.cpu.isa.Opcode.LD;
import static weft.cpu.isa.Opcode.MOD;
import static weft.cpu.isa.Opcode.MODU;
import static weft.cpu.isa.Opcode.MOV;
import static weft.cpu.isa.Opcode.NOP;
import static weft.cpu.isa.Opcode.POP;
import static weft.cpu.isa.Opcode.PUSH;
import static weft.cpu.isa.Opcode.RET;
import static weft.cpu.isa.Opcode.ST;
import static weft.cpu.isa.Opcode.STI;
import static weft.cpu.isa.Opcode.SYS;
import static weft.cpu.isa.Opcode.TSL;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import weft.cpu.CpuFault.Kind;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.memory.StoreBuffer;

class HardwareTest {
  record Faulty(Instruction instruction, int ra, Kind kind) {}

  static final List<Faulty> FAULTS =
      List.of(
          new Faulty(op(DIV), 1, Kind.DIVISION_BY_ZERO),
          new Faulty(op(MOD), 1, Kind.DIVISION_BY_ZERO),
          new Faulty(op(DIVU), 1, Kind.DIVISION_BY_ZERO),
          new Faulty(op(MODU), 1, Kind.DIVISION_BY_ZERO),
          new Faulty(op(CHK), 0, Kind.BAD_INDEX),
          new Faulty(new Instruction(LD, 0, 1, 2, 0, Layout.DATA, 1, 2), 1, Kind.BAD_INDEX),
          new Faulty(new Instruction(ST, 0, 1, 2, 0, Layout.DATA + 1, 0, 2), -1, Kind.BAD_INDEX),
          new Faulty(op(LD), 0, Kind.BAD_ADDRESS),
          new Faulty(op(LD, Layout.DATA), Board.DATA_WORDS, Kind.BAD_ADDRESS),
          new Faulty(op(ST, Layout.DATA), -1, Kind.BAD_ADDRESS),
          new Faulty(op(ST, Layout.CODE), 0, Kind.READ_ONLY),
          new Faulty(op(TSL, Layout.CONSTANTS), 0, Kind.READ_ONLY),
          new Faulty(op(POP), 0, Kind.STACK_UNDERFLOW),
          new Faulty(op(RET), 0, Kind.STACK_UNDERFLOW),
          new Faulty(op(CALL, Layout.CODE + 1), 0, Kind.BAD_JUMP),
          new Faulty(op(CALLR), 0, Kind.BAD_JUMP),
          new Faulty(op(CLI), 0, Kind.PRIVILEGED_INSTRUCTION),
          new Faulty(op(STI), 0, Kind.PRIVILEGED_INSTRUCTION));

  @ParameterizedTest
  @FieldSource("FAULTS")
  void aFaultChangesNothing(Faulty faulty) {
    Board board = new Board(op(NOP), faulty.instruction());
    board.registers[1] = faulty.ra();
    int[] before = board.registers.clone();
    board.machine.run(10);
    assertThat(board.fault).isEqualTo(faulty.kind());
    assertThat(board.registers).isEqualTo(before);
    assertThat(board.context.pc()).isEqualTo(addressOf(1));
    assertThat(board.machine.instructions()).isEqualTo(2);
  }

  @Test
  void wordsThatAreNoInstructionFault() {
    assertThat(new Board(new int[4]).step(1).fault).isEqualTo(Kind.ILLEGAL_INSTRUCTION);
    int[] intoZero = {Encoding.head(MOV.code(), Registers.ZERO, 0, 0, 0), 1, 0, 0};
    assertThat(new Board(intoZero).step(1).fault).isEqualTo(Kind.ILLEGAL_INSTRUCTION);
    assertThat(new Board(op(NOP)).step(2).fault).isEqualTo(Kind.BAD_JUMP);
  }

  @Test
  void theStackOverflowsWhenItsLastWordIsUsed() {
    Board board = new Board(op(CALL, addressOf(0)));
    board.machine.run(100);
    assertThat(board.fault).isEqualTo(Kind.STACK_OVERFLOW);
    assertThat(board.machine.instructions()).isEqualTo(Board.STACK_WORDS + 1);
  }

  @Test
  void aSealedThreadHasOnlyItsStackAndTheConstants() {
    Board board = new Board(op(PUSH), op(LD, Layout.CONSTANTS), op(LD, Layout.DATA));
    board.context.setSealed(true);
    board.machine.run(10);
    assertThat(board.fault).isEqualTo(Kind.SEALED);
    assertThat(board.context.pc()).isEqualTo(addressOf(2));
  }

  @Test
  void theTimerInterruptsAfterItsCount() {
    Board board = new Board(op(NOP), op(NOP), op(NOP), op(SYS));
    board.core.timer().start(2);
    assertThat(board.machine.run(10)).isFalse();
    assertThat(board.traps).containsExactly("TIMER at 2", "SYSTEM_CALL at 3");
  }

  @Test
  void aMaskedInterruptIsHeldUntilSti() {
    Board board = new Board(op(CLI), op(NOP), op(NOP), op(NOP), op(STI), op(NOP), op(SYS));
    board.context.setPrivileged(true);
    board.core.timer().start(2);
    board.machine.run(4);
    assertThat(board.core.timer().isPending()).isTrue();
    assertThat(board.traps).isEmpty();
    board.machine.run(10);
    assertThat(board.traps).containsExactly("TIMER at 5", "SYSTEM_CALL at 6");
  }

  private static Board withABufferedStore(Instruction next) {
    Board board = new Board(op(ST, Layout.DATA), next);
    board.context.setBuffersStores(true);
    board.context.setPrivileged(true);
    board.registers[2] = 6;
    return board.step(2);
  }

  @Test
  void onlyItsOwnThreadSeesABufferedStore() {
    Board board = withABufferedStore(op(LD, Layout.DATA));
    assertThat(board.registers[0]).isEqualTo(6);
    assertThat(board.data.read(Layout.DATA)).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"FENCE", "TSL", "SWAP", "CAS", "FAA", "CLI", "STI"})
  void theseEmptyTheStoreBuffer(Opcode opcode) {
    assertThat(withABufferedStore(op(opcode, Layout.DATA + 1)).data.read(Layout.DATA)).isEqualTo(6);
  }

  @Test
  void aFullStoreBufferPushesOutItsOldestStore() {
    Board board = new Board(op(ST, Layout.DATA), op(JMP, addressOf(0)));
    board.context.setBuffersStores(true);
    for (int value = 1; value <= StoreBuffer.CAPACITY + 2; value++) {
      board.registers[2] = value;
      board.step(2);
    }
    assertThat(board.data.read(Layout.DATA)).isEqualTo(2);
  }
}
