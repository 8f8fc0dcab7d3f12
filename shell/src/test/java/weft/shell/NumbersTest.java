package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Weft;

/** Floating point, bit-fields and thread-local variables are shown as the program has them. */
class NumbersTest {
  private final Weft weft =
      new Weft(Path.of("src/test/resources/samples/programs").toAbsolutePath());

  @Test
  void aTraceAndJsonShowNumbers() {
    assertThat(weft.run("run weights.c --seed 1 --trace --memory tso").all())
        .contains(
            "total is 0, total = 0.1 (buffered)", "state.{full, level} = {1, -2}", "calls = 5");
    assertThat(weft.run("run weights.c --seed 1 --json").out())
        .contains(
            "\"total\":0.1", "\"scale\":[0.1,\"inf\"]", "\"state\":{\"full\":1,\"level\":-2}");
  }

  @Test
  void theDebuggerShowsAndWatchesThem() {
    String commands =
        "break 7\nrun\nprint weight * 5 + 1\nprint calls\nprint state\nwatch total\nwatch weight\ncontinue\ncontinue\n";
    assertThat(weft.run("debug weights.c --seed 1", commands).all())
        .contains(
            "weight * 5 + 1 = 1.5",
            "calls = 4",
            "state = {full = 1, level = -3}",
            "total from 0 to 0.1",
            "weight from 0.1 to 0.05");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
      total >= 0 && -total * 10 >= -1 && (int) total == 0 && scale[0] > .1 @ 0 @ holds
      total < 1e-2 @ 1 @ total = 0.1
      !total @ 1 @ total = 0.1
      state.level < -2 @ 1 @ state.{full, level} = {1, -2}
      total % 2 @ 2 @ needs whole numbers
      """)
  void anInvariantComputesWithThem(String invariant, int code, String words) {
    var result = weft.run("check weights.c --invariant '" + invariant + "'");
    assertThat(result.code()).as(result.all()).isEqualTo(code);
    assertThat(result.all()).contains(words);
  }

  @Test
  void aStoredExecutableKeepsItsNumbersItsGapsAndItsMarks() {
    assertThat(weft.run("run ../format-3/weights.weft --json").out())
        .contains("\"total\":0.1", "\"level\":-2");
    assertThat(weft.run("run ../format-3/weights.weft -- far").all())
        .contains("past the end of scale", "warning (unset)");
  }
}
