package weft.cpu.isa;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One decoded instruction. {@link Operand} says which fields an operand uses; an unused {@code ra}
 * or {@code rx} is {@link Registers#ZERO}, and any other unused field is 0.
 *
 * @param bound the length of the array at {@code address}: the access faults unless {@code ra} plus
 *     {@code bias} is an index into it. 0 turns the test off.
 */
public record Instruction(
    Opcode opcode, int rd, int ra, int rx, int immediate, int address, int bias, int bound) {

  public Instruction {
    if (rd < 0 || rd >= Registers.COUNT || !isField(ra) || !isField(rx)) {
      throw new IllegalArgumentException("no such register");
    }
    if (bias < Encoding.MIN_BIAS || bias > Encoding.MAX_BIAS) {
      throw new IllegalArgumentException("the bias does not fit: " + bias);
    }
  }

  private static boolean isField(int register) {
    return register >= 0 && register < Registers.FILE_SIZE;
  }

  /**
   * Returns the instruction that starts at {@code words[at]}, or null if a core would refuse it.
   */
  public static @Nullable Instruction decode(int[] words, int at) {
    int head = words[at];
    Opcode opcode = Opcode.withCode(Encoding.code(head));
    if (opcode == null || Encoding.rd(head) >= Registers.COUNT) {
      return null;
    }
    Instruction found =
        new Instruction(
            opcode,
            Encoding.rd(head),
            Encoding.ra(head),
            Encoding.rx(head),
            words[at + Encoding.IMMEDIATE],
            words[at + Encoding.ADDRESS],
            Encoding.bias(head),
            words[at + Encoding.BOUND]);
    return found.isLegal() ? found : null;
  }

  /** Returns whether its pairs and its function exist. */
  public boolean isLegal() {
    return (opcode != Opcode.FPU || Fpu.withCode(immediate) != null)
        && (rdWords() < 2 || Pair.startsAt(rd))
        && (raWords() < 2 || Pair.startsAt(ra))
        && (rxWords() < 2 || Pair.startsAt(rx));
  }

  /** Returns the function of an {@code fpu} instruction. */
  public Fpu function() {
    return Objects.requireNonNull(Fpu.withCode(immediate));
  }

  /** Returns how many registers {@code rd} stands for. */
  public int rdWords() {
    return opcode == Opcode.FPU || opcode.movesPair() ? 2 : 1;
  }

  /** Returns how many registers {@code ra} stands for. */
  public int raWords() {
    return opcode == Opcode.FPU ? function().firstWords() : 1;
  }

  /** Returns how many registers {@code rx} stands for. */
  public int rxWords() {
    return opcode == Opcode.FPU ? function().secondWords() : rdWords();
  }

  /** Writes this instruction's {@link Encoding#WORDS} words, from {@code words[at]} on. */
  public void encode(int[] words, int at) {
    words[at] = Encoding.head(opcode.code(), rd, ra, rx, bias);
    words[at + Encoding.IMMEDIATE] = immediate;
    words[at + Encoding.ADDRESS] = address;
    words[at + Encoding.BOUND] = bound;
  }

  public Form form() {
    return opcode.form();
  }

  /** Returns the address that the memory operand names, given the registers. */
  public int effectiveAddress(int[] registers) {
    return address + registers[ra] + bias;
  }
}
