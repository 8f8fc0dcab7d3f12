package weft.kernel.process;

import java.util.Optional;
import weft.cpu.CpuFault;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.cpu.memory.Zone;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Variable;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.sync.Monitor;

/** Puts what the hardware objected to into the program's own names. */
public final class FaultWords {
  private FaultWords() {}

  public static Misuse explain(CpuFault fault, UserThread thread, UserProcess process) {
    int address = fault.address();
    return switch (fault.kind()) {
      case BAD_ADDRESS -> badAddress(address, process);
      case READ_ONLY -> readOnly(address, process);
      case SEALED -> Monitor.stillInside("uses " + process.nameOf(address));
      case BAD_INDEX -> badIndex(fault, thread, process);
      case STACK_OVERFLOW ->
          new Misuse(
              Problem.STACK_OVERFLOW,
              "has used all "
                  + thread.context().stack().length()
                  + " words of its stack; look for recursion that never ends, or a push in a loop");
      case STACK_UNDERFLOW ->
          new Misuse(
              Problem.STACK_UNDERFLOW,
              "reaches past the top of its stack: a pop with no push, or a ret with no call"
                  + " (a thread ends with exit)");
      case DIVISION_BY_ZERO -> new Misuse(Problem.DIVISION_BY_ZERO, "divides by zero");
      case BAD_JUMP -> badJump(address, process);
      case ILLEGAL_INSTRUCTION ->
          new Misuse(Problem.ILLEGAL_INSTRUCTION, "runs a word that is no instruction");
      case PRIVILEGED_INSTRUCTION ->
          new Misuse(
              Problem.PRIVILEGED_INSTRUCTION,
              "uses cli or sti, which only a program marked .privileged may do");
    };
  }

  private static Misuse readOnly(int address, UserProcess process) {
    String what =
        address < Layout.CONSTANTS
            ? "the program's code, which is read-only"
            : address < Layout.DATA
                ? "a string constant, which is read-only"
                : process.nameOf(address) + ", which is const";
    return new Misuse(Problem.BAD_ADDRESS, "writes to " + what);
  }

  /** A pointer into the gap between two variables has most likely run off the nearer one. */
  private static Misuse ranOff(int address, Zone gap, UserProcess process) {
    Optional<String> past =
        process.variableAt(gap.start() - 1).map(below -> "past the end of " + below.name());
    Optional<String> before =
        process.variableAt(gap.end()).map(above -> "before the start of " + above.name());
    boolean first = gap.start() == Layout.DATA + process.space().unprotected();
    Optional<String> nearer =
        !first && address - gap.start() < gap.end() - address
            ? past.or(() -> before)
            : before.or(() -> past);
    return new Misuse(Problem.BAD_INDEX, "reaches " + nearer.orElse("outside its variable"));
  }

  private static Misuse badAddress(int address, UserProcess process) {
    Zone gap = process.space().zoneAt(address);
    if (gap != null) {
      return ranOff(address, gap, process);
    }
    if (address >= 0 && address < Layout.NULL_GUARD) {
      return new Misuse(
          Problem.NULL_POINTER,
          "uses address " + address + ": a null pointer, or a plain number taken for an address");
    }
    Segment block = process.space().below(address);
    if (Layout.isHeap(address)
        && block != null
        && Layout.isHeap(block.start())
        && address - block.end() < Heap.GAP) {
      return new Misuse(
          Problem.BAD_INDEX, "reaches past the end of " + process.blockName(block.start()));
    }
    return new Misuse(
        Problem.BAD_ADDRESS,
        Layout.isHeap(address)
            ? "uses memory that is not allocated: it was freed, or its function has returned or its thread has ended, or"
                + " an index is far out of bounds"
            : "uses address "
                + hex(address)
                + ", where the program has no memory"
                + (address == -1 ? "; that is -1, which a failed shmat or mmap returns" : ""));
  }

  private static Misuse badIndex(CpuFault fault, UserThread thread, UserProcess process) {
    String array =
        process
            .variableAt(fault.address())
            .map(Variable::name)
            .or(
                () ->
                    ArrayNames.indexedOn(
                        thread.line(), fault.length(), process.image().executable()))
            .map(name -> " of " + name)
            .orElse("");
    return new Misuse(
        Problem.BAD_INDEX,
        "uses index "
            + fault.index()
            + array
            + ", but only 0 to "
            + (fault.length() - 1)
            + " exist");
  }

  private static Misuse badJump(int address, UserProcess process) {
    if (address == Executable.addressOf(process.image().executable().instructionCount())) {
      return new Misuse(Problem.BAD_JUMP, "runs past the last instruction; end it with exit");
    }
    return new Misuse(
        address == 0 ? Problem.NULL_POINTER : Problem.BAD_JUMP,
        "jumps to address " + hex(address) + ", where there is no instruction");
  }

  private static String hex(int address) {
    return "0x" + Integer.toHexString(address);
  }
}
