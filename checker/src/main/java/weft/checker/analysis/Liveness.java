package weft.checker.analysis;

import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.cpu.Context;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Segment;
import weft.cpu.state.IntList;
import weft.kernel.exe.Mark;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.MemoryCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.syscall.LibraryCalls;
import weft.runtime.syscall.OutputCalls;
import weft.runtime.syscall.SignalCalls;

/**
 * Finds, for each instruction, the registers and stack words whose values can still affect
 * anything. The others are dead, and zeroing them lets states that differ only there count as one.
 *
 * <p>This is the compiler writer's backward data-flow analysis, in its strong form: a value that
 * only feeds dead values is dead too. Output is no part of a state, so a number that is only
 * printed is dead, and threads that only print their number are interchangeable.
 */
public final class Liveness {
  private static final Set<Form> DEAD_IF_UNUSED =
      Set.of(Form.MOVE, Form.ARITHMETIC, Form.FLOATING, Form.WATCH, Form.LOAD, Form.STORE);

  private final Code code;
  private final ControlFlow flow;
  private final boolean tracksStack;
  private final long[] needs;
  private final Words words;
  private final boolean tracksSleep;
  private final boolean byFrame;
  private final BitSet pending = new BitSet();

  /**
   * Analyses a program.
   *
   * @param tracksStack if false, every word of a stack counts as needed
   * @param tallies the variables that may be tallies; those that are not get struck out
   * @param tracksSleep whether the length of a sleep is needed, because the clock is
   */
  public Liveness(Code code, boolean tracksStack, Tallies tallies, boolean tracksSleep) {
    this(code, tallies, tracksStack, tracksSleep, false);
  }

  /**
   * Analyses a program.
   *
   * @param byFrame whether a caller's words go round a call, and not through it. One caller's needs
   *     are then not taken for another's, but within a function only its own frame is known.
   */
  Liveness(Code code, Words words, boolean tracksStack, boolean tracksSleep, boolean byFrame) {
    this.byFrame = byFrame;
    this.words = words;
    this.tracksSleep = tracksSleep;
    this.code = code;
    this.flow = code.flow();
    this.tracksStack = tracksStack;
    needs = new long[code.size()];
    pending.set(0, needs.length);
    for (int index = needs.length - 1; index >= 0; index = pending.length() - 1) {
      pending.clear(index);
      long grown = needs[index] | before(index, neededAfter(index));
      if (grown != needs[index]) {
        needs[index] = grown;
        IntList predecessors = flow.predecessors(index);
        for (int position = 0; position < predecessors.size(); position++) {
          pending.set(predecessors.get(position));
        }
        if (byFrame && flow.isCall(index - 1)) {
          pending.set(index - 1);
        }
      }
    }
  }

  /** Returns what is needed just after the n-th instruction. */
  long neededAfter(int index) {
    long after = tracksStack ? Needs.NOTHING : Needs.WHOLE_STACK;
    IntList successors = flow.successors(index);
    for (int position = 0; position < successors.size(); position++) {
      after |= needs[successors.get(position)];
    }
    return after;
  }

  private long before(int index, long after) {
    Instruction instruction = code.get(index);
    if (instruction == null) {
      return Needs.NOTHING;
    }
    int dropped = Code.wordsDropped(instruction);
    if (dropped >= 0) {
      return Needs.beforePop(after, dropped);
    }
    long ra = Needs.ra(instruction);
    long rx = Needs.rx(instruction);
    long rd = Code.writesRegister(instruction.form()) ? Needs.rd(instruction) : 0;
    // Nothing ever zeroes sp, so what flows into it is needed.
    boolean resultNeeded = (after & rd) != 0 || rd == Needs.register(Registers.SP);
    long others = after & ~rd;
    int slot = tracksStack ? Code.stackSlot(instruction) : -1;
    long word = slot >= 0 ? Needs.slot(slot) : Needs.NOTHING;
    if (instruction.form().has(Operand.MEMORY)) {
      if (resultNeeded || instruction.form() == Form.ATOMIC_COMPARE) {
        if (words.makeMatter(index, instruction)) {
          pending.set(0, needs.length); // What is stored there is needed after all.
        }
      } else if (!words.matter(index, instruction)) {
        return others | ra;
      }
    }
    return switch (instruction.form()) {
      case BARE, JUMP -> after;
      // Whether a local has been set is kept, so that the search meets every use of one that has
      // not.
      case WATCH -> after | (!byFrame && code.program().debug().has(index, Mark.UNSET) ? ra : 0);
      case MOVE, ARITHMETIC, FLOATING -> others | (resultNeeded ? ra | rx : 0);
      case DIVISION -> others | rx | (resultNeeded ? ra : 0);
      case TEST -> after | ra | rx;
      case BRANCH ->
          after
              | (words.branchMatters(index) && !skipsOnlyDeadCode(index, instruction)
                  ? ra | rx
                  : 0);
      case LOAD, ATOMIC_LOAD -> others | ra | (resultNeeded ? word : 0);
      case STORE -> after & ~word | ra | (slot < 0 || Needs.hasSlot(after, slot) ? rx : 0);
      case ATOMIC_SET, ATOMIC_UPDATE -> others | ra | rx | word;
      case ATOMIC_SWAP, ATOMIC_COMPARE -> after | rd | ra | rx | word;
      case PUSH -> beforePush(after) | (Needs.hasSlot(after, 0) ? rx : 0);
      case POP -> Needs.beforePop(others, 1) | (resultNeeded ? Needs.slot(0) : 0);
      case CALL, CALL_REGISTER ->
          beforePush(after)
              | ra
              | (byFrame ? needsOf(index + 1) & Needs.WHOLE_STACK : Needs.NOTHING);
      case RETURN -> beforeReturn(index, after) | Needs.slot(0);
      case SYSTEM_CALL -> beforeCall(index, code.callOf(instruction), after);
    };
  }

  /**
   * Returns whether a branch only skips arithmetic that nothing needs, such as a carry in a time.
   */
  private boolean skipsOnlyDeadCode(int index, Instruction branch) {
    int target = code.program().indexOf(branch.address());
    if (!byFrame || target <= index) {
      return false;
    }
    for (int at = index + 1; at < target; at++) {
      Instruction skipped = code.get(at);
      if (skipped == null
          || !DEAD_IF_UNUSED.contains(skipped.form())
          || skipped.rd() == Registers.SP
          || (Code.usesVariable(skipped) && !words.isOptional(at, skipped))) {
        return false;
      }
      int slot = Code.stackSlot(skipped);
      long written =
          Code.writesRegister(skipped.form())
              ? Needs.rd(skipped)
              : slot >= 0 ? Needs.slot(slot) : Needs.NOTHING;
      if ((written & needs[target]) != 0) {
        return false;
      }
    }
    return true;
  }

  private long beforeReturn(int index, long after) {
    if (!byFrame) {
      return Needs.beforePop(after, 1);
    }
    return words.resultMatters(index) ? after & ~Needs.WHOLE_STACK : Needs.NOTHING;
  }

  private long beforePush(long after) {
    return byFrame ? Needs.afterPop(after, 1) : Needs.beforePush(after);
  }

  boolean isByFrame() {
    return byFrame;
  }

  private long beforeCall(int index, @Nullable SystemCall call, long after) {
    if (call == null) {
      return Needs.NOTHING;
    }
    long before = after;
    // An added call may forget to set a result, and so leave what was there.
    for (int result = 0; result < call.results().size() && !call.isAdded(); result++) {
      before &= ~Needs.register(Registers.A0 + result);
    }
    // A sleep orders nothing, however long it is; an assertion's values only go into its message.
    int parameters =
        (call.is(ThreadCalls.SLEEP) || call.is(SignalCalls.TIME_LIMIT)) && !tracksSleep
            ? 0
            : call.is(MarkerCalls.FAIL) ? 1 : call.parameters().size();
    for (int parameter = 0; parameter < parameters; parameter++) {
      before |= Needs.register(Registers.A0 + parameter);
    }
    if (call.is(ConsoleCalls.PRINTF) || call.is(ConsoleCalls.FORMAT)) {
      boolean matters = words.textMatters(index) || Needs.hasRegister(after, Registers.A0);
      int bufferSize = call.is(ConsoleCalls.FORMAT) ? 1 : 0;
      before |= Needs.topSlots(matters ? valueCount(index) : bufferSize);
    } else if (OutputCalls.writes(call)) {
      boolean matters =
          code.readBack().keepsAny()
              || call.is(OutputCalls.WRITE_TO)
              || (call.is(OutputCalls.PRINTF_TO)
                  && (words.textMatters(index) || Needs.hasRegister(after, Registers.A0)));
      int count = valueCount(index);
      before |=
          matters || count < 1 || count >= Needs.SLOTS
              ? Needs.topSlots(count)
              : Needs.slot(count - 1);
    } else if (call.isAdded()) {
      before |= Needs.WHOLE_STACK | Needs.IDENTITY;
    }
    return usesIdentity(call) ? before | Needs.IDENTITY : before;
  }

  private static boolean usesIdentity(SystemCall call) {
    return call.is(ThreadCalls.EXIT)
        || call.is(ThreadCalls.THREAD_EXIT)
        || call.is(MarkerCalls.REST)
        || call.is(ThreadCalls.THREAD_JOIN)
        || call.is(ThreadCalls.THREAD_SELF)
        || call.is(MemoryCalls.ALLOC)
        || call.is(LibraryCalls.FREE_TAGGED)
        || call.is(ProcessCalls.FORK);
  }

  /** Returns the count that the moves just before a printf put in a1, or a large one if unsure. */
  private int valueCount(int callIndex) {
    for (int index = callIndex; isOnlyReachedFromAbove(index); index--) {
      Instruction move = code.get(index - 1);
      if (move == null || move.opcode() != Opcode.MOV) {
        break;
      }
      if (move.rd() == Registers.A1) {
        return move.rx() == Registers.ZERO
            ? ConsoleCalls.countIn(Math.max(0, move.immediate()))
            : Needs.SLOTS;
      }
    }
    return Needs.SLOTS;
  }

  private boolean isOnlyReachedFromAbove(int index) {
    IntList predecessors = flow.predecessors(index);
    return predecessors.size() == 1 && predecessors.get(0) == index - 1;
  }

  /** Returns what is needed just before the n-th instruction. */
  long needsOf(int index) {
    return index >= 0 && index < needs.length ? needs[index] : Needs.NOTHING;
  }

  /** Returns what the n-th instruction itself needs, without what it only leaves for later ones. */
  long usedBy(int index, Instruction instruction) {
    long result =
        instruction.form() == Form.SYSTEM_CALL
            ? Needs.register(Registers.A0)
            : Needs.rd(instruction);
    boolean hasResult =
        instruction.form() == Form.SYSTEM_CALL || Code.writesRegister(instruction.form());
    if (byFrame && flow.isCall(index)) {
      return Needs.register(instruction.ra());
    }
    return before(index, hasResult ? neededAfter(index) & result : Needs.NOTHING);
  }

  private long needsAt(int address) {
    return needsOf(code.program().indexOf(address));
  }

  /** Returns whether anything can depend on the result of the system call at this address. */
  public boolean needsResultOf(int address) {
    return Needs.hasRegister(neededAfter(code.program().indexOf(address)), Registers.A0);
  }

  /** Returns whether anything but output depends on a register after the n-th instruction. */
  boolean needsAfter(int index, int register) {
    return Needs.hasRegister(neededAfter(index), register);
  }

  /** Returns whether the operands of the n-th instruction are needed, and so never zeroed. */
  public boolean keepsOperandsOf(int index, Instruction instruction) {
    long operands = Needs.ra(instruction) | Needs.rx(instruction);
    return (usedBy(index, instruction) & operands) == operands;
  }

  /** Returns whether a thread at this address can still exit, or otherwise be asked who it is. */
  public boolean needsIdentity(int address) {
    return (needsAt(address) & Needs.IDENTITY) != 0;
  }

  /** Zeroes the dead registers and stack words of a context. */
  public void eraseDead(Context context) {
    long needed = needsAt(context.pc());
    int[] registers = context.registers();
    for (int number = 0; number < Registers.SP; number++) {
      if (!Needs.hasRegister(needed, number)) {
        registers[number] = 0;
      }
    }
    Segment stack = context.stack();
    int top = registers[Registers.SP];
    int end = (int) Math.min(stack.end(), (long) top + Needs.SLOTS);
    for (int address = stack.firstUsed(); tracksStack && address < end; address++) {
      if (address < top || !Needs.hasSlot(needed, address - top)) {
        stack.write(address, 0);
      }
    }
  }
}
