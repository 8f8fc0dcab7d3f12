package weft.runtime.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.MemoryCalls.ALLOC;
import static weft.kernel.syscall.MemoryCalls.BLOCK_SIZE;
import static weft.kernel.syscall.ObjectCalls.LOOKUP;
import static weft.kernel.syscall.ObjectCalls.MUTEX_CREATE;
import static weft.kernel.syscall.ObjectCalls.PUBLISH;
import static weft.kernel.syscall.ObjectCalls.SEM_CREATE;
import static weft.kernel.syscall.ProcessCalls.EXIT_PROCESS;
import static weft.kernel.syscall.SemaphoreCalls.LOCK;
import static weft.kernel.syscall.SemaphoreCalls.V;
import static weft.kernel.syscall.ThreadCalls.THREAD_CREATE;
import static weft.kernel.syscall.ThreadCalls.THREAD_EXIT;
import static weft.kernel.syscall.ThreadCalls.THREAD_JOIN;
import static weft.runtime.syscall.LibraryCalls.CPU_TIME;
import static weft.runtime.syscall.LibraryCalls.HOLDS;
import static weft.runtime.syscall.LibraryCalls.MISUSE;
import static weft.runtime.syscall.LibraryCalls.SHARE;
import static weft.runtime.syscall.LibraryCalls.THREAD_TICKET;
import static weft.runtime.syscall.LibraryCalls.TICKET_THREAD;
import static weft.runtime.syscall.LibraryCalls.WITHDRAW;

import org.junit.jupiter.api.Test;
import weft.kernel.RigTestBase;
import weft.kernel.fault.Problem;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.syscall.ErrorCode;

class LibraryCallsTest extends RigTestBase {
  @Test
  void aCommonMutexOutlivesItsMakerAndStaysLocked() {
    RigThread child = fork(a);
    int mutex = child.call(SHARE, child.call(MUTEX_CREATE).value(), 1).value();
    child.call(LOCK, mutex);
    returns(child.call(HOLDS, mutex), 1);
    child.call(EXIT_PROCESS, 0);
    returns(a.call(HOLDS, mutex), 0);
    blocks(a.call(LOCK, mutex));
  }

  @Test
  void anObjectForOneProcessFaultsInASecond() {
    int gate = a.call(SHARE, a.call(SEM_CREATE, 0).value(), 0).value();
    returns(fork(a).call(V, gate));
    fails(a.call(V, gate), Problem.BAD_HANDLE, "pshared");
  }

  @Test
  void aWithdrawnKeyFindsNothing() {
    a.call(PUBLISH, a.call(SEM_CREATE, 0).value(), 7);
    returns(a.call(WITHDRAW, 7), 0);
    returns(a.call(WITHDRAW, 7), ErrorCode.NOT_FOUND);
    returns(a.call(LOOKUP, 7), ErrorCode.NOT_FOUND);
  }

  @Test
  void aTicketGoesStaleThoughItsIdIsGivenOutAgain() {
    int id = a.call(THREAD_CREATE, Rig.ENTRY).value();
    int ticket = a.call(THREAD_TICKET, id).value();
    rig.newest().call(THREAD_EXIT, 0);
    a.call(THREAD_JOIN, a.call(TICKET_THREAD, ticket).value());
    returns(a.call(THREAD_CREATE, Rig.ENTRY), id);
    fails(a.call(TICKET_THREAD, ticket), Problem.BAD_JOIN);
  }

  @Test
  void theFirstThreadCanBeJoinedAfterItsEnd() {
    int ticket = a.call(THREAD_TICKET, 1).value();
    a.call(THREAD_EXIT, 42);
    returns(b.call(THREAD_JOIN, b.call(TICKET_THREAD, ticket).value()), 42);
  }

  @Test
  void freeTaggedFreesOnlyTheCallersBlocksUpToThatTag() {
    int untagged = a.call(ALLOC, 1, 0).value();
    int low = a.call(ALLOC, 1, 2).value();
    int high = a.call(ALLOC, 1, 3).value();
    int others = b.call(ALLOC, 1, 1).value();
    a.call(LibraryCalls.FREE_TAGGED, 2);
    for (int kept : new int[] {untagged, high, others}) {
      returns(a.call(BLOCK_SIZE, kept), 1);
    }
    fails(a.call(BLOCK_SIZE, low), Problem.BAD_FREE);
  }

  @Test
  void endedChildTellsWithoutWaitingOrReaping() {
    returns(a.call(LibraryCalls.ENDED_CHILD, -1), ErrorCode.NO_CHILD);
    RigThread child = fork(a);
    int pid = child.process().pid();
    returns(a.call(LibraryCalls.ENDED_CHILD, -1), 0);
    child.call(EXIT_PROCESS, 0);
    returns(a.call(LibraryCalls.ENDED_CHILD, -1), pid);
    returns(a.call(LibraryCalls.ENDED_CHILD, pid), pid);
  }

  @Test
  void cpuTimeLeavesOutOtherProcessesAndIdleTime() {
    RigThread child = fork(a);
    int before = a.call(CPU_TIME).value();
    child.call(CPU_TIME);
    rig.passTime(500);
    assertThat(a.call(CPU_TIME).value()).isEqualTo(before + 1);
  }

  @Test
  void aLibraryCanFault() {
    fails(a.call(MISUSE, a.storeText(Rig.word(0), "errs")), Problem.BAD_ARGUMENT, "a errs");
  }
}
