package weft.runtime.syscall;

import java.util.List;
import weft.cpu.isa.Registers;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.Call;
import weft.kernel.syscall.ErrorCode;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.runtime.unix.HeadStart;
import weft.runtime.unix.Signals;

/** Waiting with limits, and the {@link Signals} that can end it. */
public final class SignalCalls {
  public static final SystemCall TIME_LIMIT =
      SystemCall.of(
          200,
          "time_limit cycles",
          Role.LOCAL,
          "until wait_outcome, a call that blocks gives up so many cycles from now",
          call ->
              call.thread().patience().limitTo(call.kernel().machine().now() + call.argument(0)));

  public static final SystemCall INTERRUPTIBLE =
      SystemCall.of(
          201,
          "interruptible also",
          Role.LOCAL,
          "until wait_outcome, a call gives up for a signal that is not blocked, or is in the set also",
          call -> call.thread().patience().allowSignals(call.argument(0)));

  public static final SystemCall WAIT_OUTCOME =
      SystemCall.of(
          202,
          "wait_outcome -> outcome",
          Role.LOCAL,
          "lift both limits: 0 if the call completed, 1 if time ran out, 2 if a signal ended its wait, 3 if one kept it from starting",
          call -> call.returns(call.thread().patience().collect().ordinal()));

  public static final SystemCall PAUSE =
      SystemCall.of(
          203,
          "pause",
          Role.SHARED,
          "block until one of those limits ends the wait",
          call -> call.kernel().sleepers().pause(call.thread()));

  public static final SystemCall SIGNAL_PROCESS =
      SystemCall.of(
          204,
          "signal_process pid number -> error",
          Role.SHARED,
          "send a signal to a process of the same job, or with pid 0 to all; number 0 sends none. Gives 0 or NOT_FOUND",
          SignalCalls::signalProcess);

  public static final SystemCall SIGNAL_THREAD =
      SystemCall.of(
          205,
          "signal_thread id number -> error",
          Role.SHARED,
          "the same, to a thread of this process",
          SignalCalls::signalThread);

  public static final SystemCall SIGNAL_ACTION =
      SystemCall.of(
          206,
          "signal_action number action -> old",
          Role.SHARED,
          "set what a signal does: 0 its default, 1 nothing, or a handler's address; -1 only asks",
          SignalCalls::setAction);

  public static final SystemCall BLOCK_SIGNALS =
      SystemCall.of(
          207,
          "block_signals add remove -> old pending",
          Role.SHARED,
          "change the set of signals that this thread blocks, removing first; new threads inherit it",
          SignalCalls::block);

  public static final SystemCall TAKE_SIGNAL =
      SystemCall.of(
          208,
          "take_signal also -> number",
          Role.MARKER,
          "take the lowest pending signal that is not blocked, or is in the set also; 0 if there is none",
          SignalCalls::take);

  public static final SystemCall HEAD_START =
      SystemCall.of(
          239,
          "head_start looks",
          Role.SHARED,
          "keep await_head_starts waiting until this thread blocks, makes a call under limits, exits, or has called take_signal so many times",
          call -> HeadStart.give(call.thread(), call.argument(0)));

  public static final SystemCall AWAIT_HEAD_STARTS =
      SystemCall.of(
          240,
          "await_head_starts",
          Role.SHARED,
          "block while another thread of this process has a head start",
          call -> HeadStart.await(call.thread()));

  public static final List<SystemCall> ALL =
      List.of(
          TIME_LIMIT,
          INTERRUPTIBLE,
          WAIT_OUTCOME,
          PAUSE,
          SIGNAL_PROCESS,
          SIGNAL_THREAD,
          SIGNAL_ACTION,
          BLOCK_SIGNALS,
          TAKE_SIGNAL,
          HEAD_START,
          AWAIT_HEAD_STARTS);

  private SignalCalls() {}

  private static int number(Call call, int index, int lowest) {
    int number = call.argument(index);
    call.require(
        number >= lowest && number <= Signals.LAST,
        "names signal " + number + ", but signals go from 1 to " + Signals.LAST);
    return number;
  }

  private static void take(Call call) {
    call.returns(Signals.of(call.process()).take(call.thread(), call.argument(0)));
    HeadStart.spend(call.thread(), 1);
  }

  private static void signalProcess(Call call) {
    int pid = call.argument(0);
    int number = number(call, 1, 0);
    int job = call.process().job();
    List<UserProcess> targets = call.kernel().processes().all();
    targets.removeIf(process -> process.job() != job || (pid != 0 && pid != process.pid()));
    call.returns(targets.isEmpty() ? ErrorCode.NOT_FOUND.code() : 0);
    for (UserProcess target : targets) {
      if (number != 0 && !target.hasEnded()) {
        Signals.of(target).send(number);
      }
    }
  }

  private static void signalThread(Call call) {
    int id = call.argument(0);
    int number = number(call, 1, 0);
    UserThread target = call.kernel().threadManager().find(call.process(), id);
    call.returns(target == null ? ErrorCode.NOT_FOUND.code() : 0);
    if (target != null && number != 0) {
      Signals.of(call.process()).send(target, number);
    }
  }

  private static void setAction(Call call) {
    int number = number(call, 0, 1);
    int action = call.argument(1);
    call.returns(Signals.of(call.process()).actionOf(number));
    if (action != -1) {
      call.require(number != Signals.KILL, "sets an action for signal 9, which always kills");
      Signals.of(call.process()).setAction(number, action);
    }
  }

  private static void block(Call call) {
    UserThread thread = call.thread();
    Signals signals = Signals.of(call.process());
    int set = (Signals.blockedBy(thread) & ~call.argument(1)) | call.argument(0);
    call.returns(Signals.blockedBy(thread));
    thread.context().registers()[Registers.A1] = signals.pendingFor(thread);
    signals.block(thread, set);
  }
}
