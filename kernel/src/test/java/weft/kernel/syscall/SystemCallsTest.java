package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import weft.kernel.CallTables;
import weft.kernel.rig.Rig;

class SystemCallsTest {
  @Test
  void everyCallInTheTableHasARigTest() throws IOException {
    CallTables.assertEachHasARigTest("kernel", SystemCalls.STANDARD.all());
  }

  @Test
  void aNameOrNumberCanBeUsedOnce() {
    for (SystemCall clash :
        List.of(
            SystemCall.of(SemaphoreCalls.P.number(), "mine", "", call -> {}),
            SystemCall.of(1000, "p", "", call -> {}),
            SystemCall.of(1024, "mine", "", call -> {}))) {
      assertThatThrownBy(() -> Rig.boot("", clash)).isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void aCallOfOnesOwnRunsInTheRig() {
    SystemCall twice =
        SystemCall.of(
            1000, "twice number -> double", "", call -> call.returns(2 * call.argument(0)));
    assertThat(Rig.boot("", twice).thread("a").call(twice, 21).value()).isEqualTo(42);
  }
}
