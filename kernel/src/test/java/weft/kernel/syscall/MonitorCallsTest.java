package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static weft.kernel.syscall.MonitorCalls.BROADCAST;
import static weft.kernel.syscall.MonitorCalls.COND_WAIT;
import static weft.kernel.syscall.MonitorCalls.MENTER;
import static weft.kernel.syscall.MonitorCalls.MLEAVE;
import static weft.kernel.syscall.MonitorCalls.SIGNAL;
import static weft.kernel.syscall.MonitorCalls.WAIT;
import static weft.kernel.syscall.MonitorCalls.WAITERS;
import static weft.kernel.syscall.MonitorCalls.WAIT_PRIORITY;
import static weft.kernel.syscall.MonitorCalls.WAIT_TIMED;
import static weft.kernel.syscall.ObjectCalls.COND_CREATE;
import static weft.kernel.syscall.ObjectCalls.MONITOR_CREATE;
import static weft.kernel.syscall.ObjectCalls.MUTEX_CREATE;
import static weft.kernel.syscall.SemaphoreCalls.LOCK;
import static weft.kernel.syscall.SemaphoreCalls.UNLOCK;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.cpu.chance.Choice;
import weft.cpu.isa.Registers;
import weft.kernel.RigTestBase;
import weft.kernel.config.MonitorStyle;
import weft.kernel.config.QueuePolicy;
import weft.kernel.fault.Problem;
import weft.kernel.rig.RigThread;
import weft.kernel.sync.Monitor;

class MonitorCallsTest extends RigTestBase {
  private int shop;
  private int ready;

  private void open(String settings) {
    boot(settings);
    shop = a.call(MONITOR_CREATE).value();
    ready = a.call(COND_CREATE, shop).value();
  }

  private void enterAndWait(RigThread... threads) {
    for (RigThread thread : threads) {
      returns(thread.call(MENTER, shop));
      blocks(thread.call(WAIT, ready));
    }
  }

  private String inside() {
    return d.object(shop, Monitor.class).describe().replace("held by ", "");
  }

  static Stream<Arguments> stylesAndQueues() {
    return Stream.of(MonitorStyle.values())
        .flatMap(style -> Stream.of(QueuePolicy.values()).map(queue -> Arguments.of(style, queue)));
  }

  @ParameterizedTest
  @CsvSource({"fifo, a", "lifo, c", "any, b", "weak, free"})
  void leavingLetsInWhomThePolicyPicks(String queue, String next) {
    open("queue " + queue);
    d.call(MENTER, shop);
    List.of(a, b, c).forEach(thread -> blocks(thread.call(MENTER, shop)));
    rig.willChoose(Choice.WAITER, 1);
    returns(d.call(MLEAVE, shop));
    assertThat(inside()).isEqualTo(next);
  }

  @ParameterizedTest
  @MethodSource("stylesAndQueues")
  void aSignalWakesWhomThePolicyPicks(MonitorStyle style, QueuePolicy queue) {
    open("monitor " + style + " queue " + queue);
    enterAndWait(a, b, c);
    returns(d.call(WAITERS, ready), 3);
    d.call(MENTER, shop);
    rig.willChoose(Choice.WAITER, 1);
    d.call(SIGNAL, ready);
    RigThread woken = queue == QueuePolicy.FIFO ? a : queue == QueuePolicy.LIFO ? c : b;
    assertThat(d.waiters(ready)).hasSize(2).doesNotContain(woken);
    assertThat(inside()).isEqualTo(style == MonitorStyle.MESA ? "d" : woken.toString());
  }

  @ParameterizedTest
  @EnumSource
  void aSignalWithNoWaiterIsLost(MonitorStyle style) {
    open("monitor " + style);
    a.call(MENTER, shop);
    returns(a.call(SIGNAL, ready));
    returns(a.call(MLEAVE, shop));
    enterAndWait(b);
  }

  @ParameterizedTest
  @EnumSource
  void hoaresSignallerComesBackAheadOfNewcomers(QueuePolicy queue) {
    open("monitor hoare queue " + queue);
    enterAndWait(a);
    b.call(MENTER, shop);
    blocks(c.call(MENTER, shop));
    blocks(b.call(SIGNAL, ready));
    returns(a.resume(), 1);
    a.call(MLEAVE, shop);
    assertThat(inside()).isEqualTo("b");
    b.call(MLEAVE, shop);
    returns(c.resume());
    assertThat(inside()).isEqualTo("c");
  }

  @ParameterizedTest
  @EnumSource
  void hansensWaiterInheritsTheMonitor(QueuePolicy queue) {
    open("monitor hansen queue " + queue);
    enterAndWait(a);
    b.call(MENTER, shop);
    blocks(c.call(MENTER, shop));
    returns(b.call(SIGNAL, ready));
    returns(b.call(MLEAVE, shop));
    returns(a.resume(), 1);
    assertThat(inside()).isEqualTo("a");
  }

  @Test
  void goingOnAfterHansensSignalIsAFault() {
    for (SystemCall next : List.of(SIGNAL, BROADCAST, WAIT, WAITERS, MENTER)) {
      open("monitor hansen");
      a.call(MENTER, shop);
      a.call(SIGNAL, ready);
      fails(a.call(next, ready), Problem.AFTER_SIGNAL, "make the signal the last thing");
    }
  }

  @ParameterizedTest
  @EnumSource
  void underMesaANewcomerCanGetInBeforeTheWaiter(QueuePolicy queue) {
    open("monitor mesa queue " + queue);
    enterAndWait(a);
    b.call(MENTER, shop);
    returns(b.call(SIGNAL, ready));
    b.call(MLEAVE, shop);
    returns(c.call(MENTER, shop));
    assertThat(a.register(Registers.A0)).as("the repeated call's argument").isEqualTo(ready);
    blocks(a.resume());
    c.call(MLEAVE, shop);
    returns(a.resume(), 1);
    assertThat(inside()).isEqualTo("a");
  }

  @ParameterizedTest
  @EnumSource
  void broadcastLetsEveryWaiterThroughInTurn(MonitorStyle style) {
    open("monitor " + style);
    enterAndWait(a, b, c);
    d.call(MENTER, shop);
    if (!d.call(BROADCAST, ready).blocked()) {
      d.call(MLEAVE, shop);
    }
    for (RigThread waiter : List.of(a, b, c)) {
      returns(waiter.resume(), 1);
      returns(waiter.call(MLEAVE, shop));
    }
    assertThat(inside()).isEqualTo(style == MonitorStyle.HOARE ? "d" : "free");
  }

  @ParameterizedTest
  @MethodSource("stylesAndQueues")
  void theSmallestPriorityWakesFirst(MonitorStyle style, QueuePolicy queue) {
    open("monitor " + style + " queue " + queue);
    enterAndWait(a);
    b.call(MENTER, shop);
    blocks(b.call(WAIT_PRIORITY, ready, 3));
    c.call(MENTER, shop);
    blocks(c.call(WAIT_PRIORITY, ready, 20));
    d.call(MENTER, shop);
    d.call(SIGNAL, ready);
    assertThat(d.waiters(ready)).containsExactly(a, c);
  }

  @ParameterizedTest
  @MethodSource("stylesAndQueues")
  void aWaitThatTimesOutComesBackInside(MonitorStyle style, QueuePolicy queue) {
    open("monitor " + style + " queue " + queue);
    a.call(MENTER, shop);
    blocks(a.call(WAIT_TIMED, ready, 100));
    b.call(MENTER, shop);
    rig.passTime(50);
    assertThat(b.waiters(ready)).containsExactly(a);
    rig.passTime(50);
    blocks(a.resume());
    b.call(MLEAVE, shop);
    returns(a.resume(), 0);
    assertThat(inside()).isEqualTo("a");
  }

  @ParameterizedTest
  @EnumSource
  void aSignalInTimeCancelsTheTimeout(MonitorStyle style) {
    open("monitor " + style);
    a.call(MENTER, shop);
    a.call(WAIT_TIMED, ready, 100);
    b.call(MENTER, shop);
    if (!b.call(SIGNAL, ready).blocked()) {
      b.call(MLEAVE, shop);
    }
    returns(a.resume(), 1);
    blocks(a.call(WAIT, ready));
    rig.passTime(1000);
    assertThat(c.waiters(ready)).containsExactly(a);
  }

  @Test
  void aSpuriousWakeUpLooksLikeASignal() {
    open("monitor mesa spurious on");
    enterAndWait(a);
    a.wakeSpuriously();
    returns(a.resume(), 1);
    assertThat(inside()).isEqualTo("a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"monitor mesa", "monitor hoare spurious on", "monitor hansen spurious on"})
  void otherwiseNoWaitEndsSpuriously(String settings) {
    open(settings);
    enterAndWait(a);
    assertThatThrownBy(a::wakeSpuriously).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @EnumSource
  void aConditionIsOnlyForThoseInside(MonitorStyle style) {
    for (SystemCall call : List.of(WAIT, WAIT_PRIORITY, WAIT_TIMED, SIGNAL, BROADCAST)) {
      open("monitor " + style);
      b.call(MENTER, shop);
      fails(a.call(call, ready), Problem.OUTSIDE_MONITOR, "without being inside");
    }
    open("monitor " + style);
    fails(a.call(MLEAVE, shop), Problem.OUTSIDE_MONITOR);
  }

  @Test
  void aMonitorCannotBeEnteredTwice() {
    open("");
    a.call(MENTER, shop);
    fails(a.call(MENTER, shop), Problem.ALREADY_HELD);
  }

  @ParameterizedTest
  @EnumSource
  void waitingInAnInnerMonitorKeepsTheOuterOne(MonitorStyle style) {
    open("monitor " + style);
    int outer = a.call(MONITOR_CREATE).value();
    a.call(MENTER, outer);
    enterAndWait(a);
    returns(b.call(MENTER, shop));
    blocks(c.call(MENTER, outer));
  }

  @ParameterizedTest
  @MethodSource("stylesAndQueues")
  void aThreadThatDiesInsideLeavesTheMonitor(MonitorStyle style, QueuePolicy queue) {
    open("monitor " + style + " queue " + queue);
    RigThread child = fork(a);
    a.call(MENTER, shop);
    blocks(child.call(MENTER, shop));
    a.call(ThreadCalls.EXIT);
    returns(child.resume());
    blocks(b.call(MENTER, shop));
    rig.kill(child);
    returns(b.resume());
    assertThat(inside()).isEqualTo("b");
  }

  @Test
  void hoaresSignallerComesBackWhenTheWaiterDies() {
    open("monitor hoare");
    RigThread child = fork(a);
    enterAndWait(child);
    a.call(MENTER, shop);
    blocks(a.call(SIGNAL, ready));
    rig.kill(child);
    assertThat(inside()).isEqualTo("a");
  }

  @ParameterizedTest
  @MethodSource("stylesAndQueues")
  void aPosixConditionIsMesasUnderEveryStyle(MonitorStyle style, QueuePolicy queue) {
    boot("monitor " + style + " queue " + queue);
    int mutex = a.call(MUTEX_CREATE).value();
    int changed = a.call(COND_CREATE, 0).value();
    a.call(LOCK, mutex);
    blocks(a.call(COND_WAIT, changed, mutex, -1));
    returns(b.call(LOCK, mutex));
    returns(c.call(SIGNAL, changed));
    blocks(a.resume());
    b.call(UNLOCK, mutex);
    returns(a.resume(), 1);
    blocks(a.call(COND_WAIT, changed, mutex, 10));
    rig.passTime(10);
    returns(a.resume(), 0);
    returns(a.call(UNLOCK, mutex));
  }

  @Test
  void theTwoKindsOfConditionDoNotMix() {
    open("");
    int mutex = a.call(MUTEX_CREATE).value();
    int loose = a.call(COND_CREATE, 0).value();
    fails(fork(a).call(WAIT, loose), Problem.OUTSIDE_MONITOR, "belongs to no monitor");
    fails(fork(a).call(COND_WAIT, ready, mutex, -1), Problem.BAD_ARGUMENT);
    fails(fork(a).call(COND_WAIT, loose, shop, -1), Problem.BAD_HANDLE);
    fails(fork(a).call(COND_WAIT, loose, mutex, -1), Problem.NOT_OWNER);
  }

  @Test
  void aConditionHasOneMutexAtATime() {
    int condition = a.call(COND_CREATE, 0).value();
    int one = a.call(MUTEX_CREATE).value();
    int other = a.call(MUTEX_CREATE).value();
    a.call(LOCK, one);
    blocks(a.call(MonitorCalls.STRICT_WAIT, condition, one));
    b.call(LOCK, other);
    fails(
        b.call(MonitorCalls.STRICT_WAIT, condition, other),
        Problem.BAD_ARGUMENT,
        "a different mutex");
  }
}
