package weft.checker.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Registers;
import weft.cpu.state.IntList;
import weft.kernel.syscall.SystemCall;

/**
 * Where one value has got to in a thread's registers and on top of its stack. Both components are
 * sets of places, packed as in {@link Needs}.
 *
 * @param copies the places that hold the value itself
 * @param derived the places that hold something that was worked out from it
 */
public record Trail(long copies, long derived) {
  /** Returns the trail of a value that has just been put in these registers. */
  static Trail from(long registers) {
    return new Trail(registers, Needs.NOTHING);
  }

  /** Like the other, for a value that may have been worked out from the one that is followed. */
  static Trail from(long registers, boolean derived) {
    return derived ? new Trail(Needs.NOTHING, registers) : from(registers);
  }

  boolean isEmpty() {
    return (copies | derived) == Needs.NOTHING;
  }

  /** Returns the trail after the n-th instruction has run. */
  Trail after(Code code, int index) {
    Instruction instruction = code.get(index);
    if (instruction == null) {
      return within(Needs.NOTHING);
    }
    long copied = carry(copies, code, instruction, false);
    long computed = carry(copies, code, instruction, true) & ~copied;
    return new Trail(copied, computed | carry(derived, code, instruction, true));
  }

  Trail within(long places) {
    return new Trail(copies & places, derived & places);
  }

  /**
   * Follows the result of the n-th instruction along every path, for as long as it is needed.
   * Returns where it may be before each instruction that it reaches.
   */
  static Map<Integer, Trail> follow(Code code, Liveness liveness, int start, long registers) {
    Map<Integer, Trail> before = new TreeMap<>();
    Deque<Integer> pending = new ArrayDeque<>();
    spread(liveness, code.flow().successors(start), from(registers), before, pending);
    while (!pending.isEmpty()) {
      int index = pending.remove();
      Trail here = Objects.requireNonNull(before.get(index));
      // A look for signals takes no value, and going into it would lead back to every statement.
      boolean looks = code.callsLookForSignals(index);
      if (!looks) {
        spread(liveness, code.flow().successors(index), here.after(code, index), before, pending);
      }
      if (looks || (liveness.isByFrame() && code.flow().isCall(index))) {
        spread(
            liveness, code.flow().onwards(index), here.within(Needs.WHOLE_STACK), before, pending);
      }
    }
    return before;
  }

  private static void spread(
      Liveness liveness,
      IntList onwards,
      Trail after,
      Map<Integer, Trail> before,
      Deque<Integer> pending) {
    for (int next : onwards.toArray()) {
      Trail known = before.getOrDefault(next, new Trail(Needs.NOTHING, Needs.NOTHING));
      Trail both =
          new Trail(known.copies | after.copies, known.derived | after.derived)
              .within(liveness.needsOf(next));
      if (both.copies != known.copies || both.derived != known.derived) {
        before.put(next, both);
        pending.add(next);
      }
    }
  }

  /** Returns whether an instruction does nothing with its operand but move it, unchanged. */
  static boolean onlyMoves(Instruction instruction) {
    return switch (instruction.form()) {
      case MOVE, PUSH -> instruction.immediate() == 0;
      case STORE -> instruction.immediate() == 0 && Code.stackSlot(instruction) >= 0;
      case LOAD -> Code.stackSlot(instruction) >= 0;
      case POP -> true;
      default -> false;
    };
  }

  /**
   * Moves a set of places through an instruction; with {@code computes}, through arithmetic too.
   */
  private static long carry(long places, Code code, Instruction instruction, boolean computes) {
    int dropped = Code.wordsDropped(instruction);
    if (dropped >= 0) {
      return Needs.afterPop(places, dropped);
    }
    boolean value =
        (places & Needs.rx(instruction)) != 0 && (computes || instruction.immediate() == 0);
    long result = Needs.rd(instruction);
    long slot =
        Code.stackSlot(instruction) < 0 ? Needs.NOTHING : Needs.slot(Code.stackSlot(instruction));
    return switch (instruction.form()) {
      case BARE, TEST, WATCH, BRANCH, JUMP -> places;
      case MOVE -> with(places, result, value);
      case ARITHMETIC, DIVISION, FLOATING ->
          with(places, result, computes && (value || (places & Needs.ra(instruction)) != 0));
      case LOAD -> with(places, result, (places & slot) != 0);
      case STORE -> with(places, slot, value);
      case PUSH -> with(Needs.afterPush(places), Needs.slot(0), value);
      case POP -> with(Needs.afterPop(places, 1), result, (places & Needs.slot(0)) != 0);
      case ATOMIC_LOAD, ATOMIC_SET, ATOMIC_SWAP, ATOMIC_COMPARE, ATOMIC_UPDATE -> places & ~result;
      case CALL, CALL_REGISTER -> Needs.afterPush(places);
      case RETURN -> Needs.afterPop(places, 1);
      case SYSTEM_CALL -> withoutResults(places, code.callOf(instruction));
    };
  }

  private static long withoutResults(long places, @Nullable SystemCall call) {
    long left = places;
    for (int result = 0; call != null && result < call.results().size(); result++) {
      left &= ~Needs.register(Registers.A0 + result);
    }
    return left;
  }

  private static long with(long places, long place, boolean holds) {
    return holds ? places | place : places & ~place;
  }
}
