package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static weft.kernel.syscall.MemoryCalls.ALLOC;
import static weft.kernel.syscall.MemoryCalls.BLOCK_SIZE;
import static weft.kernel.syscall.MemoryCalls.FREE;
import static weft.kernel.syscall.MemoryCalls.SHM_ATTACH;
import static weft.kernel.syscall.ProcessCalls.EXEC;
import static weft.kernel.syscall.ProcessCalls.EXIT_PROCESS;
import static weft.kernel.syscall.ProcessCalls.FORK;
import static weft.kernel.syscall.ProcessCalls.GETPID;
import static weft.kernel.syscall.ProcessCalls.GETPPID;
import static weft.kernel.syscall.ProcessCalls.KILL;
import static weft.kernel.syscall.ProcessCalls.WAIT_PROCESS;

import java.util.List;
import org.junit.jupiter.api.Test;
import weft.cpu.isa.Registers;
import weft.kernel.Limits;
import weft.kernel.RigTestBase;
import weft.kernel.fault.Problem;
import weft.kernel.ipc.SharedSegment;
import weft.kernel.process.ProcessManager;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserProcess;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;

class ProcessCallsTest extends RigTestBase {
  @Test
  void forkCopiesMemoryAndOneThread() {
    int block = a.call(ALLOC, 2).value();
    a.store(block, 1);
    a.store(Rig.word(0), 2);
    a.push(3);
    RigThread child = fork(a);
    returns(child.resume(), 0);
    int[] places = {block, Rig.word(0), a.register(Registers.SP)};
    for (int index = 0; index < places.length; index++) {
      a.store(places[index], 9);
      assertThat(child.load(places[index])).isEqualTo(index + 1);
    }
    assertThat(rig.threads()).map(RigThread::toString).containsExactly("a", "b", "c", "d", "a@2");
    assertThat(fork(child)).hasToString("a@3");
    returns(child.call(GETPID), 2);
    returns(child.call(GETPPID), 1);
    returns(a.call(GETPPID), 0);
  }

  @Test
  void waitCollectsAStatusOnce() {
    returns(a.call(WAIT_PROCESS, -1), ErrorCode.NO_CHILD);
    RigThread first = fork(a);
    RigThread second = fork(a);
    blocks(a.call(WAIT_PROCESS, 3));
    first.call(EXIT_PROCESS, 5);
    blocks(a.resume());
    second.call(EXIT_PROCESS, 6);
    returns(a.resume(), 3);
    assertThat(a.register(Registers.A1)).isEqualTo(6);
    returns(a.call(WAIT_PROCESS, 3), ErrorCode.NO_CHILD);
    returns(a.call(WAIT_PROCESS, -1), 2);
    assertThat(a.register(Registers.A1)).isEqualTo(5);
  }

  @Test
  void aFaultEndsOnlyItsOwnProcess() {
    RigThread child = fork(a);
    RigThread bystander = child.sibling("bystander");
    fails(child.call(SemaphoreCalls.P, 0), Problem.BAD_HANDLE);
    assertThat(bystander.state()).isEqualTo(ThreadState.TERMINATED);
    returns(a.call(WAIT_PROCESS, -1), 2);
    assertThat(a.register(Registers.A1)).isEqualTo(ProcessManager.STATUS_FAULT);
  }

  @Test
  void anOrphanGoesOnAndLeavesNoZombie() {
    RigThread child = fork(a);
    RigThread grandchild = fork(child);
    child.call(EXIT_PROCESS, 0);
    returns(grandchild.call(GETPPID), 0);
    grandchild.call(EXIT_PROCESS, 0);
    assertThat(rig.kernel().processes().peekAll()).map(UserProcess::pid).containsExactly(1, 2);
  }

  @Test
  void killReachesOnlyItsOwnJob() {
    RigThread child = fork(a);
    int stranger = rig.process("stranger").call(GETPID).value();
    for (int pid : new int[] {stranger, 0, -1, 60, Integer.MIN_VALUE, Integer.MAX_VALUE}) {
      returns(a.call(KILL, pid), ErrorCode.NOT_FOUND);
    }
    child.call(ThreadCalls.SLEEP, 1000);
    returns(a.call(KILL, 2), 0);
    returns(a.call(KILL, 2), 0);
    a.call(WAIT_PROCESS, 2);
    assertThat(a.register(Registers.A1)).isEqualTo(ProcessManager.STATUS_KILLED);
    assertThat(a.call(KILL, 1).kind()).isEqualTo(Outcome.Kind.ENDED);
  }

  @Test
  void execReplacesTheProgramAndKeepsThePid() {
    int name = a.storeText(Rig.word(0), "next");
    returns(a.call(EXEC, name), ErrorCode.NOT_FOUND);
    fails(fork(a).call(EXEC, 0), Problem.NULL_POINTER);
    rig.install("next");
    int mutex = a.call(ObjectCalls.MUTEX_CREATE).value();
    b.call(SemaphoreCalls.LOCK, mutex);
    c.call(SemaphoreCalls.LOCK, mutex);
    a.call(EXEC, name, a.storeText(Rig.word(10), " x  yz "));
    assertThat(rig.threads()).map(RigThread::toString).containsExactly("next");
    RigThread next = rig.newest();
    returns(next.call(GETPID), 1);
    assertThat(next.load(name)).isZero();
    returns(next.call(ConsoleCalls.ARGUMENT, 2, 1), 'z');
    fails(next.call(SemaphoreCalls.LOCK, mutex), Problem.BAD_HANDLE);
  }

  @Test
  void aForkBombMeetsALimit() {
    for (int count = 1; count < Limits.PROCESSES; count++) {
      fork(rig.newest());
    }
    returns(a.call(FORK), ErrorCode.LIMIT);
    assertThatThrownBy(() -> rig.process("more")).hasMessageContaining("64 processes");
  }

  @Test
  void aBlockIsZeroedAndGoneOnceFreed() {
    int block = a.call(ALLOC, 3).value();
    assertThat(a.load(block + 2)).isZero();
    returns(b.call(BLOCK_SIZE, block), 3);
    fails(fork(a).call(FREE, block + 1), Problem.BAD_FREE);
    fails(fork(a).call(ConsoleCalls.PRINT, block + 3), Problem.BAD_INDEX, "past the end");
    returns(b.call(FREE, block));
    returns(b.call(FREE, 0));
    fails(fork(a).call(FREE, block), Problem.BAD_FREE);
    fails(fork(a).call(BLOCK_SIZE, block), Problem.BAD_FREE);
    fails(a.call(ConsoleCalls.PRINT, block), Problem.BAD_ADDRESS, "it was freed");
  }

  @Test
  void aThreadsAddressesDoNotDependOnOtherThreads() {
    int alone = a.call(ALLOC, 5).value();
    boot("");
    b.call(ALLOC, 100);
    returns(a.call(ALLOC, 5), alone);
  }

  @Test
  void aGreedyProcessLeavesTheOthersTheirReserve() {
    returns(a.call(ALLOC, -1), 0);
    returns(a.call(ALLOC, Integer.MAX_VALUE), 0);
    for (int size = 1 << 23; size > 0; size /= 2) {
      a.call(ALLOC, size);
    }
    returns(a.call(ALLOC, 1), 0);
    returns(a.call(FORK), ErrorCode.LIMIT);
    RigThread other = rig.process("other");
    returns(other.call(ALLOC, Limits.RESERVED_WORDS), 0);
    assertThat(other.call(ALLOC, Limits.RESERVED_WORDS / 2).value()).isPositive();
    rig.kill(a);
    assertThat(other.call(ALLOC, Limits.RESERVED_WORDS).value()).isPositive();
  }

  @Test
  void aSharedSegmentIsFoundByItsKeyOrInherited() {
    RigThread other = rig.process("other");
    int keyed = a.call(SHM_ATTACH, 7, 4).value();
    int unnamed = a.call(SHM_ATTACH, 0, 4).value();
    returns(other.call(SHM_ATTACH, 7, 2), keyed);
    RigThread child = fork(a);
    a.store(keyed, 1);
    a.store(unnamed, 2);
    assertThat(List.of(other.load(keyed), child.load(unnamed))).containsExactly(1, 2);
    fails(other.call(ConsoleCalls.PRINT, unnamed), Problem.BAD_ADDRESS);
    fails(child.call(SHM_ATTACH, 7, 5), Problem.BAD_ARGUMENT, "that has 4");
    fails(fork(a).call(SHM_ATTACH, 8, 0), Problem.BAD_ARGUMENT);
  }

  @Test
  void sharedSegmentsRunOut() {
    returns(a.call(SHM_ATTACH, 0, SharedSegment.MAX_WORDS + 1), ErrorCode.LIMIT);
    for (int count = 0; count < Limits.SHARED_SEGMENTS; count++) {
      assertThat(a.call(SHM_ATTACH, 0, 1).value()).isPositive();
    }
    returns(a.call(SHM_ATTACH, 0, 1), ErrorCode.LIMIT);
  }
}
