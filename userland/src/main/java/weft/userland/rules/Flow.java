package weft.userland.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Label;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.kernel.syscall.ThreadCalls;

/**
 * Which instruction can follow which, within one function: a call is followed by the instruction
 * after it. Instructions are named by their indexes.
 */
final class Flow {
  /** Stands for the caller, at the start of a function's first edge or the end of a return's. */
  static final int CALLER = -1;

  /** A step from one instruction to the next. */
  record Edge(int from, int to) {}

  private static final Instruction NOTHING =
      new Instruction(Opcode.NOP, 0, Registers.ZERO, Registers.ZERO, 0, 0, 0, 0);

  private final Executable program;
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<List<Integer>> next = new ArrayList<>();
  private final List<List<Integer>> previous = new ArrayList<>();
  private final BitSet entries = new BitSet();
  private final BitSet pointedTo = new BitSet();
  private final Map<Integer, BitSet> bodies = new HashMap<>();

  Flow(Executable program) {
    this.program = program;
    for (int index = 0; index < size(); index++) {
      Instruction instruction = program.instructionAt(Executable.addressOf(index));
      instructions.add(instruction == null ? NOTHING : instruction);
      next.add(instruction == null ? List.of() : successors(index));
      previous.add(new ArrayList<>());
    }
    IntStream.concat(
            instructions.stream().mapToInt(Instruction::immediate), IntStream.of(program.data()))
        .forEach(word -> mark(pointedTo, word));
    entries.or(pointedTo);
    program.threads().forEach(thread -> mark(entries, thread.entry()));
    for (int index = 0; index < size(); index++) {
      for (int target : next(index)) {
        previous.get(target).add(index);
      }
      callees(index).forEach(entries::set);
    }
  }

  private void mark(BitSet set, int address) {
    if (program.indexOf(address) >= 0) {
      set.set(program.indexOf(address));
    }
  }

  private List<Integer> successors(int index) {
    Form form = at(index).form();
    SystemCall call = systemCall(index);
    boolean ends =
        call != null
            && Stream.of(
                    ThreadCalls.EXIT,
                    ThreadCalls.THREAD_EXIT,
                    ProcessCalls.EXIT_PROCESS,
                    MarkerCalls.FAIL)
                .anyMatch(call::is);
    boolean goesOn = !ends && form != Form.JUMP && form != Form.RETURN && index + 1 < size();
    return Stream.of(goesOn ? index + 1 : -1, jumpTarget(index))
        .filter(target -> target >= 0)
        .distinct()
        .toList();
  }

  Executable program() {
    return program;
  }

  int size() {
    return program.instructionCount();
  }

  /** Returns whether the program came from a compiler, which says where its locals are. */
  boolean isCompiled() {
    return program.debug().depthOf().length > 0;
  }

  /** Returns whether an instruction comes from the user's own source. */
  boolean isOwn(int index) {
    return !program.debug().line(index).library();
  }

  Instruction at(int index) {
    return instructions.get(index);
  }

  List<Integer> next(int index) {
    return next.get(index);
  }

  List<Integer> previous(int index) {
    return previous.get(index);
  }

  /** Returns where a jump or a branch goes, and -1 for any other instruction. */
  int jumpTarget(int index) {
    Form form = at(index).form();
    return form == Form.JUMP || form == Form.BRANCH ? program.indexOf(at(index).address()) : -1;
  }

  boolean isReturn(int index) {
    return at(index).form() == Form.RETURN;
  }

  /** Returns whether a call or a new thread may start at this instruction. */
  boolean isEntry(int index) {
    return entries.get(index);
  }

  /** Returns the first instructions of the functions that an instruction may call. */
  List<Integer> callees(int index) {
    if (at(index).form() == Form.CALL_REGISTER) {
      return pointedTo.stream().boxed().toList();
    }
    int target = at(index).form() == Form.CALL ? program.indexOf(at(index).address()) : -1;
    return target < 0 ? List.of() : List.of(target);
  }

  @Nullable SystemCall systemCall(int index) {
    return at(index).opcode() == Opcode.SYS
        ? SystemCalls.STANDARD.numbered(at(index).immediate())
        : null;
  }

  /** Returns the instructions of the function that starts here. The set must not be changed. */
  BitSet body(int entry) {
    return bodies.computeIfAbsent(entry, this::reachedFrom);
  }

  private BitSet reachedFrom(int entry) {
    BitSet reached = new BitSet();
    List<Integer> pending = new ArrayList<>(List.of(entry));
    while (!pending.isEmpty()) {
      int index = pending.remove(pending.size() - 1);
      if (!reached.get(index)) {
        reached.set(index);
        pending.addAll(next(index));
      }
    }
    return reached;
  }

  /** Returns the instructions that one of several threads or processes may run. */
  BitSet concurrent() {
    boolean fromTheStart = program.threads().size() > 1 || program.uses(ProcessCalls.FORK);
    BitSet reached = new BitSet();
    (fromTheStart ? entries : pointedTo).stream().forEach(entry -> reached.or(body(entry)));
    for (int before = -1; before != reached.cardinality(); ) {
      before = reached.cardinality();
      for (int index : reached.stream().toArray()) {
        callees(index).forEach(entry -> reached.or(body(entry)));
      }
    }
    return reached;
  }

  /** Returns the last label at or before an instruction, which in compiled code is its function. */
  String functionAt(int index) {
    return program.debug().labels().stream()
        .filter(label -> label.address() <= Executable.addressOf(index))
        .max(Comparator.comparingInt(Label::address))
        .map(Label::name)
        .orElse("");
  }
}
