package weft.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import weft.kernel.CallTables;
import weft.kernel.Subsystem;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;

class RuntimeSubsystemTest {
  private final List<SystemCall> calls = new RuntimeSubsystem().calls();

  @Test
  void itsCallsAreInTheStandardTableUnderTheNumbersKeptForIt() {
    assertThat(SystemCalls.STANDARD.all())
        .filteredOn(call -> Subsystem.owns(call.number()))
        .containsExactlyInAnyOrderElementsOf(calls);
  }

  @Test
  void theManualListsThem() throws IOException {
    CallTables.assertInManual(
        "## The runtime's calls",
        calls.stream().sorted(Comparator.comparingInt(SystemCall::number)));
  }

  @Test
  void eachHasARigTest() throws IOException {
    CallTables.assertEachHasARigTest("runtime", calls);
  }
}
