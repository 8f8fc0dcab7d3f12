package weft.checker.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.kernel.Limits;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.exe.Local;
import weft.kernel.exe.SourceLine;
import weft.kernel.exe.Variable;
import weft.kernel.process.Patience;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.MonitorCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.runtime.syscall.FileCalls;
import weft.runtime.syscall.OutputCalls;
import weft.runtime.syscall.SignalCalls;
import weft.runtime.syscall.SystemVCalls;

/** A program's instructions, decoded once, with the facts that follow from reading them. */
public final class Code {

  private static final List<String> SIGNAL_FILES =
      List.of("/signal.c", "/interruptible.c", "/cancel.c");

  private final Executable program;
  private final SystemCalls table;
  private final @Nullable Instruction[] instructions;
  private final BitSet callsMade = new BitSet();
  private boolean makesGeneralCall;
  private boolean makesAddedCall;
  private boolean masksInterrupts;
  private boolean hasReals;
  private boolean stackIsPlain = true;
  private @Nullable ControlFlow flow;
  private @Nullable Liveness liveness;
  private @Nullable Set<String> timers;
  private @Nullable Deadlines deadlines;
  private final int lookForSignals;
  private final Updates updates;
  private final Loops loops = new Loops(this);
  private final ReadBack readBack = new ReadBack();

  public Code(Executable program, SystemCalls table) {
    this.program = program;
    this.table = table;
    updates = new Updates(this);
    instructions = new Instruction[program.instructionCount()];
    for (int index = 0; index < instructions.length; index++) {
      Instruction instruction = program.instructionAt(Executable.addressOf(index));
      instructions[index] = instruction;
      if (instruction != null) {
        note(instruction);
      }
    }
    int look = -1;
    for (Label label : program.debug().labels()) {
      look = label.name().equals("__take_signals") ? label.address() : look;
    }
    lookForSignals = look;
  }

  private void note(Instruction instruction) {
    SystemCall call = callOf(instruction);
    if (call != null) {
      callsMade.set(call.number());
      makesGeneralCall |= call.role() == Role.GENERAL;
      makesAddedCall |= call.isAdded();
    }
    hasReals |= instruction.opcode() == Opcode.FPU;
    masksInterrupts |= instruction.opcode() == Opcode.CLI;
    stackIsPlain &= keepsStackPlain(instruction);
  }

  private static boolean keepsStackPlain(Instruction instruction) {
    Form form = instruction.form();
    if (wordsDropped(instruction) >= 0) {
      return true;
    }
    if (instruction.rx() == Registers.SP
        || (writesRegister(form) && instruction.rd() == Registers.SP)) {
      return false;
    }
    return instruction.ra() != Registers.SP
        || (form.has(Operand.MEMORY)
            && !instruction.opcode().movesPair()
            && instruction.bound() == 0
            && stackSlot(instruction) >= 0);
  }

  static boolean writesRegister(Form form) {
    return form.has(Operand.RESULT) || form.has(Operand.UPDATED);
  }

  /** Returns n for {@code add sp, sp, n}, and a negative number for any other instruction. */
  static int wordsDropped(Instruction instruction) {
    boolean drops =
        instruction.opcode() == Opcode.ADD
            && instruction.rd() == Registers.SP
            && instruction.ra() == Registers.SP
            && instruction.rx() == Registers.ZERO
            && instruction.immediate() < Limits.STACK_WORDS;
    return drops ? instruction.immediate() : -1;
  }

  /** Returns whether an instruction has a memory operand that is not a word of its own stack. */
  public static boolean usesVariable(@Nullable Instruction instruction) {
    return instruction != null
        && instruction.form().has(Operand.MEMORY)
        && instruction.ra() != Registers.SP;
  }

  /** Returns n for a memory operand {@code [sp + n]}, and a negative number for any other. */
  public static int stackSlot(Instruction instruction) {
    int offset = instruction.address() + instruction.bias();
    return instruction.ra() == Registers.SP && offset < Limits.STACK_WORDS ? offset : -1;
  }

  public ReadBack readBack() {
    return readBack;
  }

  /** Notes a write or a read of a file, and returns whether the search must start over. */
  public boolean noteText(String path, boolean writes) {
    boolean news = readBack.note(path, writes);
    liveness = news ? null : liveness;
    return news;
  }

  /** Returns whether the n-th instruction copies between memory and a file, a pipe or a queue. */
  public boolean carriesData(int index) {
    return makesAt(
        index,
        FileCalls.READ_FROM,
        OutputCalls.WRITE_TO,
        SystemVCalls.MESSAGE_SEND,
        SystemVCalls.MESSAGE_RECEIVE);
  }

  public Executable program() {
    return program;
  }

  /** Returns whether a thread runs this code, and not that of a program which exec started. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isRunBy(UserThread thread) {
    return thread.image().executable().code() == program.code();
  }

  /** Returns which instruction can follow which. */
  public ControlFlow flow() {
    if (flow == null) {
      flow = new ControlFlow(this);
    }
    return flow;
  }

  /** Returns what is needed where, if every word of memory counts. */
  Liveness liveness() {
    if (liveness == null) {
      liveness = new Liveness(this, stackIsPlain, Tallies.none(), false);
    }
    return liveness;
  }

  /** Returns whether anything can depend on the result of the n-th instruction, a system call. */
  public boolean needsResultOf(int index) {
    return liveness().needsResultOf(Executable.addressOf(index));
  }

  /**
   * Returns whether the n-th instruction is a swap whose result decides nothing, as C's atomic
   * store is.
   */
  public boolean onlyStoresAt(int index) {
    Instruction instruction = get(index);
    return instruction != null
        && instruction.opcode() == Opcode.SWAP
        && !liveness().needsAfter(index, instruction.rd());
  }

  /** Returns whether threads that start at this label only sleep, and wait for nobody. */
  public boolean isTimer(String label) {
    if (timers == null) {
      timers = ThreadCode.timers(this);
    }
    return timers.contains(label);
  }

  public Updates updates() {
    return updates;
  }

  public Loops loops() {
    return loops;
  }

  public int size() {
    return instructions.length;
  }

  /** Returns the n-th instruction, or null if there is none or it is illegal. */
  public @Nullable Instruction get(int index) {
    return index >= 0 && index < instructions.length ? instructions[index] : null;
  }

  /** Returns the instruction at this address, or null if a core would fault there. */
  public @Nullable Instruction at(int address) {
    return get(program.indexOf(address));
  }

  /** Returns the system call that this instruction makes, or null if it makes none. */
  public @Nullable SystemCall callOf(@Nullable Instruction instruction) {
    return instruction != null && instruction.opcode() == Opcode.SYS
        ? table.numbered(instruction.immediate())
        : null;
  }

  /** Returns whether the n-th instruction makes one of these calls. */
  public boolean makesAt(int index, SystemCall... calls) {
    SystemCall made = callOf(get(index));
    for (SystemCall call : calls) {
      if (made != null && made.is(call)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether two instructions may touch the same word, as far as their text shows. */
  boolean mayMeet(Instruction one, Instruction other) {
    Optional<Variable> first = program.debug().variableAt(one.address());
    Optional<Variable> second = program.debug().variableAt(other.address());
    return first.isEmpty() || second.isEmpty() || first.get().address() == second.get().address();
  }

  /** Returns whether some instruction makes one of these calls. */
  public boolean makes(SystemCall... calls) {
    for (SystemCall call : calls) {
      if (callsMade.get(call.number())) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether one thread can act on another with a signal, and so must know who is who. */
  public boolean sendsSignals() {
    return makes(SignalCalls.SIGNAL_PROCESS, SignalCalls.SIGNAL_THREAD, SignalCalls.SIGNAL_ACTION);
  }

  /** Returns whether the n-th instruction is in the C library's handling of signals. */
  public boolean looksForSignalAt(int index) {
    if (!makes(SignalCalls.TAKE_SIGNAL)) {
      return false;
    }
    SourceLine line = program.debug().line(index);
    return line.library() && SIGNAL_FILES.stream().anyMatch(line.file()::endsWith);
  }

  /** Returns whether the n-th instruction is the call that the compiler puts between statements. */
  boolean callsLookForSignals(int index) {
    Instruction call = get(index);
    return call != null && call.form() == Form.CALL && call.address() == lookForSignals;
  }

  /**
   * Returns whether a wait under these limits can tell that it was blocked. One that can only be
   * cancelled cannot: the C library does the same whether or not the call had begun.
   */
  public boolean noticesBlocking(Patience patience) {
    return patience.isTimed() || (patience.isLimited() && !onlyCancels());
  }

  /** Returns whether the program has a wait that can run out. */
  public boolean hasTimedWaits() {
    return makes(SignalCalls.TIME_LIMIT, MonitorCalls.WAIT_TIMED);
  }

  /** Returns whether it is a compiled program that may cancel threads, and has no handler. */
  public boolean onlyCancels() {
    return program.debug().depthOf().length > 0 && !makes(SignalCalls.SIGNAL_ACTION);
  }

  public Deadlines deadlines() {
    if (deadlines == null) {
      deadlines = new Deadlines(program.debug());
    }
    return deadlines;
  }

  /** Returns whether the program, or one that it starts, can make a call that is not Weft's own. */
  public boolean mayMakeAddedCall() {
    return makesAddedCall
        || (makes(ProcessCalls.EXEC) && table.all().stream().anyMatch(SystemCall::isAdded));
  }

  /** Returns whether the program can do things that its code does not show. */
  public boolean isOpen() {
    return makesGeneralCall || makes(ProcessCalls.EXEC);
  }

  /** Returns whether it computes in floating point. */
  boolean hasReals() {
    return hasReals;
  }

  public boolean masksInterrupts() {
    return masksInterrupts;
  }

  /**
   * Returns whether the program grows its stack only by pushing, and uses sp only as {@code [sp +
   * n]}. It then cannot tell where its stack lies, or what is below the top.
   */
  public boolean stackIsPlain() {
    return stackIsPlain;
  }

  /**
   * Returns whether the program is compiled, so that a function keeps to its own frame and its
   * arguments, and whether all of those lie among the words that {@link Needs} tracks.
   */
  boolean hasSmallFrames() {
    int[] depths = program.debug().depthOf();
    return depths.length > 0
        && Arrays.stream(depths).allMatch(depth -> depth < Needs.SLOTS - 1)
        && Arrays.stream(instructions)
            .allMatch(
                instruction -> instruction == null || stackSlot(instruction) < Needs.SLOTS - 1);
  }

  /** Returns the local variable, kept in a heap block, whose address the n-th instruction loads. */
  Optional<Local> blockLoadedBy(int index) {
    return localLoadedBy(index).filter(local -> local.indirect() && !local.parameter());
  }

  /** Returns the local variable in whose place on the stack the n-th instruction loads a word. */
  public Optional<Local> localLoadedBy(int index) {
    Instruction load = get(index);
    DebugInfo debug = program.debug();
    if (load == null
        || load.form() != Form.LOAD
        || stackSlot(load) < 0
        || debug.depthOf().length == 0) {
      return Optional.empty();
    }
    int offset = stackSlot(load) - debug.depthOf()[index];
    return debug.locals().stream()
        .filter(
            local ->
                local.isInScopeAt(index)
                    && offset >= local.offset()
                    && offset < local.offset() + (local.indirect() ? 1 : local.shape().size()))
        .findFirst();
  }
}
