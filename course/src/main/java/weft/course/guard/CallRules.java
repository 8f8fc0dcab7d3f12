package weft.course.guard;

import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import weft.cpu.isa.Registers;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.MemoryCalls;
import weft.kernel.syscall.SystemCall;
import weft.views.text.Text;

/**
 * The system calls that a submission may make under a driver. One that is not listed is refused.
 */
final class CallRules {
  /** The calls that concern nobody but the caller, or that go with a primitive. */
  private static final Set<String> HARMLESS =
      Set.of(
          "print",
          "printf",
          "format",
          "read",
          "argument",
          "print_to",
          "printf_to",
          "write_to",
          "flush",
          "alloc",
          "free",
          "free_tagged",
          "block_size",
          "yield",
          "sleep",
          "pause",
          "set_priority",
          "choose",
          "random",
          "time",
          "cpu_time",
          "thread_self",
          "thread_ticket",
          "getpid",
          "fail",
          "misuse",
          "sem_create",
          "binsem_create",
          "mutex_create",
          "adaptive_create",
          "monitor_create",
          "cond_create",
          "rwlock_create",
          "barrier_create",
          "event_create",
          "mailbox_create",
          "signal",
          "broadcast",
          "holds",
          "destroy",
          "make_private",
          "share",
          "publish",
          "lookup",
          "withdraw",
          "time_limit",
          "interruptible",
          "wait_outcome",
          "take_signal",
          "block_signals");

  /** What system calls name a parameter that is a handle. */
  private static final Set<String> HANDLES =
      Set.of(
          "semaphore",
          "mutex",
          "rwlock",
          "monitor",
          "condition",
          "barrier",
          "event",
          "mailbox",
          "object");

  private CallRules() {}

  /** Returns what is wrong with a call that a thread is making, as words to follow its name. */
  static Optional<String> objection(UserThread thread, SystemCall call, BitSet driversHandles) {
    if (!HARMLESS.contains(call.name()) && Allowance.primitiveOf(call).isEmpty()) {
      return Optional.of(deedOf(call));
    }
    int[] registers = thread.context().registers();
    for (int index = 0; index < call.parameters().size(); index++) {
      int value = registers[Registers.A0 + index];
      if (HANDLES.contains(call.parameters().get(index))
          && value > 0
          && driversHandles.get(value)) {
        return Optional.of("uses an object of the driver's");
      }
    }
    if (call.is(MemoryCalls.ALLOC)
        && (long) thread.process().heap().words() + registers[Registers.A0] > Warden.MOST_WORDS) {
      return Optional.of(
          "asks for more memory than the "
              + Text.number(Warden.MOST_WORDS)
              + " words that a solution may have");
    }
    return Optional.empty();
  }

  private static String deedOf(SystemCall call) {
    return switch (call.name()) {
      case "exit", "thread_exit" -> "ends its thread, where it should return to the driver";
      case "exit_process" -> "ends the program, where it should return to the driver";
      case "thread_create", "spawn", "fork", "exec" ->
          "starts a thread or a process, but only the driver may";
      case "open", "ipc_get", "shm_attach" -> "uses a file or System V, which a solution may not";
      default -> "makes the system call " + call + ", which a solution may not";
    };
  }
}
