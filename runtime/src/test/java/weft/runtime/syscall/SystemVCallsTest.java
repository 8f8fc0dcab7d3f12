package weft.runtime.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.ProcessCalls.EXIT_PROCESS;
import static weft.runtime.syscall.SystemVCalls.IPC_CONTROL;
import static weft.runtime.syscall.SystemVCalls.IPC_GET;
import static weft.runtime.syscall.SystemVCalls.MESSAGE_RECEIVE;
import static weft.runtime.syscall.SystemVCalls.MESSAGE_SEND;
import static weft.runtime.syscall.SystemVCalls.SEM_APPLY;

import org.junit.jupiter.api.Test;
import weft.kernel.RigTestBase;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.runtime.syscall.SystemVCalls.Request;
import weft.runtime.unix.UnixError;

class SystemVCallsTest extends RigTestBase {
  private static final int SEMAPHORES = 0;
  private static final int QUEUE = 2;
  private static final int CREATE = 0x200;
  private static final int UNDO = 0x1000;

  private static Outcome add(RigThread thread, int set, int amount, int flags) {
    thread.store(Rig.word(Short.BYTES), amount);
    thread.store(Rig.word(2 * Short.BYTES), flags);
    return thread.call(SEM_APPLY, set, Rig.word(0), 1);
  }

  @Test
  void anotherJobFindsAnObjectByItsKey() {
    returns(a.call(IPC_GET, SEMAPHORES, 7, 1), UnixError.NO_SUCH_NAME);
    int set = a.call(IPC_GET, SEMAPHORES | CREATE, 7, 1).value();
    returns(rig.process("other").call(IPC_GET, SEMAPHORES, 7, 1), set);
  }

  @Test
  void whatAProcessTookWithUndoComesBackAtItsEnd() {
    int set = a.call(IPC_GET, SEMAPHORES, 0, 1).value();
    returns(a.call(IPC_CONTROL, set, Request.SET_VALUE.ordinal(), 1), 0);
    RigThread child = fork(a);
    returns(add(child, set, -1, UNDO), 0);
    blocks(add(a, set, -1, 0));
    child.call(EXIT_PROCESS, 0);
    returns(a.resume(), 0);
    returns(a.call(IPC_CONTROL, set, Request.VALUE.ordinal(), 0), 0);
  }

  @Test
  void aReceiverWaitsForAMessageOfItsType() {
    int request = a.call(IPC_GET, QUEUE, 0, 0).value() + (1 << Short.SIZE);
    returns(b.call(MESSAGE_SEND, request, b.storeText(Rig.word(10), "x"), 1), 0);
    blocks(a.call(MESSAGE_RECEIVE, request, Rig.word(0), 2));
    returns(b.call(MESSAGE_SEND, request, b.storeText(Rig.word(10), "y"), 2), 0);
    returns(a.resume(), 1);
    assertThat(a.load(Rig.word(0))).isEqualTo('y');
  }
}
