package weft.checker.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.cpu.isa.Form;
import weft.cpu.isa.Fpu;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.cpu.state.IntList;
import weft.kernel.exe.DebugInfo;
import weft.kernel.syscall.MonitorCalls;
import weft.kernel.syscall.SemaphoreCalls;

/** Tells what a program's loops are for: polling a flag, counting, or serving for ever. */
public final class Loops {
  private final Code code;
  private final Map<Integer, BitSet> loopOf = new HashMap<>();
  private final Map<List<Integer>, Boolean> flagRaces = new HashMap<>();

  Loops(Code code) {
    this.code = code;
  }

  /**
   * Returns whether a race between these two instructions is on a flag: a word that some loop tests
   * in order to end, and that is only ever set, never updated.
   */
  public boolean raceOnFlag(int one, int other) {
    return flagRaces.computeIfAbsent(List.of(one, other), unused -> isFlag(one, other));
  }

  private boolean isFlag(int one, int other) {
    boolean polled = false;
    for (int index = 0; index < code.size(); index++) {
      if (index == one
          || index == other
          || namesSameVariable(index, one)
          || namesSameVariable(index, other)) {
        if (code.updates().mayEndAt(index)) {
          return false;
        }
        polled |= polls(index);
      }
    }
    return polled;
  }

  private boolean namesSameVariable(int index, int other) {
    Instruction first = code.get(index);
    Instruction second = code.get(other);
    DebugInfo debug = code.program().debug();
    return first != null
        && second != null
        && Code.usesVariable(first)
        && debug.variableAt(first.address()).isPresent()
        && debug.variableAt(second.address()).isPresent()
        && code.mayMeet(first, second);
  }

  private boolean polls(int index) {
    Instruction load = code.get(index);
    if (load == null
        || !Code.usesVariable(load)
        || !Code.writesRegister(load.form())
        || code.program().debug().line(index).library()) {
      return false;
    }
    // The test may be in a caller, and in `a && b` only one of the branches leaves the loop.
    return Trail.follow(code, code.liveness(), index, Needs.rd(load)).entrySet().stream()
        .anyMatch(
            at ->
                tests(at.getKey(), at.getValue())
                    && leavesLoop(at.getKey())
                    && !isCounted(loopAround(at.getKey())));
  }

  /**
   * Returns whether a thread that waits at these positions, one for each open call, is a server: it
   * comes back for more work, and not just a set number of times.
   */
  public boolean serves(IntList positions, boolean onCondition) {
    int own =
        Arrays.stream(positions.toArray())
            .filter(at -> !code.program().lineAt(at).library())
            .findFirst()
            .orElse(positions.get(0));
    if (onCondition && waitsBlindly(code.program().indexOf(own))) {
      return false;
    }
    for (int position : positions.toArray()) {
      if (code.program().lineAt(position).library()) {
        continue; // The library's own loops only try the same call again.
      }
      BitSet loop = loopAround(code.program().indexOf(position));
      boolean endless = loop.stream().noneMatch(this::leavesLoop);
      // The while round a condition's wait keeps the lock, and only waits for one thing.
      boolean takesMore = !onCondition || loop.stream().anyMatch(this::mayUnlock);
      if (!loop.isEmpty() && (endless || (takesMore && !isCounted(loop)))) {
        return true;
      }
    }
    return false;
  }

  /** A wait that tests nothing after taking its lock misses any signal that came first. */
  private boolean waitsBlindly(int wait) {
    IntList none = new IntList();
    return ControlFlow.reach(
            wait,
            index ->
                code.flow().onwards(index).size() > 1 || takesLock(index)
                    ? none
                    : libraryCalledAt(index - 1).isPresent()
                        ? only(index - 1)
                        : code.flow().predecessors(index))
        .stream()
        .anyMatch(this::takesLock);
  }

  private boolean takesLock(int index) {
    return code.makesAt(index, SemaphoreCalls.LOCK, MonitorCalls.MENTER)
        || libraryCalledAt(index).filter(name -> name.endsWith("_lock")).isPresent();
  }

  private static IntList only(int index) {
    IntList list = new IntList();
    list.add(index);
    return list;
  }

  /**
   * Returns the name of the library's function that the n-th instruction calls, if it calls one.
   */
  private Optional<String> libraryCalledAt(int index) {
    Instruction call = code.get(index);
    return call != null
            && call.form() == Form.CALL
            && code.program().lineAt(call.address()).library()
        ? code.program().debug().labelAt(call.address())
        : Optional.empty();
  }

  private boolean mayUnlock(int index) {
    if (!code.flow().isCall(index) || libraryCalledAt(index).isPresent()) {
      return unlocks(index);
    }
    return Arrays.stream(code.flow().successors(index).toArray())
        .flatMap(
            callee ->
                code
                    .flow()
                    .reachWithCallees(callee, call -> libraryCalledAt(call).isEmpty())
                    .stream())
        .anyMatch(this::unlocks);
  }

  /** The library counts by what the program asked of it, and not by what it does inside. */
  private boolean unlocks(int index) {
    return code.makesAt(index, SemaphoreCalls.UNLOCK, MonitorCalls.MLEAVE)
        || libraryCalledAt(index).filter(name -> name.endsWith("_unlock")).isPresent();
  }

  /** Returns whether a loop ends by a counter of the thread's own. */
  private boolean isCounted(BitSet loop) {
    return loop.stream().anyMatch(index -> countsRounds(index, loop));
  }

  private boolean countsRounds(int index, BitSet loop) {
    Instruction step = code.get(index);
    if (step == null || !addsOrSubtracts(step) || step.rd() == Registers.SP) {
      return false;
    }
    Map<Integer, Trail> trail = Trail.follow(code, code.liveness(), index, Needs.rd(step));
    Trail again = trail.get(index);
    return again != null
        && Needs.hasRegister(again.copies(), step.ra())
        && trail.entrySet().stream()
            .anyMatch(
                at ->
                    loop.get(at.getKey())
                        && leavesLoop(at.getKey())
                        && tests(at.getKey(), at.getValue()));
  }

  private static boolean addsOrSubtracts(Instruction step) {
    return step.opcode() == Opcode.FPU
        ? step.function() == Fpu.ADD || step.function() == Fpu.SUB
        : step.opcode() == Opcode.ADD || step.opcode() == Opcode.SUB;
  }

  private boolean tests(int index, Trail trail) {
    long places = trail.copies() | trail.derived();
    Instruction branch = code.get(index);
    return branch != null
        && branch.form() == Form.BRANCH
        && (Needs.hasRegister(places, branch.ra()) || Needs.hasRegister(places, branch.rx()));
  }

  /** Returns whether the n-th instruction can leave a loop. A failed assertion is no way out. */
  private boolean leavesLoop(int index) {
    IntList onwards = code.flow().onwards(index);
    if (onwards.size() < 2) {
      return false;
    }
    return Arrays.stream(onwards.toArray())
        .anyMatch(
            next ->
                !loopAround(index).isEmpty()
                    && !loopAround(index).get(next)
                    && !RuleSites.leadsToFailure(code, next));
  }

  /** Returns the instructions of its function that lie on a cycle through the n-th. */
  private BitSet loopAround(int index) {
    BitSet known = loopOf.get(index);
    if (known != null || index < 0) {
      return known == null ? new BitSet() : known;
    }
    BitSet ahead = ControlFlow.reach(index, code.flow()::onwards);
    Map<Integer, IntList> backwards = new HashMap<>();
    for (int from : ahead.stream().toArray()) {
      for (int to : code.flow().onwards(from).toArray()) {
        backwards.computeIfAbsent(to, unused -> new IntList()).add(from);
      }
    }
    BitSet loop = ControlFlow.reach(index, to -> backwards.getOrDefault(to, new IntList()));
    loopOf.put(index, loop);
    loop.stream().forEach(member -> loopOf.put(member, loop));
    return loop;
  }
}
