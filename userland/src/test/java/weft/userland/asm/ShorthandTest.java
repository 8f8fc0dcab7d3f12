package weft.userland.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.userland.asm.Programs.instructions;
import static weft.userland.asm.Programs.output;
import static weft.userland.asm.Programs.run;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.cpu.memory.Layout;
import weft.kernel.run.Runner;

class ShorthandTest {
  @Test
  void printHasTheShapeThatTheCheckerKnows() {
    assertThat(instructions("main: println r1, \"x\", 5, a0"))
        .containsExactly(
            "push a0", "push r1", "mov a0, text0", "mov a1, 2", "sys print", "add sp, sp, 2");
  }

  @Test
  void printFoldsConstantsAndKeepsPercentSigns() {
    assertThat(
            output(
                ".string s = \"%s\" | main: mov a0, 1 | mov a1, 2 | print \"100%d \", a1, a0, -3, s | println | exit"))
        .isEqualTo("100%d 21-3%s\n");
  }

  @Test
  void printShowsTheStackPointerAsItWas() {
    assertThat(output("main: print sp, \" \", sp | exit"))
        .isEqualTo(Layout.stackTop(1) + " " + Layout.stackTop(1));
  }

  @Test
  void objectsAreLoadedByHandleAndIndexesAreChecked() {
    assertThat(
            instructions(
                ".mutex m | .region cs[3] | main: enter cs[2] | enter cs[r1], r2 | lock r3"))
        .containsExactly(
            "mov a0, cs[2]",
            "mov a1, 0x80000000",
            "sys enter",
            "chk r1, 3",
            "add a0, r1, 2",
            "mov a1, r2",
            "sys enter",
            "mov a0, r3",
            "sys lock");
  }

  @Test
  void argumentsArriveWhicheverRegistersTheyComeFrom() {
    Map<String, Integer> values =
        new TreeMap<>(
            Map.of(
                "a0", 0, "a1", 1, "a2", 2, "r1", 7, "9", 9, "box[a0]", 11, "box[a1]", 12, "box[a2]",
                13));
    for (String x : values.keySet()) {
      for (String y : values.keySet()) {
        for (String z : values.keySet()) {
          // Call 9 is yield, which leaves the three registers alone.
          String program =
              ".mutex pad[10] | .mailbox box[3] = 1 | main: mov a1, 1 | mov a2, 2 | mov r1, 7 | sys 9, %s, %s, %s | print a0, \" \", a1, \" \", a2 | exit"
                  .formatted(x, y, z);
          assertThat(output(program))
              .as(program)
              .isEqualTo(values.get(x) + " " + values.get(y) + " " + values.get(z));
        }
      }
    }
  }

  @Test
  void resultsLandInTheirRegister() {
    assertThat(
            output(
                ".monitor m | .cond c, m | main: mov r1, 9 | mov r2, 9 | menter m | waiters r1, c | mleave m | choose r2, 1 | print r1, r2 | exit"))
        .isEqualTo("00");
  }

  @ParameterizedTest
  @CsvSource({"==,010", "!=,101", "<,100", "<=,110", ">,001", ">=,011"})
  void assertComparesRegistersAndConstantsEitherWayRound(String comparison, String truths) {
    for (int left = 0; left < 3; left++) {
      for (String sides : List.of("a1 %s a0", "a1 %s 1", left + " %s a0", left + " %s 1")) {
        String program =
            "main: mov a1, "
                + left
                + " | mov a0, 1 | assert "
                + sides.formatted(comparison)
                + " | exit";
        assertThat(run(program).result())
            .as(program)
            .isEqualTo(
                truths.charAt(left) == '1' ? Runner.Result.FINISHED : Runner.Result.VIOLATION);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      assert r1 <= 7 % 4 ; why => r1 <= 7 % 4 (r1 = 5)
      assert a0 == r1, "100% 错" => 100% 错 (a0 = 6, r1 = 5)
      ld r2, [a + r1] => uses index 5 of a, but only 0 to 4 exist
      st [r1 + a - 6], 1 => uses index -1 of a
      tsl r2, [one + r1] => uses index 5 of one
      p s[r1] => only 0 to 4 exist
      """)
  void failuresSayWhatWentWrong(String line, String message) {
    assertThat(
            run(".word one | .word a[5] | .sem s[5] = 1 | .sem t = 1 | main: mov r1, 5 | mov a0, 6 | "
                    + line
                    + " | exit")
                .failure())
        .startsWith("test.asm:7")
        .contains(message);
  }

  @Test
  void aProgramThatUsesEverythingRuns() {
    assertThat(output(Programs.EVERYTHING).lines()).hasSize(3);
  }
}
