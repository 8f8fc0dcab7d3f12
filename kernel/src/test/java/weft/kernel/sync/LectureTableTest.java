package weft.kernel.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.syscall.SemaphoreCalls.P;
import static weft.kernel.syscall.SemaphoreCalls.V;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.syscall.ObjectCalls;

class LectureTableTest {
  @Test
  void threeThreadsShareTwoUnits() {
    Rig rig = Rig.boot("cores 1");
    RigThread a = rig.thread("a");
    RigThread b = rig.thread("b");
    RigThread c = rig.thread("c");
    int handle = a.call(ObjectCalls.SEM_CREATE, 2).value();
    Semaphore semaphore = a.object(handle, Semaphore.class);
    List<Integer> values = new ArrayList<>(List.of(semaphore.value()));

    for (RigThread thread : List.of(a, b, c)) {
      thread.call(P, handle);
      values.add(semaphore.value());
    }
    assertThat(a.waiters(handle)).containsExactly(c);
    assertThat(rig.unsavedFields()).isEmpty();
    for (RigThread thread : List.of(a, b, c)) {
      thread.call(V, handle);
      values.add(semaphore.value());
    }

    assertThat(values).containsExactly(2, 1, 0, -1, 0, 1, 2);
  }
}
