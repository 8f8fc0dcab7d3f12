package weft.userland.asm;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.state.IntList;
import weft.kernel.exe.Executable;

/** The instructions that have been emitted, each with its source line. */
final class Code {
  private final IntList words = new IntList();
  private final IntList fileOf = new IntList();
  private final IntList lineOf = new IntList();
  private final Mistakes mistakes;

  /** The number of the first instruction. */
  private final int first;

  private @Nullable Token statement;

  Code(Mistakes mistakes, int first) {
    this.first = first;
    this.mistakes = mistakes;
  }

  /** Says which statement the next instructions come from. */
  void startStatement(Token head) {
    statement = head;
  }

  /** Returns the address that the next instruction will have. */
  int here() {
    return Executable.addressOf(first + lineOf.size());
  }

  void emit(Instruction instruction) {
    int[] encoded = new int[Encoding.WORDS];
    instruction.encode(encoded, 0);
    emit(encoded);
  }

  /** Emits an instruction of the shape {@code op rd, ra, x}. */
  void emit(Opcode opcode, int rd, int ra, Value x) {
    emit(new Instruction(opcode, rd, ra, x.register(), x.number(), 0, 0, 0));
  }

  void emit(int[] encoded) {
    Token head = Objects.requireNonNull(statement);
    if (lineOf.size() >= AssemblyLimits.INSTRUCTIONS) {
      throw mistakes.fatal(
          head.mistake(
              "the program has more than the limit of "
                  + AssemblyLimits.INSTRUCTIONS
                  + " instructions"));
    }
    for (int word : encoded) {
      words.add(word);
    }
    fileOf.add(head.line().file());
    lineOf.add(head.line().number());
  }

  /** Makes the branch at this address go to the next instruction to be emitted. */
  void aimHere(int branch) {
    words.set(branch - Executable.addressOf(first) + Encoding.ADDRESS, here());
  }

  int[] words() {
    return words.toArray();
  }

  int[] fileOf() {
    return fileOf.toArray();
  }

  int[] lineOf() {
    return lineOf.toArray();
  }
}
