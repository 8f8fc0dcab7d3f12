package weft.checker.observe;

import java.util.List;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.kernel.Kernel;
import weft.kernel.exe.Executable;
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
   * Returns whether this call is a nap of main's: a sleep, or a wait for the user to press a key.
   */
  public static boolean isTakenBy(UserThread thread, String kind, SystemCall call) {
    Executable program = thread.image().executable();
    return (call.is(ThreadCalls.SLEEP) || call.is(ConsoleCalls.READ))
        && Kinds.isMain(program, kind)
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
