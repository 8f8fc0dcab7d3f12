package weft.runtime.syscall;

import java.util.List;
import weft.cpu.chance.Choice;
import weft.cpu.memory.Segment;
import weft.kernel.fault.Misuse;
import weft.kernel.fault.Problem;
import weft.kernel.process.Handles;
import weft.kernel.process.UserProcess;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Mutex;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.ErrorCode;
import weft.kernel.syscall.ObjectCalls;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;

/** What the C library needs for threads, processes and memory, beyond the calls of the lectures. */
public final class LibraryCalls {
  public static final SystemCall SHARE =
      SystemCall.of(
          209,
          "share object everyone -> handle",
          Role.SHARED,
          "trade a handle for one that is valid in the whole job, or LIMIT; unless everyone, only one process may use it. A private object keeps its handle",
          LibraryCalls::share);

  public static final SystemCall WITHDRAW =
      SystemCall.of(
          210,
          "withdraw key -> error",
          Role.SHARED,
          "undo a publish; gives 0 or NOT_FOUND",
          LibraryCalls::withdraw);

  public static final SystemCall HOLDS =
      SystemCall.of(
          211,
          "holds mutex -> held",
          Role.LOOKUP,
          "1 if this thread holds the mutex, else 0",
          call -> call.returns(call.object(0, Mutex.class).isHeldBy(call.thread())));

  public static final SystemCall THREAD_TICKET =
      SystemCall.of(
          212,
          "thread_ticket id -> ticket",
          Role.LOOKUP,
          "a number for a thread that, unlike its id, the next thread does not get",
          call -> call.returns(call.process().threads().ticketOf(call.argument(0))));

  public static final SystemCall TICKET_THREAD =
      SystemCall.of(
          213,
          "ticket_thread ticket -> id",
          Role.LOOKUP,
          "the id for a ticket; a fault if that thread was joined. It makes the first thread joinable",
          call ->
              call.returns(call.kernel().threadManager().redeem(call.process(), call.argument(0))));

  public static final SystemCall CPU_TIME =
      SystemCall.of(
          215,
          "cpu_time -> cycles",
          Role.LOCAL,
          "like time, but it counts only the instructions of this process",
          call -> {
            long used = call.kernel().dispatcher().instructionsOf(call.thread().pid());
            call.returns(
                call.kernel().confirm(call.thread(), Choice.CLOCK, (int) used & Integer.MAX_VALUE));
          });

  public static final SystemCall MISUSE =
      SystemCall.of(
          216,
          "misuse text",
          Role.SHARED,
          "a fault that a library has found; the text says what the thread did",
          call -> {
            throw new Misuse(Problem.BAD_ARGUMENT, call.text(call.argument(0)));
          });

  public static final SystemCall FREE_TAGGED =
      SystemCall.of(
          217,
          "free_tagged most",
          Role.SHARED,
          "free each block that this thread has allocated with a tag from 1 to most",
          LibraryCalls::freeTagged);

  public static final SystemCall ENDED_CHILD =
      SystemCall.of(
          218,
          "ended_child pid -> pid",
          Role.SHARED,
          "the child for which wait_process would not have to wait, or 0, or NO_CHILD",
          LibraryCalls::endedChild);

  public static final List<SystemCall> ALL =
      List.of(
          SHARE,
          WITHDRAW,
          HOLDS,
          THREAD_TICKET,
          TICKET_THREAD,
          CPU_TIME,
          MISUSE,
          FREE_TAGGED,
          ENDED_CHILD);

  private LibraryCalls() {}

  private static void share(Call call) {
    Handles handles = call.process().handles();
    int handle = call.argument(0);
    KernelObject object = handles.get(handle, KernelObject.class, "object");
    ObjectCalls.requireUntied(call, object, "shares " + object.name());
    call.returns(object.isPrivate() ? handle : handles.share(handle, call.argument(1) != 0));
  }

  private static void freeTagged(Call call) {
    for (Segment block : call.process().heap().tagged(call.thread().id(), call.argument(0))) {
      call.kernel().noteUnmapped(block);
      call.process().heap().free(block);
    }
  }

  private static void endedChild(Call call) {
    int pid = call.argument(0);
    List<UserProcess> children = call.kernel().processes().survey();
    children.removeIf(
        each -> each.parent() != call.thread().pid() || (pid != -1 && pid != each.pid()));
    int ended =
        children.stream()
            .filter(UserProcess::hasEnded)
            .mapToInt(UserProcess::pid)
            .findFirst()
            .orElse(0);
    call.returns(children.isEmpty() ? ErrorCode.NO_CHILD.code() : ended);
  }

  private static void withdraw(Call call) {
    KernelObject object = ObjectCalls.published(call, call.argument(0));
    if (object != null) {
      object.publish(0);
    }
    call.returns(object == null ? ErrorCode.NOT_FOUND.code() : 0);
  }
}
