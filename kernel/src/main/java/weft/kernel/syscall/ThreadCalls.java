package weft.kernel.syscall;

import java.util.List;
import weft.cpu.chance.Choice;
import weft.kernel.process.UserThread;

/** Starting and ending threads, giving up the core, time and chance. */
public final class ThreadCalls {
  public static final SystemCall EXIT =
      SystemCall.of(
          1,
          "exit",
          Role.RELEASE,
          "end this thread, and the process if only daemons are left",
          call -> call.kernel().threadManager().exit(call.thread(), 0));

  public static final SystemCall THREAD_EXIT =
      SystemCall.of(
          2,
          "thread_exit result",
          Role.RELEASE,
          "like exit, with a result for thread_join",
          call -> call.kernel().threadManager().exit(call.thread(), call.argument(0)));

  public static final SystemCall THREAD_CREATE =
      SystemCall.of(
          3,
          "thread_create label r0 r1 -> id",
          Role.SHARED,
          "start a thread at a label with these values in r0 and r1; gives its id, or LIMIT",
          call ->
              call.returns(
                  call.kernel()
                      .threadManager()
                      .create(
                          call.thread(), call.argument(0), call.argument(1), call.argument(2))));

  public static final SystemCall THREAD_JOIN =
      SystemCall.of(
          4,
          "thread_join id -> result",
          Role.ACQUIRE,
          "wait until a created thread has ended; each can be joined once",
          call -> call.kernel().threadManager().join(call.thread(), call.argument(0)));

  public static final SystemCall THREAD_DETACH =
      SystemCall.of(
          5,
          "thread_detach id",
          Role.SHARED,
          "say that nobody will join a created thread",
          call -> call.kernel().threadManager().detach(call.thread(), call.argument(0)));

  public static final SystemCall THREAD_SELF =
      SystemCall.of(
          6,
          "thread_self -> id",
          Role.LOCAL,
          "this thread's id in its process, from 1",
          call -> call.returns(call.thread().id()));

  public static final SystemCall SPAWN =
      SystemCall.of(
          7,
          "spawn label r0 r1 -> error",
          Role.SHARED,
          "like thread_create, for a thread that only join_all waits for; gives 0 or LIMIT",
          call ->
              call.returns(
                  call.kernel()
                      .threadManager()
                      .spawn(call.thread(), call.argument(0), call.argument(1), call.argument(2))));

  public static final SystemCall JOIN_ALL =
      SystemCall.of(
          8,
          "join_all",
          Role.ACQUIRE,
          "wait until every spawned thread of this process has ended",
          call -> call.kernel().threadManager().joinAll(call.thread()));

  public static final SystemCall YIELD =
      SystemCall.of(
          9,
          "yield",
          Role.LOCAL,
          "go to the back of the ready queue",
          call -> call.kernel().dispatcher().makeReady(call.thread()));

  public static final SystemCall SLEEP =
      SystemCall.of(
          10,
          "sleep cycles",
          Role.LOCAL,
          "give up the core for at least so many cycles; it orders nothing",
          call -> call.kernel().dispatcher().sleep(call.thread(), call.argument(0)));

  public static final SystemCall SET_PRIORITY =
      SystemCall.of(
          11,
          "set_priority priority",
          Role.LOCAL,
          "set this thread's priority, from 0 to 99; higher runs first, and threads start at 10",
          ThreadCalls::setPriority);

  public static final SystemCall CHOOSE =
      SystemCall.of(
          12,
          "choose count -> number",
          Role.LOCAL,
          "any number from 0 to count - 1; check tries them all",
          ThreadCalls::choose);

  public static final SystemCall RANDOM =
      SystemCall.of(
          13,
          "random -> number",
          Role.LOCAL,
          "a number from 0 to 2147483646; check tries the values that can steer the program",
          call ->
              call.returns(call.kernel().pick(call.thread(), Choice.RANDOM, Integer.MAX_VALUE)));

  public static final SystemCall TIME =
      SystemCall.of(
          14,
          "time -> cycles",
          Role.LOCAL,
          "the low 31 bits of the clock; a check that it can steer is inconclusive",
          call ->
              call.returns(
                  call.kernel()
                      .confirm(
                          call.thread(),
                          Choice.CLOCK,
                          (int) call.kernel().machine().now() & Integer.MAX_VALUE)));

  public static final SystemCall SET_DAEMON =
      SystemCall.of(
          15,
          "set_daemon",
          Role.SHARED,
          "make this thread a daemon: neither the program nor join_all waits for it from now on",
          call -> call.kernel().threadManager().setDaemon(call.thread()));

  static final List<SystemCall> ALL =
      List.of(
          EXIT,
          THREAD_EXIT,
          THREAD_CREATE,
          THREAD_JOIN,
          THREAD_DETACH,
          THREAD_SELF,
          SPAWN,
          JOIN_ALL,
          YIELD,
          SLEEP,
          SET_PRIORITY,
          CHOOSE,
          RANDOM,
          TIME,
          SET_DAEMON);

  private ThreadCalls() {}

  private static void setPriority(Call call) {
    int priority = call.argument(0);
    call.require(
        priority >= UserThread.LOWEST_PRIORITY && priority <= UserThread.HIGHEST_PRIORITY,
        "asks for priority " + priority + ", but priorities go from 0 to 99");
    call.thread().setPriority(priority);
  }

  private static void choose(Call call) {
    int count = call.argument(0);
    call.require(count >= 1, "chooses among " + count + " numbers; there must be at least 1");
    call.returns(call.kernel().pick(call.thread(), Choice.CHOOSE, count));
  }
}
