package weft.runtime.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.MonitorCalls.COND_WAIT;
import static weft.kernel.syscall.ObjectCalls.COND_CREATE;
import static weft.kernel.syscall.ObjectCalls.MUTEX_CREATE;
import static weft.kernel.syscall.ObjectCalls.SEM_CREATE;
import static weft.kernel.syscall.SemaphoreCalls.LOCK;
import static weft.kernel.syscall.SemaphoreCalls.P;
import static weft.kernel.syscall.SemaphoreCalls.SEM_VALUE;
import static weft.kernel.syscall.SemaphoreCalls.UNLOCK;
import static weft.kernel.syscall.SemaphoreCalls.V;
import static weft.runtime.syscall.SignalCalls.BLOCK_SIGNALS;
import static weft.runtime.syscall.SignalCalls.INTERRUPTIBLE;
import static weft.runtime.syscall.SignalCalls.PAUSE;
import static weft.runtime.syscall.SignalCalls.SIGNAL_ACTION;
import static weft.runtime.syscall.SignalCalls.SIGNAL_PROCESS;
import static weft.runtime.syscall.SignalCalls.SIGNAL_THREAD;
import static weft.runtime.syscall.SignalCalls.TAKE_SIGNAL;
import static weft.runtime.syscall.SignalCalls.TIME_LIMIT;
import static weft.runtime.syscall.SignalCalls.WAIT_OUTCOME;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.kernel.RigTestBase;
import weft.kernel.fault.Problem;
import weft.kernel.process.Patience.Outcome;
import weft.kernel.process.ThreadState;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.syscall.ErrorCode;
import weft.runtime.unix.Signals;

class SignalCallsTest extends RigTestBase {
  private static final int USER = 10;
  private static final int ONLY_USER = 1 << (USER - 1);

  private static void went(RigThread thread, Outcome outcome) {
    returns(thread.call(WAIT_OUTCOME), outcome.ordinal());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fifo", "weak"})
  void aWaiterWhoseTimeIsUpLeavesNoTrace(String queue) {
    boot("queue " + queue);
    int gate = a.call(SEM_CREATE, 0).value();
    a.call(TIME_LIMIT, 50);
    blocks(a.call(P, gate));
    assertThat(rig.unsavedFields()).isEmpty();
    rig.passTime(60);
    went(a, Outcome.TIME_UP);
    b.call(V, gate);
    returns(b.call(SEM_VALUE, gate), 1);
  }

  @Test
  void aRetryKeepsItsDeadline() {
    boot("queue weak");
    int gate = a.call(SEM_CREATE, 0).value();
    a.call(TIME_LIMIT, 100);
    blocks(a.call(P, gate));
    rig.passTime(70);
    b.call(V, gate);
    b.call(P, gate);
    blocks(a.resume());
    rig.passTime(40);
    went(a, Outcome.TIME_UP);
  }

  @Test
  void aSignalEndsOnlyAnInterruptibleWait() {
    int gate = a.call(SEM_CREATE, 0).value();
    returns(a.call(SIGNAL_ACTION, USER, Rig.ENTRY), Signals.DEFAULT);
    a.call(INTERRUPTIBLE, 0);
    blocks(a.call(P, gate));
    blocks(b.call(P, gate));
    returns(c.call(SIGNAL_THREAD, a.thread().id(), USER), 0);
    returns(c.call(SIGNAL_THREAD, b.thread().id(), USER), 0);
    assertThat(b.state()).isEqualTo(ThreadState.BLOCKED);
    went(a, Outcome.INTERRUPTED);
    a.call(INTERRUPTIBLE, 0);
    returns(a.call(PAUSE));
    went(a, Outcome.NOT_BEGUN);
    returns(a.call(TAKE_SIGNAL, 0), USER);
    returns(a.call(TAKE_SIGNAL, 0), 0);
  }

  @Test
  void anInterruptedConditionWaitTakesItsMutexAgain() {
    int mutex = a.call(MUTEX_CREATE).value();
    int condition = a.call(COND_CREATE, 0).value();
    a.call(LOCK, mutex);
    a.call(INTERRUPTIBLE, 1 << (Signals.LAST - 1));
    blocks(a.call(COND_WAIT, condition, mutex, -1));
    b.call(LOCK, mutex);
    b.call(SIGNAL_THREAD, a.thread().id(), Signals.LAST);
    blocks(a.resume());
    b.call(UNLOCK, mutex);
    went(a, Outcome.INTERRUPTED);
    returns(a.call(UNLOCK, mutex));
  }

  @Test
  void aFatalSignalWaitsWhileItIsBlocked() {
    returns(a.call(BLOCK_SIGNALS, ONLY_USER, 0), 0);
    RigThread child = fork(a);
    returns(a.call(SIGNAL_PROCESS, 2, USER), 0);
    returns(a.call(SIGNAL_PROCESS, 3, USER), ErrorCode.NOT_FOUND);
    child.resume();
    child.call(BLOCK_SIGNALS, 0, ONLY_USER);
    assertThat(rig.kernel().processes().get(1).status()).isEqualTo(128 + USER);
    fails(a.call(SIGNAL_ACTION, Signals.KILL, Signals.IGNORE), Problem.BAD_ARGUMENT);
  }

  @Test
  void aHeadStartKeepsOthersWaitingUntilItsLooksAreSpent() {
    returns(b.call(SignalCalls.AWAIT_HEAD_STARTS));
    a.call(SignalCalls.HEAD_START, 2);
    b.call(SignalCalls.AWAIT_HEAD_STARTS);
    a.call(SignalCalls.TAKE_SIGNAL, 0);
    assertThat(b.thread().state()).isEqualTo(ThreadState.BLOCKED);
    a.call(SignalCalls.TAKE_SIGNAL, 0);
    assertThat(b.thread().state()).isNotEqualTo(ThreadState.BLOCKED);
  }
}
