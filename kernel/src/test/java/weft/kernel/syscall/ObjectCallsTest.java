package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.MonitorCalls.BROADCAST;
import static weft.kernel.syscall.MonitorCalls.COND_WAIT;
import static weft.kernel.syscall.MonitorCalls.MENTER;
import static weft.kernel.syscall.MonitorCalls.SIGNAL;
import static weft.kernel.syscall.ObjectCalls.BARRIER_CREATE;
import static weft.kernel.syscall.ObjectCalls.BINSEM_CREATE;
import static weft.kernel.syscall.ObjectCalls.COND_CREATE;
import static weft.kernel.syscall.ObjectCalls.DESTROY;
import static weft.kernel.syscall.ObjectCalls.LOOKUP;
import static weft.kernel.syscall.ObjectCalls.MAILBOX_CREATE;
import static weft.kernel.syscall.ObjectCalls.MAKE_PRIVATE;
import static weft.kernel.syscall.ObjectCalls.MONITOR_CREATE;
import static weft.kernel.syscall.ObjectCalls.MUTEX_CREATE;
import static weft.kernel.syscall.ObjectCalls.PUBLISH;
import static weft.kernel.syscall.ObjectCalls.SEM_CREATE;
import static weft.kernel.syscall.SemaphoreCalls.LOCK;
import static weft.kernel.syscall.SemaphoreCalls.P;
import static weft.kernel.syscall.SemaphoreCalls.SEM_VALUE;
import static weft.kernel.syscall.SemaphoreCalls.UNLOCK;
import static weft.kernel.syscall.SemaphoreCalls.V;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.kernel.Limits;
import weft.kernel.RigTestBase;
import weft.kernel.fault.Problem;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.sync.Mutex;

class ObjectCallsTest extends RigTestBase {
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
          "region",
          "object");

  static Stream<SystemCall> callsThatTakeAHandle() {
    return SystemCalls.STANDARD.all().stream()
        .filter(call -> !call.parameters().isEmpty() && HANDLES.contains(call.parameters().get(0)));
  }

  @ParameterizedTest
  @MethodSource("callsThatTakeAHandle")
  void aBadHandleIsAFault(SystemCall call) {
    int destroyed = a.call(MUTEX_CREATE).value();
    a.call(DESTROY, destroyed);
    for (int handle : new int[] {destroyed, -1, Integer.MIN_VALUE, Integer.MAX_VALUE}) {
      fails(fork(a).call(call, handle), Problem.BAD_HANDLE);
    }
    String wanted = call.parameters().get(0);
    if (!wanted.equals("object")) {
      int wrong = wanted.equals("region") ? a.call(MUTEX_CREATE).value() : Rig.REGION;
      fails(a.call(call, wrong), Problem.BAD_HANDLE);
    }
  }

  @Test
  void aHandleOfZeroWasNeverInitialized() {
    fails(
        a.call(WaitingCalls.EVENT_SET, 0),
        Problem.BAD_HANDLE,
        "an event that was never initialized");
  }

  @Test
  void valuesOutOfRangeAreFaults() {
    fails(fork(a).call(SEM_CREATE, -1), Problem.BAD_ARGUMENT, "cannot start below 0");
    fails(fork(a).call(BINSEM_CREATE, 2), Problem.BAD_ARGUMENT);
    fails(fork(a).call(BARRIER_CREATE, 0), Problem.BAD_ARGUMENT);
    fails(fork(a).call(MAILBOX_CREATE, -1), Problem.BAD_ARGUMENT);
    fails(fork(a).call(MAILBOX_CREATE, Limits.MAILBOX_CAPACITY + 1), Problem.BAD_ARGUMENT);
  }

  @Test
  void handlesRunOutAndComeBack() {
    int last = a.call(MUTEX_CREATE).value();
    a.call(PUBLISH, last, 7);
    while (last < Limits.HANDLES_PER_PROCESS) {
      last = a.call(LOOKUP, 7).value();
    }
    returns(a.call(LOOKUP, 7), ErrorCode.LIMIT);
    for (SystemCall maker : ObjectCalls.ALL) {
      if (maker.name().endsWith("_create")) {
        int value = maker.is(COND_CREATE) ? 0 : 1;
        returns(a.call(maker, value), ErrorCode.LIMIT);
        a.call(DESTROY, 10);
        returns(a.call(maker, value), 10);
      }
    }
  }

  @Test
  void anObjectInUseCannotBeDestroyed() {
    int gate = a.call(SEM_CREATE, 0).value();
    int mutex = a.call(MUTEX_CREATE).value();
    int shop = a.call(MONITOR_CREATE).value();
    int ready = a.call(COND_CREATE, shop).value();
    b.call(P, gate);
    c.call(LOCK, mutex);
    fails(fork(a).call(DESTROY, gate), Problem.OBJECT_IN_USE);
    fails(fork(a).call(DESTROY, mutex), Problem.OBJECT_IN_USE);
    fails(fork(a).call(DESTROY, shop), Problem.OBJECT_IN_USE, "still has conditions");
    fails(fork(a).call(DESTROY, Rig.REGION), Problem.BAD_ARGUMENT);
    returns(a.call(DESTROY, ready));
    returns(a.call(DESTROY, shop));
  }

  @Test
  void aMutexIsInUseUntilItsConditionWaitersAreBack() {
    int mutex = a.call(MUTEX_CREATE).value();
    int changed = a.call(COND_CREATE, 0).value();
    a.call(LOCK, mutex);
    a.call(COND_WAIT, changed, mutex, -1);
    b.call(BROADCAST, changed);
    returns(b.call(DESTROY, changed));
    fails(b.call(DESTROY, mutex), Problem.OBJECT_IN_USE);
  }

  @Test
  void anotherJobFindsAPublishedObjectWhileItLives() {
    RigThread other = rig.process("other");
    returns(other.call(LOOKUP, 7), ErrorCode.NOT_FOUND);
    int gate = a.call(SEM_CREATE, 0).value();
    returns(a.call(PUBLISH, gate, 7), 0);
    returns(a.call(PUBLISH, a.call(MUTEX_CREATE).value(), 7), ErrorCode.TAKEN);
    int found = other.call(LOOKUP, 7).value();
    blocks(other.call(P, found));
    a.call(V, gate);
    rig.kill(a);
    returns(other.call(V, found));
    other.call(DESTROY, found);
    returns(other.call(LOOKUP, 7), ErrorCode.NOT_FOUND);
    returns(other.call(LOOKUP, 0), ErrorCode.NOT_FOUND);
  }

  @Test
  void aConditionKeepsItsMonitorAlive() {
    int ready = a.call(COND_CREATE, a.call(MONITOR_CREATE).value()).value();
    a.call(PUBLISH, ready, 7);
    RigThread other = rig.process("other");
    int found = other.call(LOOKUP, 7).value();
    rig.kill(a);
    for (int count = 0; count < 8; count++) {
      other.call(MENTER, other.call(MONITOR_CREATE).value());
    }
    fails(other.call(SIGNAL, found), Problem.OUTSIDE_MONITOR, "without being inside");
  }

  @Test
  void someThingsCannotBePublishedOrMadePrivate() {
    int shop = a.call(MONITOR_CREATE).value();
    int ready = a.call(COND_CREATE, shop).value();
    fails(fork(a).call(PUBLISH, shop, 0), Problem.BAD_ARGUMENT);
    fails(fork(a).call(PUBLISH, Rig.REGION, 7), Problem.BAD_ARGUMENT);
    for (int handle : new int[] {Rig.REGION, shop, ready}) {
      fails(fork(a).call(MAKE_PRIVATE, handle), Problem.BAD_ARGUMENT);
    }
  }

  @Test
  void forkCopiesAPrivateObjectWithoutItsOtherThreads() {
    int gate = a.call(SEM_CREATE, 0).value();
    int mine = a.call(MUTEX_CREATE).value();
    int theirs = a.call(MUTEX_CREATE).value();
    List.of(gate, mine, theirs).forEach(handle -> returns(a.call(MAKE_PRIVATE, handle)));
    a.call(LOCK, mine);
    b.call(LOCK, theirs);
    c.call(P, gate);
    RigThread child = fork(a);
    returns(child.call(UNLOCK, mine));
    returns(child.call(SEM_VALUE, gate), 0);
    assertThat(child.object(theirs, Mutex.class).describe())
        .isEqualTo("held by b, which has ended");
    returns(a.call(UNLOCK, mine));
    returns(a.call(SEM_VALUE, gate), -1);
  }
}
