package weft.runtime.rule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.kernel.Kernel;
import weft.kernel.exe.Executable;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Lock;
import weft.kernel.sync.Semaphore;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.runtime.syscall.OutputCalls;
import weft.runtime.unix.Counter;

/**
 * Tells whether a thread that counts as inside a place is only at its door: it waits for a lock or
 * a semaphore there, or is bound to ask for one next. Then the place may have been drawn too wide.
 * This is for messages only, and steers nothing.
 */
final class Doorway {
  private static final int MOST_STEPS = 500;

  /** An instruction's address, with those to which the calls on the way there return. */
  private record Position(int address, List<Integer> returns) {}

  private Doorway() {}

  /** Says so if a thread is blocked at a lock or a semaphore. */
  static Optional<String> waiting(Kernel kernel, UserThread thread) {
    KernelObject awaited = kernel.objects().peek(thread.waitingOn());
    return awaited instanceof Lock || awaited instanceof Semaphore || awaited instanceof Counter
        ? Optional.of(thread.name() + " is only waiting there, for " + awaited.name())
        : Optional.empty();
  }

  /** Says so if the next thing that a thread does is to ask for one. */
  static Optional<String> approaching(UserThread thread) {
    return thread.waitingOn() == Table.NONE
            && acquiresNext(thread.image().executable(), thread.context().pc())
        ? Optional.of(thread.name() + " has yet to pass a lock or a P that lies inside the place")
        : Optional.empty();
  }

  /** Returns whether every way from an address acquires before it prints, releases or leaves. */
  private static boolean acquiresNext(Executable program, int start) {
    Set<Position> seen = new HashSet<>();
    Deque<Position> pending = new ArrayDeque<>(List.of(new Position(start, List.of())));
    boolean acquires = false;
    while (!pending.isEmpty()) {
      Position at = pending.pop();
      Instruction instruction = program.instructionAt(at.address);
      if (instruction == null || seen.size() > MOST_STEPS) {
        return false;
      }
      SystemCall call =
          instruction.form() == Form.SYSTEM_CALL
              ? SystemCalls.STANDARD.numbered(instruction.immediate())
              : null;
      if (call != null && (call.role() == Role.ACQUIRE || call.is(MarkerCalls.FAIL))) {
        acquires |= call.role() == Role.ACQUIRE;
      } else if (call != null && isPastTheDoor(call)) {
        return false;
      } else if (seen.add(at)) {
        List<Position> next = after(at, instruction);
        if (next.isEmpty()) {
          return false;
        }
        pending.addAll(next);
      }
    }
    return acquires;
  }

  private static boolean isPastTheDoor(SystemCall call) {
    return call.role() == Role.RELEASE
        || call.is(RuleCalls.LEAVE_PLACE)
        || OutputCalls.writes(call)
        || call.is(ConsoleCalls.PRINT)
        || call.is(ConsoleCalls.PRINTF);
  }

  /** Returns where a thread can be next, or nothing if the code does not show that. */
  private static List<Position> after(Position at, Instruction instruction) {
    Position onward = new Position(at.address + Encoding.WORDS, at.returns);
    Position target = new Position(instruction.address(), at.returns);
    List<Integer> returns = new ArrayList<>(at.returns);
    return switch (instruction.form()) {
      case JUMP -> List.of(target);
      case BRANCH -> List.of(onward, target);
      case CALL -> {
        returns.add(onward.address);
        yield List.of(new Position(target.address, returns));
      }
      case RETURN ->
          returns.isEmpty()
              ? List.of()
              : List.of(new Position(returns.remove(returns.size() - 1), returns));
      case CALL_REGISTER -> List.of();
      default -> List.of(onward);
    };
  }
}
