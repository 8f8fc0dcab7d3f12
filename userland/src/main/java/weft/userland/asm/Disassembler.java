package weft.userland.asm;

import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.exe.Executable;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;

/**
 * Turns an executable back into assembly. Making one takes time that follows the program's size, so
 * a trace or a debugger should keep it.
 */
public final class Disassembler {
  private final Executable program;
  private final SystemCalls calls;
  private final Names names;

  /** Makes one that also names the added calls which the program remembers. */
  public Disassembler(Executable program) {
    this(program, SystemCalls.namesIn(program));
  }

  public Disassembler(Executable program, SystemCalls calls) {
    this.program = program;
    this.calls = calls;
    this.names = new Names(program);
  }

  /** Returns source that assembles to the same code, data, objects, threads and options. */
  public static String disassemble(Executable program) {
    return new Disassembler(program, SystemCalls.STANDARD).source();
  }

  /** Like {@link #disassemble}, with this disassembler's system calls. */
  public String source() {
    return new Listing(program, names, this).text();
  }

  /** Returns the instruction at this address, such as {@code ld r1, [buffer + r2]}. */
  public String instructionAt(int address) {
    Instruction instruction = program.instructionAt(address);
    if (instruction == null) {
      return "(no instruction)";
    }
    StringJoiner text = new StringJoiner(", ", instruction.opcode().mnemonic() + " ", "");
    for (Operand operand : instruction.form().operands()) {
      text.add(
          switch (operand) {
            case RESULT, UPDATED -> register(instruction.rd());
            case SOURCE -> register(instruction.ra());
            case VALUE -> value(instruction, address);
            case MEMORY -> "[" + memory(instruction) + "]";
            case TARGET -> target(instruction.address());
            case SECOND -> register(instruction.rx());
            case FUNCTION -> instruction.function().mnemonic();
            case SERVICE -> service(instruction.immediate());
          });
    }
    return text.toString().strip();
  }

  /** Returns whether the text of this instruction assembles to the very same words. */
  boolean isExact(Instruction instruction) {
    Form form = instruction.form();
    boolean memory = form.has(Operand.MEMORY);
    boolean hasRa = instruction.ra() != Registers.ZERO;
    boolean hasRx = instruction.rx() != Registers.ZERO;
    boolean rdFits = instruction.rd() == 0 || form.has(Operand.RESULT) || form.has(Operand.UPDATED);
    boolean raFits =
        instruction.ra() < Registers.COUNT
            ? memory || form.has(Operand.SOURCE)
            : !hasRa && !form.has(Operand.SOURCE);
    boolean xFits =
        form == Form.FLOATING
            ? instruction.rx() < Registers.COUNT
            : hasRx
                ? form.has(Operand.VALUE)
                    && instruction.rx() < Registers.COUNT
                    && instruction.immediate() == 0
                : form.has(Operand.VALUE)
                    || (form.has(Operand.SERVICE)
                        ? instruction.immediate() >= 0
                        : instruction.immediate() == 0);
    boolean addressFits = instruction.address() == 0 || memory || form.has(Operand.TARGET);
    boolean boundFits =
        (instruction.bound() == 0 && instruction.bias() == 0)
            || (memory && hasRa && indexedArray(instruction) != null);
    return rdFits && raFits && xFits && addressFits && boundFits;
  }

  private static String register(int number) {
    return number < Registers.COUNT ? Registers.NAMES.get(number) : "0";
  }

  private String value(Instruction instruction, int address) {
    int number = instruction.immediate();
    if (instruction.rx() != Registers.ZERO) {
      return register(instruction.rx()) + offset(number);
    }
    boolean isHandle =
        instruction.opcode() == Opcode.MOV
            && instruction.rd() == Registers.A0
            && leadsToObjectCall(address);
    return isHandle ? names.object(number) : constant(number);
  }

  /** Returns whether the instruction is followed by a shorthand's call on an object in a0. */
  private boolean leadsToObjectCall(int address) {
    Instruction next = program.instructionAt(address + Encoding.WORDS);
    if (next != null && next.opcode() == Opcode.MOV && next.rd() == Registers.A1) {
      next = program.instructionAt(address + 2 * Encoding.WORDS);
    }
    Optional<Shorthand> shorthand =
        next != null && next.opcode() == Opcode.SYS
            ? Shorthand.named(service(next.immediate()))
            : Optional.empty();
    return shorthand.isPresent() && !shorthand.get().objects().isEmpty();
  }

  /** Returns a number, by name if it is the address of something. */
  String constant(int number) {
    String label = names.labelAt(number);
    Names.Run run = names.dataAt(number);
    if (label != null) {
      return label;
    }
    if (run != null) {
      return run.name() + offset(number - run.start());
    }
    return number == Integer.MIN_VALUE ? "0x80000000" : Integer.toString(number);
  }

  private String memory(Instruction instruction) {
    int address = instruction.address() + instruction.bias();
    if (instruction.ra() == Registers.ZERO) {
      return constant(address);
    }
    Names.Run array = indexedArray(instruction);
    String register = register(instruction.ra());
    return array == null
        ? register + offset(address)
        : array.name() + " + " + register + offset(instruction.bias());
  }

  /** Returns the array that the instruction's bound guards, or null. */
  private Names.@Nullable Run indexedArray(Instruction instruction) {
    Names.Run run = names.dataAt(instruction.address());
    return run != null
            && run.start() == instruction.address()
            && run.length() == instruction.bound()
        ? run
        : null;
  }

  String target(int address) {
    String label = address < Layout.CONSTANTS ? names.labelAt(address) : null;
    return label != null ? label : "0x" + Integer.toHexString(address);
  }

  private String service(int number) {
    SystemCall call = calls.numbered(number);
    return call == null ? Integer.toString(number) : call.name();
  }

  private static String offset(int number) {
    if (number == Integer.MIN_VALUE) {
      return " + 0x80000000";
    }
    return number == 0 ? "" : number < 0 ? " - " + -number : " + " + number;
  }
}
