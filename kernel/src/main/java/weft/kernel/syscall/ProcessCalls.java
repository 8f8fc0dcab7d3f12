package weft.kernel.syscall;

import java.util.List;
import weft.kernel.Limits;
import weft.kernel.event.Detail;
import weft.kernel.process.ProcessManager;
import weft.kernel.process.UserProcess;

/** Processes, after UNIX. */
public final class ProcessCalls {
  public static final SystemCall FORK =
      SystemCall.of(
          100,
          "fork -> pid",
          Role.SHARED,
          "copy this process with this one thread; gives 0 in the child, and the child's pid or LIMIT in the parent. Memory is copied; objects and shared segments are shared",
          call -> call.returns(call.kernel().processManager().fork(call.thread())));

  public static final SystemCall EXEC =
      SystemCall.of(
          101,
          "exec name arguments -> error",
          Role.SHARED,
          "replace this process's program with a bundled one; arguments is a string of words, or 0. Returns only with NOT_FOUND or LIMIT",
          ProcessCalls::exec);

  public static final SystemCall EXIT_PROCESS =
      SystemCall.of(
          102,
          "exit_process status",
          Role.SHARED,
          "end this process and all its threads",
          ProcessCalls::exit);

  public static final SystemCall WAIT_PROCESS =
      SystemCall.of(
          103,
          "wait_process pid -> pid status",
          Role.SHARED,
          "wait until this child, or with -1 any child, has ended; gives NO_CHILD if there is none",
          call -> call.kernel().processManager().awaitChild(call.thread(), call.argument(0)));

  public static final SystemCall KILL =
      SystemCall.of(
          104,
          "kill pid -> error",
          Role.SHARED,
          "end a process of the same job, with status 137; gives 0 or NOT_FOUND",
          ProcessCalls::kill);

  public static final SystemCall GETPID =
      SystemCall.of(
          105,
          "getpid -> pid",
          Role.LOCAL,
          "this process's pid",
          call -> call.returns(call.thread().pid()));

  public static final SystemCall GETPPID =
      SystemCall.of(
          106,
          "getppid -> pid",
          Role.SHARED,
          "the parent's pid, or 0 if the user started this process or the parent has ended",
          call -> call.returns(Math.max(0, call.process().parent())));

  static final List<SystemCall> ALL =
      List.of(FORK, EXEC, EXIT_PROCESS, WAIT_PROCESS, KILL, GETPID, GETPPID);

  private ProcessCalls() {}

  private static void exit(Call call) {
    if (call.kernel().threads().survey().stream()
            .filter(thread -> thread.pid() == call.thread().pid())
            .count()
        > 1) {
      call.kernel().events().emit(call.thread(), new Detail.Quitting());
    }
    call.kernel().processManager().end(call.process(), call.argument(0), call.thread());
  }

  private static void exec(Call call) {
    String name = call.text(call.argument(0));
    String words = call.argument(1) == 0 ? "" : call.text(call.argument(1)).strip();
    List<String> arguments = words.isEmpty() ? List.of() : List.of(words.split("\\s+"));
    call.returns(call.kernel().processManager().exec(call.thread(), name, arguments));
  }

  private static void kill(Call call) {
    int pid = call.argument(0);
    UserProcess victim =
        pid >= 1 && pid <= Limits.PROCESSES ? call.kernel().processes().find(pid - 1) : null;
    if (victim == null || victim.job() != call.process().job()) {
      call.returns(ErrorCode.NOT_FOUND);
      return;
    }
    call.returns(0);
    if (!victim.hasEnded()) {
      call.kernel().processManager().end(victim, ProcessManager.STATUS_KILLED, null);
    }
  }
}
