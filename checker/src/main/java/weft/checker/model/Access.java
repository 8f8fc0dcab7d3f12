package weft.checker.model;

import org.jspecify.annotations.Nullable;
import weft.checker.Flaw;
import weft.checker.analysis.Code;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Pair;
import weft.cpu.memory.Layout;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Mark;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;

/**
 * The word that a thread is about to touch with its next instruction.
 *
 * @param pid the process whose word it is, or 0 in a shared segment
 * @param masked whether the thread has interrupts off on a machine with one core
 * @param index which instruction makes the access
 * @param meant whether the instruction names the word as volatile or atomic
 * @param pair whether it also touches the high word of a pair that starts there
 */
public record Access(
    int pid,
    int address,
    boolean write,
    boolean atomic,
    boolean masked,
    int index,
    boolean meant,
    boolean pair) {
  /** Returns what a thread is about to touch, or null if that is no variable. */
  public static @Nullable Access of(UserThread thread, @Nullable Instruction next) {
    if (next == null || !next.form().has(Operand.MEMORY) || thread.waitingOn() != Table.NONE) {
      return null;
    }
    int address = next.effectiveAddress(thread.context().registers());
    int element = address - next.address();
    if (address < Layout.DATA || (next.bound() != 0 && (element < 0 || element >= next.bound()))) {
      return null;
    }
    Executable program = thread.image().executable();
    int index = program.indexOf(thread.context().pc());
    return new Access(
        Columns.ownerOf(thread.pid(), address),
        address,
        next.form().writesMemory(),
        next.opcode().isAtomic(),
        thread.context().interruptsMasked() && thread.image().settings().cores() == 1,
        index,
        next.opcode().isAtomic() || program.debug().has(index, Mark.MAY_RACE),
        next.opcode().movesPair());
  }

  /** Returns what a thread is about to touch, or null if that is no variable. */
  public static @Nullable Access of(UserThread thread) {
    return of(thread, thread.image().executable().instructionAt(thread.context().pc()));
  }

  /** Returns a key for a word that is the same in every process that can see the word. */
  public static long word(int pid, int address) {
    return Columns.word(pid, address);
  }

  /** Returns whether two threads exist, and their next instructions are in a data race. */
  public static boolean race(@Nullable UserThread one, @Nullable UserThread other) {
    Access first = one == null ? null : of(one);
    Access second = other == null ? null : of(other);
    return first != null && second != null && first.racesWith(second);
  }

  /** Returns whether two threads that are about to make these accesses are in a data race. */
  public boolean racesWith(Access other) {
    return (address == other.address
            || (pair && address + Pair.HIGH == other.address)
            || (other.pair && other.address + Pair.HIGH == address))
        && pid == other.pid
        && (write || other.write)
        && !(atomic && other.atomic)
        && !(masked && other.masked);
  }

  /**
   * Returns which flaw a race with another access is, judged by the very member that they touch.
   */
  public Flaw judgeRace(Access other, UserProcess process, Code code) {
    boolean allowed =
        !process.image().executable().racesAreErrors()
            || (meant && other.meant)
            || process.variableAt(address).filter(Variable::mayRace).isPresent();
    if (allowed) {
      return Flaw.ALLOWED_RACE;
    }
    return process.imageNumber() == 0 && code.loops().raceOnFlag(index, other.index)
        ? Flaw.FLAG_RACE
        : Flaw.DATA_RACE;
  }
}
