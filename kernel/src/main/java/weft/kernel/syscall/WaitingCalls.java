package weft.kernel.syscall;

import java.util.List;
import weft.kernel.ipc.Mailbox;
import weft.kernel.sync.Barrier;
import weft.kernel.sync.EventFlag;

/** Barriers, events, mailboxes, and the bare sleep and wakeup from which locks can be built. */
public final class WaitingCalls {
  public static final SystemCall BARRIER_WAIT =
      SystemCall.of(
          70,
          "barrier_wait barrier -> last",
          Role.SHARED,
          "wait until all have arrived; gives 1 to the last and 0 to the others",
          call -> call.returns(call.object(0, Barrier.class).arrive(call.thread())));

  public static final SystemCall EVENT_WAIT =
      SystemCall.of(
          71,
          "event_wait event",
          Role.SHARED,
          "wait until the event is set",
          call -> call.object(0, EventFlag.class).await(call.thread()));

  public static final SystemCall EVENT_SET =
      SystemCall.of(
          72,
          "event_set event",
          Role.SHARED,
          "set the event and wake all who wait for it",
          call -> call.object(0, EventFlag.class).set());

  public static final SystemCall EVENT_RESET =
      SystemCall.of(
          73,
          "event_reset event",
          Role.SHARED,
          "clear the event",
          call -> call.object(0, EventFlag.class).reset());

  public static final SystemCall SEND =
      SystemCall.of(
          74,
          "send mailbox message",
          Role.SHARED,
          "put a word in the mailbox, waiting until there is room",
          call -> call.object(0, Mailbox.class).send(call.thread(), call.argument(1)));

  public static final SystemCall RECEIVE =
      SystemCall.of(
          75,
          "receive mailbox -> message",
          Role.SHARED,
          "take the oldest word from the mailbox, waiting until there is one",
          call -> call.object(0, Mailbox.class).receive(call.thread()));

  public static final SystemCall SLEEP_ON =
      SystemCall.of(
          76,
          "sleep_on channel",
          Role.SHARED,
          "block until a wakeup on this address; an earlier wakeup does not count",
          call -> call.kernel().sleepers().sleep(call.thread(), call.argument(0)));

  public static final SystemCall SLEEP_RELEASE =
      SystemCall.of(
          77,
          "sleep_release channel guard",
          Role.SHARED,
          "store 0 at the guard's address and sleep_on, in one atomic step",
          call -> {
            call.store(call.argument(1), 0);
            call.kernel().sleepers().sleep(call.thread(), call.argument(0));
          });

  public static final SystemCall WAKEUP =
      SystemCall.of(
          78,
          "wakeup channel -> woken",
          Role.SHARED,
          "wake the longest sleeper on this address: 1 if there was one, else 0",
          call -> call.returns(call.kernel().sleepers().wakeup(call.thread(), call.argument(0))));

  static final List<SystemCall> ALL =
      List.of(
          BARRIER_WAIT,
          EVENT_WAIT,
          EVENT_SET,
          EVENT_RESET,
          SEND,
          RECEIVE,
          SLEEP_ON,
          SLEEP_RELEASE,
          WAKEUP);

  private WaitingCalls() {}
}
