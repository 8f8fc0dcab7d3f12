package weft.checker.observe;

import java.util.List;
import weft.checker.analysis.Code;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;
import weft.kernel.state.Table;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.ProcessCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;

/**
 * The textbook main starts its threads, <em>naps</em>, and returns. That ends a demonstration and
 * solves nothing, so deadlock, spins and waiting are judged as if such a main never quit.
 */
public final class Nap {
  private Nap() {}

  /**
   * Returns whether this call is a nap: a sleep, or a wait for the user to press a key. Main may
   * leave that to a timer thread, which then quits itself or is joined.
   */
  public static boolean isTakenBy(
      UserThread thread, String kind, SystemCall call, Code code, Sightings seen) {
    boolean isMain = Kinds.isMain(code.program(), kind);
    if (call.is(ThreadCalls.THREAD_JOIN)) {
      return isMain
          && seen.kindsWithId(thread.context().registers()[Registers.A0]).stream()
              .anyMatch(code::isTimer);
    }
    return (call.is(ThreadCalls.SLEEP) || call.is(ConsoleCalls.READ))
        && (isMain || code.isTimer(kind))
        && !thread.process().threads().isSolitary();
  }

  /** Returns whether the thread's next instruction ends its process. */
  public static boolean isAboutToQuit(UserThread thread) {
    Instruction next = thread.image().executable().instructionAt(thread.context().pc());
    return thread.waitingOn() == Table.NONE
        && next != null
        && next.opcode() == Opcode.SYS
        && next.immediate() == ProcessCalls.EXIT_PROCESS.number();
  }

  /** Returns the threads, daemons aside, that would be cut off if this one ended its process. */
  public static List<UserThread> leftBehind(Kernel kernel, UserThread thread) {
    List<UserThread> others = kernel.threads().peekAll();
    others.removeIf(
        other -> other.pid() != thread.pid() || other.slot() == thread.slot() || other.isDaemon());
    return others;
  }
}
