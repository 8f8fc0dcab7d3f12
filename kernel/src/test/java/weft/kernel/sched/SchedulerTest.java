package weft.kernel.sched;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.ObjectCalls.MONITOR_CREATE;
import static weft.kernel.syscall.ObjectCalls.MUTEX_CREATE;
import static weft.kernel.syscall.ObjectCalls.SEM_CREATE;
import static weft.kernel.syscall.SemaphoreCalls.LOCK;
import static weft.kernel.syscall.SemaphoreCalls.P;
import static weft.kernel.syscall.SemaphoreCalls.UNLOCK;
import static weft.kernel.syscall.SemaphoreCalls.V;
import static weft.kernel.syscall.ThreadCalls.EXIT;
import static weft.kernel.syscall.ThreadCalls.SET_PRIORITY;
import static weft.kernel.syscall.ThreadCalls.YIELD;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.cpu.chance.Choice;
import weft.kernel.RigTestBase;
import weft.kernel.rig.RigThread;
import weft.kernel.syscall.MonitorCalls;

class SchedulerTest extends RigTestBase {
  /** Fires the timer so many times, and returns who runs after each. */
  private String turns(int count) {
    StringBuilder order = new StringBuilder();
    for (int turn = 0; turn < count; turn++) {
      rig.fireTimer(0);
      order.append(rig.running(0).orElseThrow());
    }
    return order.toString();
  }

  private int slice() {
    return rig.kernel().machine().core(0).timer().remaining();
  }

  @Test
  void roundRobinTakesTurns() {
    boot("cores 1 scheduler rr");
    assertThat(turns(5)).isEqualTo("bcdab");
  }

  @Test
  void anIdleCoreTakesAReadyThread() {
    boot("cores 5");
    assertThat(rig.running(3)).contains(d);
    assertThat(rig.running(4)).isEmpty();
    rig.fireTimer(0);
    assertThat(rig.running(0)).contains(a);
  }

  @Test
  void firstComeFirstServedSetsNoTimer() {
    boot("cores 1 scheduler fcfs");
    assertThat(slice()).isEqualTo(weft.cpu.Timer.STOPPED);
    a.call(EXIT);
    assertThat(rig.running(0)).contains(b);
  }

  @Test
  void randomAsksTheChooser() {
    boot("cores 1 scheduler random");
    rig.willChoose(Choice.THREAD, 2, 3, 0);
    assertThat(turns(3)).isEqualTo("ddb");
  }

  @Test
  void theHighestPrioritiesTakeTurnsAndPreemptAtOnce() {
    boot("cores 1 scheduler priority");
    int gate = a.call(SEM_CREATE, 0).value();
    b.call(SET_PRIORITY, 20);
    c.call(SET_PRIORITY, 20);
    assertThat(turns(4)).isEqualTo("bcbc");
    b.call(P, gate);
    c.call(P, gate);
    assertThat(rig.running(0)).contains(d);
    d.call(V, gate);
    assertThat(rig.running(0)).contains(b);
  }

  @Test
  void feedbackQueuesSinkAThreadThatUsesItsSliceAndLiftItLater() {
    boot("cores 1 scheduler mlfq quantum 10");
    assertThat(turns(1)).isEqualTo("b");
    for (int dispatch = 0; dispatch < 25; dispatch++) {
      rig.running(0).orElseThrow().call(YIELD);
      assertThat(rig.ready()).endsWith(a);
    }
    Set<RigThread> seen = new HashSet<>();
    for (int dispatch = 0; dispatch < 12; dispatch++) {
      rig.running(0).orElseThrow().call(YIELD);
      seen.add(rig.running(0).orElseThrow());
    }
    assertThat(seen).contains(a);
  }

  @Test
  void aLowerLevelCanGetALongerSlice() {
    boot("cores 1 scheduler mlfq quantum 10");
    turns(7);
    rig.willChoose(Choice.TIMER, 78);
    turns(1);
    assertThat(slice()).isEqualTo(79);
  }

  @ParameterizedTest
  @CsvSource({"off, d", "on, a"})
  void inheritanceRunsDownAChainOfLocks(String inherit, String runs) {
    boot("cores 1 scheduler priority inherit " + inherit);
    int mutex = a.call(MUTEX_CREATE).value();
    int shop = a.call(MONITOR_CREATE).value();
    a.call(LOCK, mutex);
    b.call(MonitorCalls.MENTER, shop);
    b.call(LOCK, mutex);
    d.call(SET_PRIORITY, 20);
    c.call(SET_PRIORITY, 30);
    c.call(MonitorCalls.MENTER, shop);
    assertThat(rig.running(0).orElseThrow()).hasToString(runs);
    a.call(UNLOCK, mutex);
    b.call(MonitorCalls.MLEAVE, shop);
    assertThat(rig.running(0)).contains(c);
    c.call(EXIT);
    assertThat(rig.running(0)).contains(d);
  }
}
