package weft.userland.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.cpu.state.IntList;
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
  private final SystemCalls calls;
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<List<Integer>> next = new ArrayList<>();
  private final List<List<Integer>> previous = new ArrayList<>();

  /** For a function's first instruction and for each of its returns, the calls of that function. */
  private final Map<Integer, List<Integer>> callers = new HashMap<>();

  private final Map<Integer, List<Integer>> returnedTo = new HashMap<>();
  private final Map<Integer, List<Integer>> returns = new HashMap<>();
  private final BitSet entries = new BitSet();
  private final BitSet pointedTo = new BitSet();

  Flow(Executable program) {
    calls = SystemCalls.namesIn(program);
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
      for (int entry : callees(index)) {
        entries.set(entry);
        callers.computeIfAbsent(entry, first -> new ArrayList<>()).add(index);
      }
      for (int end : returnsOfCallees(index)) {
        returnedTo.computeIfAbsent(end, first -> new ArrayList<>()).add(index);
      }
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

  /** Returns whether some instruction calls this one by its address. */
  boolean isCalled(int index) {
    return callers(index).stream().anyMatch(call -> at(call).form() == Form.CALL);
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
    return at(index).opcode() == Opcode.SYS ? calls.numbered(at(index).immediate()) : null;
  }

  /** Returns the returns of the functions that an instruction may call. */
  List<Integer> returnsOfCallees(int index) {
    List<Integer> ends = new ArrayList<>();
    for (int entry : callees(index)) {
      ends.addAll(
          returns.computeIfAbsent(
              entry, first -> body(first).stream().filter(this::isReturn).boxed().toList()));
    }
    return ends;
  }

  /** Returns the calls that a return may end. */
  List<Integer> returnedTo(int index) {
    return returnedTo.getOrDefault(index, List.of());
  }

  private List<Integer> callers(int entry) {
    return callers.getOrDefault(entry, List.of());
  }

  /**
   * Adds to a set the instructions that pass a test, until no more do. The test may ask whether an
   * instruction's neighbours are in the set, be it within a function or across a call or a return.
   */
  void grow(BitSet set, IntPredicate belongs) {
    IntList pending = new IntList();
    IntStream.range(0, size()).forEach(pending::add);
    while (!pending.isEmpty()) {
      int index = pending.removeAt(pending.size() - 1);
      if (!set.get(index) && belongs.test(index)) {
        set.set(index);
        List<Integer> endsBefore = index == 0 ? List.of() : returnsOfCallees(index - 1);
        Stream.of(
                next(index),
                previous(index),
                callees(index),
                callers(index),
                returnedTo(index),
                endsBefore)
            .forEach(neighbours -> neighbours.forEach(pending::add));
      }
    }
  }

  /** Returns the instructions of the function that starts here. */
  BitSet body(int entry) {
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
    BitSet reached = (BitSet) (fromTheStart ? entries : pointedTo).clone();
    grow(
        reached,
        at -> Stream.concat(previous(at).stream(), callers(at).stream()).anyMatch(reached::get));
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
