package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.ObjectCalls.BARRIER_CREATE;
import static weft.kernel.syscall.ObjectCalls.EVENT_CREATE;
import static weft.kernel.syscall.ObjectCalls.MAILBOX_CREATE;
import static weft.kernel.syscall.WaitingCalls.BARRIER_WAIT;
import static weft.kernel.syscall.WaitingCalls.EVENT_RESET;
import static weft.kernel.syscall.WaitingCalls.EVENT_SET;
import static weft.kernel.syscall.WaitingCalls.EVENT_WAIT;
import static weft.kernel.syscall.WaitingCalls.RECEIVE;
import static weft.kernel.syscall.WaitingCalls.SEND;
import static weft.kernel.syscall.WaitingCalls.SLEEP_ON;
import static weft.kernel.syscall.WaitingCalls.SLEEP_RELEASE;
import static weft.kernel.syscall.WaitingCalls.WAKEUP;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import weft.kernel.Job;
import weft.kernel.RigTestBase;
import weft.kernel.config.QueuePolicy;
import weft.kernel.fault.Problem;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;

class WaitingCallsTest extends RigTestBase {
  @ParameterizedTest
  @EnumSource
  void aBarrierOpensForTheLastToArriveAndCanBeUsedAgain(QueuePolicy queue) {
    boot("queue " + queue);
    int barrier = a.call(BARRIER_CREATE, 3).value();
    for (int round = 0; round < 2; round++) {
      blocks(a.call(BARRIER_WAIT, barrier));
      blocks(b.call(BARRIER_WAIT, barrier));
      returns(c.call(BARRIER_WAIT, barrier), 1);
      returns(a.resume(), 0);
      returns(b.resume(), 0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEventStaysSetAndAResetDoesNotCatchThoseItWoke(QueuePolicy queue) {
    boot("queue " + queue);
    int event = a.call(EVENT_CREATE, 0).value();
    blocks(a.call(EVENT_WAIT, event));
    blocks(b.call(EVENT_WAIT, event));
    c.call(EVENT_SET, event);
    returns(d.call(EVENT_WAIT, event));
    c.call(EVENT_RESET, event);
    returns(a.resume());
    returns(b.resume());
    blocks(d.call(EVENT_WAIT, event));
    returns(a.call(EVENT_WAIT, a.call(EVENT_CREATE, 1).value()));
  }

  @ParameterizedTest
  @EnumSource
  void messagesKeepTheirOrderThroughAFullMailbox(QueuePolicy queue) {
    boot("queue " + queue);
    int box = a.call(MAILBOX_CREATE, 1).value();
    returns(a.call(SEND, box, 10));
    blocks(b.call(SEND, box, 20));
    blocks(c.call(SEND, box, 30));
    returns(d.call(RECEIVE, box), 10);
    assertThat(d.waiters(box)).containsExactly(c);
    returns(d.call(RECEIVE, box), 20);
    returns(d.call(RECEIVE, box), 30);
    blocks(d.call(RECEIVE, box));
    returns(a.call(SEND, box, 40));
    returns(d.resume(), 40);
  }

  @Test
  void withNoCapacitySenderAndReceiverMeet() {
    int box = a.call(MAILBOX_CREATE, 0).value();
    blocks(a.call(SEND, box, 5));
    returns(b.call(RECEIVE, box), 5);
    returns(a.resume());
  }

  @Test
  void anEarlyWakeupIsLostAndALaterOneWakesTheLongestSleeper() {
    returns(d.call(WAKEUP, Rig.word(0)), 0);
    blocks(a.call(SLEEP_ON, Rig.word(1)));
    blocks(b.call(SLEEP_ON, Rig.word(0)));
    blocks(c.call(SLEEP_ON, Rig.word(0)));
    returns(d.call(WAKEUP, Rig.word(0)), 1);
    returns(b.resume());
    blocks(a.resume());
    blocks(c.resume());
  }

  @Test
  void sleepReleaseClearsTheGuardAsItSleeps() {
    a.store(Rig.word(1), 1);
    blocks(a.call(SLEEP_RELEASE, Rig.word(0), Rig.word(1)));
    assertThat(b.load(Rig.word(1))).isZero();
    returns(b.call(WAKEUP, Rig.word(0)), 1);
    fails(b.call(SLEEP_RELEASE, Rig.word(0), 0), Problem.NULL_POINTER);
  }

  @Test
  void onlyAChannelInSharedMemoryReachesAnotherProcess() {
    RigThread other = rig.process("other");
    int shared = other.call(MemoryCalls.SHM_ATTACH, 7, 1).value();
    a.call(MemoryCalls.SHM_ATTACH, 7, 1);
    b.call(SLEEP_ON, Rig.word(0));
    returns(other.call(WAKEUP, Rig.word(0)), 0);
    other.call(SLEEP_ON, shared);
    assertThat(new Job(rig.kernel(), other.thread().pid()).status())
        .isEqualTo(Job.Status.WAITING_FOR_OTHERS);
    returns(a.call(WAKEUP, shared), 1);
  }
}
