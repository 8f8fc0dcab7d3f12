package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static weft.kernel.syscall.ThreadCalls.CHOOSE;
import static weft.kernel.syscall.ThreadCalls.EXIT;
import static weft.kernel.syscall.ThreadCalls.JOIN_ALL;
import static weft.kernel.syscall.ThreadCalls.RANDOM;
import static weft.kernel.syscall.ThreadCalls.SET_DAEMON;
import static weft.kernel.syscall.ThreadCalls.SET_PRIORITY;
import static weft.kernel.syscall.ThreadCalls.SLEEP;
import static weft.kernel.syscall.ThreadCalls.SPAWN;
import static weft.kernel.syscall.ThreadCalls.THREAD_CREATE;
import static weft.kernel.syscall.ThreadCalls.THREAD_DETACH;
import static weft.kernel.syscall.ThreadCalls.THREAD_EXIT;
import static weft.kernel.syscall.ThreadCalls.THREAD_JOIN;
import static weft.kernel.syscall.ThreadCalls.THREAD_SELF;
import static weft.kernel.syscall.ThreadCalls.TIME;
import static weft.kernel.syscall.ThreadCalls.YIELD;

import java.util.List;
import org.junit.jupiter.api.Test;
import weft.cpu.chance.Choice;
import weft.cpu.memory.Layout;
import weft.kernel.Job;
import weft.kernel.LaunchException;
import weft.kernel.Limits;
import weft.kernel.RigTestBase;
import weft.kernel.fault.Problem;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserProcess;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.run.WaitGraph;

class ThreadCallsTest extends RigTestBase {
  @Test
  void aProcessEndsWithItsLastThread() {
    UserProcess process = a.process();
    for (RigThread thread : List.of(a, b, c, d)) {
      assertThat(process.hasEnded()).isFalse();
      assertThat(thread.call(EXIT).kind()).isEqualTo(Outcome.Kind.ENDED);
    }
    assertThat(process.hasEnded()).isTrue();
    assertThat(process.status()).isZero();
  }

  @Test
  void joinWaitsForTheResult() {
    int id = a.call(THREAD_CREATE, Rig.ENTRY, 7, 8).value();
    RigThread worker = rig.newest();
    assertThat(List.of(worker.register(0), worker.register(1))).containsExactly(7, 8);
    returns(worker.call(THREAD_SELF), id);
    blocks(a.call(THREAD_JOIN, id));
    worker.call(THREAD_EXIT, 42);
    returns(a.resume(), 42);
    fails(a.call(THREAD_JOIN, id), Problem.BAD_JOIN, "joined or detached before");
  }

  @Test
  void anIdIsKeptUntilItIsJoined() {
    int id = a.call(THREAD_CREATE, Rig.ENTRY).value();
    rig.newest().call(THREAD_EXIT, 1);
    returns(a.call(THREAD_CREATE, Rig.ENTRY), id + 1);
    returns(a.call(THREAD_JOIN, id), 1);
    returns(a.call(THREAD_CREATE, Rig.ENTRY), id);
  }

  @Test
  void joiningOneselfIsAFault() {
    int id = a.call(THREAD_CREATE, Rig.ENTRY).value();
    fails(rig.newest().call(THREAD_JOIN, id), Problem.BAD_JOIN, "joins itself");
  }

  @Test
  void joiningEachOtherIsADeadlockWithItsCircle() {
    int firstId = a.call(THREAD_CREATE, Rig.ENTRY).value();
    RigThread first = rig.newest();
    int secondId = a.call(THREAD_CREATE, Rig.ENTRY).value();
    blocks(rig.newest().call(THREAD_JOIN, firstId));
    blocks(first.call(THREAD_JOIN, secondId));
    assertThat(WaitGraph.of(new Job(rig.kernel(), 1)).circle())
        .map(WaitGraph.Node::describe)
        .containsExactly("waits for the end of thread[1]", "waits for the end of thread[0]");
  }

  @Test
  void aDetachedThreadLeavesNothingBehind() {
    int id = a.call(THREAD_CREATE, Rig.ENTRY).value();
    returns(a.call(THREAD_DETACH, id));
    rig.newest().call(EXIT);
    returns(a.call(THREAD_CREATE, Rig.ENTRY), id);
    rig.newest().call(EXIT);
    returns(a.call(THREAD_DETACH, id));
    fails(a.call(THREAD_DETACH, id), Problem.BAD_JOIN);
  }

  @Test
  void detachingFailsAThreadThatIsJoining() {
    int id = a.call(THREAD_CREATE, Rig.ENTRY).value();
    a.call(THREAD_JOIN, id);
    b.call(THREAD_DETACH, id);
    fails(a.resume(), Problem.BAD_JOIN);
  }

  @Test
  void joinAllWaitsForEverySpawnedThread() {
    returns(a.call(JOIN_ALL));
    returns(a.call(SPAWN, Rig.ENTRY), 0);
    RigThread first = rig.newest();
    a.call(SPAWN, Rig.ENTRY);
    blocks(a.call(JOIN_ALL));
    rig.newest().call(EXIT);
    blocks(a.resume());
    first.call(EXIT);
    returns(a.resume());
    a.call(SPAWN, Rig.ENTRY);
    fails(rig.newest().call(JOIN_ALL), Problem.BAD_JOIN, "is one of them");
  }

  @Test
  void nobodyWaitsForADaemon() {
    a.call(SPAWN, Rig.ENTRY);
    RigThread server = rig.newest();
    blocks(a.call(JOIN_ALL));
    returns(server.call(SET_DAEMON));
    returns(a.resume());
    returns(server.call(SET_DAEMON));
  }

  @Test
  void aThreadMustStartAtAnInstruction() {
    fails(fork(a).call(THREAD_CREATE, Rig.ENTRY + 1), Problem.BAD_ARGUMENT);
    fails(fork(a).call(SPAWN, 0), Problem.BAD_ARGUMENT);
  }

  @Test
  void threadsRunOut() {
    for (int count = 4; count < Limits.THREADS; count++) {
      returns(a.call(SPAWN, Rig.ENTRY), 0);
    }
    returns(a.call(SPAWN, Rig.ENTRY), ErrorCode.LIMIT);
    returns(a.call(THREAD_CREATE, Rig.ENTRY), ErrorCode.LIMIT);
    returns(a.call(ProcessCalls.FORK), ErrorCode.LIMIT);
    rig.install("more");
    returns(a.call(ProcessCalls.EXEC, a.storeText(Rig.word(0), "more")), ErrorCode.LIMIT);
    assertThatThrownBy(() -> rig.process("more"))
        .isInstanceOf(LaunchException.class)
        .hasMessageContaining("1200 threads");
    b.call(EXIT);
    returns(a.call(SPAWN, Rig.ENTRY), 0);
  }

  @Test
  void threadsThatNobodyJoinsUseUpTheIds() {
    int made = 0;
    while (a.call(THREAD_CREATE, Rig.ENTRY).value() != ErrorCode.LIMIT.code()) {
      rig.newest().call(EXIT);
      made++;
    }
    assertThat(4 + made).isEqualTo(Layout.THREAD_IDS - 1);
  }

  @Test
  void yieldGoesToTheBackOfTheQueue() {
    boot("cores 1");
    returns(a.call(YIELD));
    assertThat(rig.running(0)).contains(b);
    assertThat(rig.ready()).containsExactly(c, d, a);
  }

  @Test
  void sleepLastsUntilItsTime() {
    int start = b.call(TIME).value();
    blocks(a.call(SLEEP, 100));
    rig.passTime(99);
    assertThat(a.state()).isEqualTo(ThreadState.SLEEPING);
    rig.passTime(1);
    returns(a.resume());
    returns(b.call(TIME), start + 102);
  }

  @Test
  void priorityHasARangeAndIsPassedOn() {
    returns(a.call(SET_PRIORITY, 99));
    a.call(SPAWN, Rig.ENTRY);
    assertThat(rig.newest().thread().priority()).isEqualTo(99);
    assertThat(fork(a).thread().priority()).isEqualTo(99);
    fails(fork(a).call(SET_PRIORITY, 100), Problem.BAD_ARGUMENT);
    fails(fork(a).call(SET_PRIORITY, -1), Problem.BAD_ARGUMENT);
  }

  @Test
  void chanceComesFromTheChooser() {
    rig.willChoose(Choice.CHOOSE, 4);
    rig.willChoose(Choice.RANDOM, 123_456);
    returns(a.call(CHOOSE, 5), 4);
    returns(a.call(RANDOM), 123_456);
    fails(a.call(CHOOSE, 0), Problem.BAD_ARGUMENT);
  }
}
