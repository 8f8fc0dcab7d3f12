package course;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.sync.Semaphore;
import weft.kernel.syscall.ObjectCalls;
import weft.kernel.syscall.SemaphoreCalls;
import weft.kernel.syscall.SystemCall;

class QueueLengthTest {
  private static final SystemCall QUEUE_LENGTH =
      SystemCall.of(
          600,
          "queue_length semaphore -> count",
          "how many threads wait on a semaphore",
          call -> call.returns(call.object(0, Semaphore.class).waiters().size()));

  @Test
  void countsTheThreadsThatWait() {
    Rig rig = Rig.boot("cores 1", QUEUE_LENGTH);
    RigThread watcher = rig.thread("watcher");
    RigThread waiter = rig.thread("waiter");
    int semaphore = watcher.call(ObjectCalls.SEM_CREATE, 0).value();
    assertEquals(0, watcher.call(QUEUE_LENGTH, semaphore).value());

    assertTrue(waiter.call(SemaphoreCalls.P, semaphore).blocked());
    assertEquals(1, watcher.call(QUEUE_LENGTH, semaphore).value());
  }
}
