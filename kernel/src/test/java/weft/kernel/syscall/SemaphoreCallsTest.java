package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.ObjectCalls.ADAPTIVE_CREATE;
import static weft.kernel.syscall.ObjectCalls.BINSEM_CREATE;
import static weft.kernel.syscall.ObjectCalls.MUTEX_CREATE;
import static weft.kernel.syscall.ObjectCalls.RWLOCK_CREATE;
import static weft.kernel.syscall.ObjectCalls.SEM_CREATE;
import static weft.kernel.syscall.SemaphoreCalls.LOCK;
import static weft.kernel.syscall.SemaphoreCalls.P;
import static weft.kernel.syscall.SemaphoreCalls.READ_LOCK;
import static weft.kernel.syscall.SemaphoreCalls.RW_TRY_LOCK;
import static weft.kernel.syscall.SemaphoreCalls.RW_UNLOCK;
import static weft.kernel.syscall.SemaphoreCalls.SEM_VALUE;
import static weft.kernel.syscall.SemaphoreCalls.TRY_LOCK;
import static weft.kernel.syscall.SemaphoreCalls.TRY_P;
import static weft.kernel.syscall.SemaphoreCalls.UNLOCK;
import static weft.kernel.syscall.SemaphoreCalls.V;
import static weft.kernel.syscall.SemaphoreCalls.WRITE_LOCK;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.cpu.chance.Choice;
import weft.kernel.Limits;
import weft.kernel.RigTestBase;
import weft.kernel.config.QueuePolicy;
import weft.kernel.fault.Problem;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.RigThread;
import weft.kernel.sync.Mutex;
import weft.kernel.sync.ReadWriteLock;

class SemaphoreCallsTest extends RigTestBase {
  @ParameterizedTest
  @CsvSource({"fifo, a", "lifo, c", "any, b"})
  void vHandsTheUnitToTheWaiterThatThePolicyPicks(String queue, String woken) {
    boot("queue " + queue);
    int gate = d.call(SEM_CREATE, 0).value();
    List.of(a, b, c).forEach(thread -> blocks(thread.call(P, gate)));
    returns(d.call(SEM_VALUE, gate), -3);
    rig.willChoose(Choice.WAITER, 1);
    returns(d.call(V, gate));
    assertThat(d.waiters(gate)).hasSize(2).map(RigThread::toString).doesNotContain(woken);
    returns(d.call(SEM_VALUE, gate), -2);
    returns(d.call(TRY_P, gate), 0);
  }

  @Test
  void underAWeakQueueANewcomerCanTakeTheUnit() {
    boot("queue weak");
    int gate = a.call(SEM_CREATE, 0).value();
    blocks(a.call(P, gate));
    returns(b.call(SEM_VALUE, gate), 0);
    b.call(V, gate);
    returns(c.call(P, gate));
    blocks(a.resume());
    c.call(V, gate);
    returns(a.resume());
    returns(b.call(SEM_VALUE, gate), 0);
  }

  @ParameterizedTest
  @EnumSource
  void aBinarySemaphoreLosesASecondV(QueuePolicy queue) {
    boot("queue " + queue);
    int flag = a.call(BINSEM_CREATE, 0).value();
    a.call(V, flag);
    a.call(V, flag);
    returns(a.call(TRY_P, flag), 1);
    blocks(a.call(P, flag));
    b.call(V, flag);
    returns(a.resume());
    returns(b.call(SEM_VALUE, flag), 0);
  }

  @Test
  void aSemaphoreCannotOverflow() {
    fails(a.call(V, a.call(SEM_CREATE, Integer.MAX_VALUE).value()), Problem.SEMAPHORE_OVERFLOW);
  }

  @ParameterizedTest
  @EnumSource
  void aKilledWaiterIsNoLongerCounted(QueuePolicy queue) {
    boot("queue " + queue);
    int gate = a.call(SEM_CREATE, 0).value();
    RigThread child = fork(a);
    blocks(child.call(P, gate));
    rig.kill(child);
    a.call(V, gate);
    returns(a.call(SEM_VALUE, gate), 1);
  }

  @ParameterizedTest
  @CsvSource({"fifo, a", "lifo, c", "any, b"})
  void unlockHandsTheMutexToTheWaiterThatThePolicyPicks(String queue, String owner) {
    boot("queue " + queue);
    int mutex = d.call(MUTEX_CREATE).value();
    returns(d.call(TRY_LOCK, mutex), 1);
    List.of(a, b, c).forEach(thread -> blocks(thread.call(LOCK, mutex)));
    rig.willChoose(Choice.WAITER, 1);
    returns(d.call(UNLOCK, mutex));
    assertThat(d.object(mutex, Mutex.class).describe()).isEqualTo("held by " + owner);
    returns(d.call(TRY_LOCK, mutex), 0);
  }

  @Test
  void underAWeakQueueTheOwnerCanLockAgainFirst() {
    boot("queue weak");
    int mutex = a.call(MUTEX_CREATE).value();
    a.call(LOCK, mutex);
    blocks(b.call(LOCK, mutex));
    a.call(UNLOCK, mutex);
    returns(a.call(LOCK, mutex));
    blocks(b.resume());
  }

  @Test
  void onlyTheOwnerMayUnlock() {
    int mutex = a.call(MUTEX_CREATE).value();
    a.call(LOCK, mutex);
    fails(b.call(UNLOCK, mutex), Problem.NOT_OWNER, "is held by a");
    boot("");
    fails(a.call(UNLOCK, a.call(MUTEX_CREATE).value()), Problem.NOT_OWNER, "is not locked");
  }

  @Test
  void aMutexIsNotRecursive() {
    int mutex = a.call(MUTEX_CREATE).value();
    a.call(LOCK, mutex);
    returns(a.call(TRY_LOCK, mutex), 0);
    fails(a.call(LOCK, mutex), Problem.ALREADY_HELD);
  }

  @Test
  void aThreadThatExitsLeavesItsMutexLocked() {
    int mutex = a.call(MUTEX_CREATE).value();
    a.call(LOCK, mutex);
    a.call(ThreadCalls.EXIT);
    RigThread inTheSameSlot = b.sibling("e");
    blocks(inTheSameSlot.call(LOCK, mutex));
    assertThat(b.object(mutex, Mutex.class).describe()).isEqualTo("held by a, which has ended");
  }

  @ParameterizedTest
  @EnumSource
  void aProcessThatEndsGivesItsMutexToAnotherProcess(QueuePolicy queue) {
    boot("queue " + queue);
    int mutex = a.call(MUTEX_CREATE).value();
    RigThread child = fork(a);
    child.call(LOCK, mutex);
    blocks(child.sibling("doomed").call(LOCK, mutex));
    blocks(a.call(LOCK, mutex));
    rig.kill(child);
    returns(a.resume());
    returns(a.call(UNLOCK, mutex));
  }

  @Test
  void anAdaptiveMutexSpinsWhileItsOwnerRunsAndElseSleeps() {
    int mutex = a.call(ADAPTIVE_CREATE).value();
    a.call(LOCK, mutex);
    assertThat(b.call(LOCK, mutex).kind()).isEqualTo(Outcome.Kind.REPEATS);
    a.call(ThreadCalls.SLEEP, 100);
    blocks(b.resume());
    rig.passTime(100);
    a.call(UNLOCK, mutex);
    returns(b.resume());
    returns(b.call(UNLOCK, mutex));
  }

  @Test
  void anAdaptiveMutexNeverSpinsOnOneCore() {
    boot("cores 1");
    int mutex = a.call(ADAPTIVE_CREATE).value();
    a.call(LOCK, mutex);
    blocks(b.call(LOCK, mutex));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fifo", "lifo", "any"})
  void readersShareAndWaitersAreServedInOrder(String queue) {
    boot("queue " + queue);
    int lock = a.call(RWLOCK_CREATE).value();
    returns(a.call(READ_LOCK, lock));
    returns(d.call(RW_TRY_LOCK, lock, 0), 1);
    d.call(RW_UNLOCK, lock);
    returns(b.call(RW_TRY_LOCK, lock, 1), 0);
    blocks(b.call(WRITE_LOCK, lock));
    blocks(c.call(READ_LOCK, lock));
    blocks(d.call(READ_LOCK, lock));
    a.call(RW_UNLOCK, lock);
    assertThat(a.waiters(lock)).containsExactly(c, d);
    b.call(RW_UNLOCK, lock);
    assertThat(a.object(lock, ReadWriteLock.class).describe()).isEqualTo("2 readers");
  }

  @Test
  void underAWeakQueueAReaderPassesAWaitingWriter() {
    boot("queue weak");
    int lock = a.call(RWLOCK_CREATE).value();
    a.call(READ_LOCK, lock);
    blocks(b.call(WRITE_LOCK, lock));
    returns(c.call(READ_LOCK, lock));
    a.call(RW_UNLOCK, lock);
    blocks(b.resume());
    c.call(RW_UNLOCK, lock);
    returns(b.resume());
    blocks(a.call(READ_LOCK, lock));
  }

  @Test
  void killingAWaitingWriterLetsInTheReadersBehindIt() {
    int lock = a.call(RWLOCK_CREATE).value();
    RigThread writer = fork(a);
    a.call(READ_LOCK, lock);
    writer.call(WRITE_LOCK, lock);
    blocks(b.call(READ_LOCK, lock));
    rig.kill(writer);
    returns(b.resume());
  }

  @Test
  void aReaderCannotUpgradeAndAStrangerCannotUnlock() {
    int lock = a.call(RWLOCK_CREATE).value();
    RigThread stranger = fork(a);
    a.call(READ_LOCK, lock);
    fails(stranger.call(RW_UNLOCK, lock), Problem.NOT_OWNER);
    fails(a.call(WRITE_LOCK, lock), Problem.ALREADY_HELD);
  }

  @Test
  void takingAReadLockWithoutEndMeetsALimit() {
    int lock = a.call(RWLOCK_CREATE).value();
    for (int count = 0; count < Limits.NESTED_READ_LOCKS; count++) {
      returns(a.call(READ_LOCK, lock));
    }
    fails(a.call(READ_LOCK, lock), Problem.ALREADY_HELD, "over and over");
  }
}
