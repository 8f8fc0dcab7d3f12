package weft.checker.analysis;

import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Operand;
import weft.cpu.state.IntList;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.syscall.LibraryCalls;

/**
 * Which instruction can follow which. It assumes that {@code ret} returns to a caller of its own
 * function, and that {@code callr} goes to an address that the program mentions. The search tests
 * both at every such jump, with {@link #allows}.
 */
public final class ControlFlow {
  private final Code code;
  private final IntList[] successors;
  private final IntList[] predecessors;
  private final IntList mentioned = new IntList();
  private final Map<Integer, Boolean> returning = new TreeMap<>();

  ControlFlow(Code code) {
    this.code = code;
    successors = new IntList[code.size()];
    predecessors = new IntList[code.size()];
    for (int index = 0; index < code.size(); index++) {
      successors[index] = new IntList();
      predecessors[index] = new IntList();
    }
    findMentionedAddresses();
    Map<Integer, IntList> returnSites = new TreeMap<>();
    for (int index = 0; index < code.size(); index++) {
      for (int next : targets(index).toArray()) {
        link(index, next);
        if (isCall(index)) {
          returnSites.putIfAbsent(next, new IntList());
          Objects.requireNonNull(returnSites.get(next)).add(index + 1);
        }
      }
    }
    for (Map.Entry<Integer, IntList> function : returnSites.entrySet()) {
      linkReturns(function.getKey(), function.getValue());
    }
  }

  private void findMentionedAddresses() {
    BitSet found = new BitSet();
    for (int index = 0; index < code.size(); index++) {
      Instruction instruction = code.get(index);
      if (instruction != null) {
        found.set(1 + code.program().indexOf(instruction.immediate()));
      }
    }
    for (int word : code.program().data()) {
      found.set(1 + code.program().indexOf(word));
    }
    for (int bit = found.nextSetBit(1); bit >= 0; bit = found.nextSetBit(bit + 1)) {
      mentioned.add(bit - 1);
    }
  }

  boolean isCall(int index) {
    Instruction instruction = code.get(index);
    return instruction != null
        && (instruction.form() == Form.CALL || instruction.form() == Form.CALL_REGISTER);
  }

  /** Returns where an instruction goes, but for a return. */
  private IntList targets(int index) {
    IntList targets = new IntList();
    Instruction instruction = code.get(index);
    if (instruction == null) {
      return targets;
    }
    Form form = instruction.form();
    if (form == Form.CALL_REGISTER) {
      return mentioned;
    }
    if (form.has(Operand.TARGET) && code.program().indexOf(instruction.address()) >= 0) {
      targets.add(code.program().indexOf(instruction.address()));
    }
    boolean jumps = form == Form.JUMP || form == Form.CALL || form == Form.RETURN;
    if (!jumps && !neverReturns(code.callOf(instruction)) && index + 1 < code.size()) {
      targets.add(index + 1);
    }
    return targets;
  }

  private static boolean neverReturns(@Nullable SystemCall call) {
    return call != null
        && (call.is(ThreadCalls.EXIT)
            || call.is(ThreadCalls.THREAD_EXIT)
            || call.is(ProcessCalls.EXIT_PROCESS)
            || call.is(LibraryCalls.MISUSE)
            || call.is(MarkerCalls.FAIL));
  }

  /** Returns whether the function that starts at the n-th instruction may return. */
  public boolean mayReturn(int entry) {
    if (returning.putIfAbsent(entry, true) == null) {
      BitSet body = reach(entry, index -> callsInVain(index) ? new IntList() : onwards(index));
      body.set(entry);
      returning.put(
          entry,
          body.stream()
              .mapToObj(code::get)
              .anyMatch(each -> each != null && each.form() == Form.RETURN));
    }
    return returning.getOrDefault(entry, true);
  }

  private boolean callsInVain(int index) {
    return isCall(index) && targets(index).size() == 1 && !mayReturn(targets(index).get(0));
  }

  /** Links each ret of the function that starts here to the places that it was called from. */
  private void linkReturns(int entry, IntList sites) {
    BitSet seen = new BitSet();
    IntList pending = new IntList();
    pending.add(entry);
    while (!pending.isEmpty()) {
      int index = pending.removeAt(pending.size() - 1);
      Instruction instruction = code.get(index);
      if (instruction == null || seen.get(index)) {
        continue;
      }
      seen.set(index);
      if (isCall(index)) {
        pending.add(index + 1);
      } else if (instruction.form() == Form.RETURN) {
        for (int site : sites.toArray()) {
          link(index, site);
        }
      } else {
        for (int next : targets(index).toArray()) {
          pending.add(next);
        }
      }
    }
  }

  private void link(int from, int to) {
    if (to < code.size()) {
      successors[from].add(to);
      predecessors[to].add(from);
    }
  }

  /** Returns where an instruction goes within its own function: past a call, and not past a ret. */
  IntList onwards(int index) {
    if (!isCall(index)) {
      return targets(index);
    }
    IntList next = new IntList();
    if (index + 1 < code.size()) {
      next.add(index + 1);
    }
    return next;
  }

  /** Returns the instructions that these edges lead to from the n-th, in one step or more. */
  static BitSet reach(int start, IntFunction<IntList> edges) {
    BitSet reached = new BitSet();
    IntList pending = new IntList();
    pending.add(start);
    while (!pending.isEmpty()) {
      for (int next : edges.apply(pending.removeAt(pending.size() - 1)).toArray()) {
        if (!reached.get(next)) {
          reached.set(next);
          pending.add(next);
        }
      }
    }
    return reached;
  }

  /**
   * Returns what can run from the n-th instruction until its function returns, callees included.
   */
  BitSet reachWithCallees(int start) {
    return reachWithCallees(start, call -> true);
  }

  /** Like the other, and goes only into the calls that pass a test. */
  BitSet reachWithCallees(int start, IntPredicate entered) {
    BitSet reached =
        reach(
            start,
            index -> {
              IntList next = onwards(index);
              for (int callee :
                  isCall(index) && entered.test(index) ? targets(index).toArray() : new int[0]) {
                next.add(callee);
              }
              return next;
            });
    reached.set(start);
    return reached;
  }

  IntList successors(int index) {
    return successors[index];
  }

  IntList predecessors(int index) {
    return predecessors[index];
  }

  /** Returns whether the instruction at one address was foreseen to lead to the other. */
  public boolean allows(int from, int to) {
    return successors[code.program().indexOf(from)].contains(code.program().indexOf(to));
  }
}
