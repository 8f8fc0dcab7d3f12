package weft.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.kernel.fault.Problem;
import weft.kernel.syscall.ErrorCode;
import weft.kernel.syscall.SystemCalls;

/** Holds the manual's tables to the code's. A call of one's own needs no row. */
class ManualTest {
  @Test
  void systemCalls() throws IOException {
    CallTables.assertInManual(
        "## The table", SystemCalls.STANDARD.all().stream().filter(call -> !call.isAdded()));
  }

  @Test
  void errorCodes() throws IOException {
    assertThat(CallTables.table("## Error codes"))
        .containsExactlyElementsOf(
            Stream.of(ErrorCode.values())
                .map(error -> CallTables.row("`" + error + "`", error.code(), error.meaning()))
                .toList());
  }

  @Test
  void faults() throws IOException {
    assertThat(CallTables.table("## Faults"))
        .map(line -> line.substring(2, line.indexOf(" | ")))
        .containsExactlyElementsOf(
            Stream.of(Problem.values()).filter(Problem::isFault).map(Problem::title).toList());
  }
}
