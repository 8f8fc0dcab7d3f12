package weft.userland.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static weft.userland.asm.Programs.assemble;
import static weft.userland.asm.Programs.errors;

import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.kernel.Limits;
import weft.userland.source.Diagnostic;

class ErrorTest {
  private static final String DECLARATIONS =
      " | .word counter | .word buffer[4] | .sem full = 0 | .sem fork[2] = 1 | main: exit";

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      mvo r1, 1 => 1 => did you mean 'mov'?
      ld r1, [countre] => 9 => did you mean 'counter'?
      ld r1, [Counter] => 9 => did you mean 'counter'?
      sys thread_jion => 5 => did you mean 'thread_join'?
      send r1, 2 => 1 => write 'sys send'
      .semaphore x = 1 | p x => 1 => did you mean '.sem'?
      again add r1, r1, 1 | jmp again => 1 => write 'again:'
      mov r8, 1 => 5 => no register 'r8'
      add r1, 1 => 9 => it is written: add rd, ra, x
      mov r1 2 => 8 => expected ','
      mov r1, 2, 3 => 10 => expected the end of the line
      mov r1, r2 + 1 => 9 => cannot compute this from a register
      mov r1, fork[r2] => 9 => cannot compute this from a register
      p fork[r1 + 1] => 8 => cannot compute this from a register
      ld r1, [r2 + r3] => 12 => cannot compute this from a register
      add r1, r1, [counter] => 13 => load the word into a register first
      ld r1, counter => 8 => square brackets
      ld r1, [buffer[r2]] => 9 => [buffer + index]
      ld r1, [buffer + 4] => 9 => index 4 is outside 'buffer'
      ld r1, [counter + 1] => 9 => declare one as .word counter[N]
      ld r1, [buffer + r2 + 2048] => 9 => add it to the register first
      ld r1, [full] => 9 => lives in the kernel
      p fork[2] => 8 => index 2 is outside 'fork'
      p full + 1 => 3 => outside 'full'
      p fork => 3 => needs an index
      p counter => 3 => 'counter' is a word of memory
      wait full => 6 => a semaphore takes: p, v
      jmp counter => 5 => a label is needed
      assert r1 <= counter => 14 => ld r2, [counter]
      add r1, counter, 1 => 9 => load it into a register first: ld r1, [counter]
      add r1, counter, r1 => 9 => ld r2, [counter]
      add r1, [counter], 1 => 9 => ld r1, [counter]
      add r1, buffer[r3], 1 => 9 => ld r1, [buffer + r3]
      mov r1, buffer[2] => 9 => ld r1, [buffer + 2]
      beq r1, [buffer + 1], main => 9 => ld r2, [buffer + 1]
      beq counter, 0, main => 5 => ld r1, [counter]
      add counter, counter, 1 => 5 => 'ld r1, [counter]', and store it with 'st [counter], r1'
      mov [counter], 1 => 5 => st [counter], r1
      choose counter, 2 => 8 => st [counter], r1
      st counter, r1 => 4 => write [counter]
      p fork[counter] => 8 => ld r1, [counter]
      println counter => 9 => ld r1, [counter]
      assert r1 = 1 => 11 => the comparisons are
      assert r1 ≤ 1 => 11 => write <=
      sys p, full, 1 => 14 => the call takes semaphore
      here: print "oops | jmp here => 13 => never closed
      print "a” => 7 => never closed
      print "\\q" => 8 => no escape \\q
      print 'ab' => 7 => double quotes
      mov r1, 2147483648 => 9 => does not fit
      mov r1, 0x100000000 => 9 => does not fit
      mov r1, 1.5 => 9 => not a whole number
      mov r1, 1 / 0 => 11 => divides by zero
      .const A = A + 1 | mov r1, A => 8 => by means of itself
      a1: nop => 1 => is a register
      .word r1 => 7 => is a register
      .word a[0] | ld r1, [a] => 9 => at least 1 element
      .word a[main] => 9 => a size must be a constant
      .word a[3] = 1, 2 => 18 => has 3 elements, but 2 values
      .word a = 1, 2 => 14 => no room
      .sem s => 7 => .sem name = x
      .sem s = -1 => 10 => cannot start below 0
      .cond c, full => 10 => a monitor is needed
      .thread counter => 9 => starts at a label
      .thread main, -1 => 15 => cannot be -1
      .option monitr mesa => 9 => did you mean 'monitor'?
      .option monitor messa => 17 => did you mean 'mesa'?
      .option cores 65 => 15 => from 1 to 64
      """)
  void aMistakeGivesOneMessageAtItsColumn(String line, int column, String words) {
    assertThat(errors(line + DECLARATIONS))
        .singleElement()
        .satisfies(
            error ->
                assertThat(error.render())
                    .startsWith("test.asm:1:" + column + ": error: ")
                    .contains(words));
  }

  @Test
  void allErrorsComeAtOnceInLineOrder() {
    assertThat(
            errors(
                "main: jmp nowhere | .word a[0] | main: | .thread 5 | mov r1, @ | .const N = 1 / 0"))
        .extracting(Diagnostic::line)
        .containsExactly(1, 2, 3, 4, 5, 6);
  }

  @Test
  void aProgramNeedsAThread() {
    assertThat(errors("").get(0).render()).contains("starts no thread", "main:");
    assertThat(errors(".thread f, 0 | .daemon f | f: exit").get(0).render())
        .contains("but daemons");
  }

  @Test
  void aBadDefineIsNamed() {
    String program = ".const READERS = 2 | main: exit";
    assertThatThrownBy(() -> assemble(program, Map.of("READER", "3")))
        .hasMessageContainingAll("-D READER", "did you mean 'READERS'?");
    assertThatThrownBy(() -> assemble(program, Map.of("READERS", "3x")))
        .hasMessageContainingAll("-D READERS=3x", "not a whole number");
  }

  @Test
  void aLimitItselfIsAllowed() {
    int deep = AssemblyLimits.NESTING;
    assertThat(
            Programs.output("main: print " + "(".repeat(deep) + "7" + ")".repeat(deep) + " | exit"))
        .isEqualTo("7");
    String longest = "x".repeat(Limits.TEXT_BYTES);
    assertThat(Programs.output("main: print \"" + longest + "\" | exit")).isEqualTo(longest);
    assertLimit("main: println \"" + longest + "\"", Limits.TEXT_BYTES);
  }

  @Test
  void eachLimitIsStated() {
    assertLimit("\n".repeat(AssemblyLimits.LINES + 1), AssemblyLimits.LINES);
    assertLimit(" ".repeat(AssemblyLimits.CHARACTERS + 1), AssemblyLimits.CHARACTERS);
    assertLimit("main: push " + "(".repeat(100_000), AssemblyLimits.NESTING);
    assertLimit("main: push " + "-".repeat(100_000), AssemblyLimits.NESTING);
    assertLimit("x".repeat(1000) + ":", AssemblyLimits.NAME_LENGTH);
    assertLimit("main: .word a[0x7FFFFFFF]", AssemblyLimits.DATA_WORDS);
    assertLimit("main: .mutex m[0x7FFFFFFF]", Limits.HANDLES_PER_PROCESS);
    assertLimit("main: .thread main, 0x7FFFFFFF", Limits.THREADS);
    assertLimit("main: print r1" + ", r1".repeat(1000), AssemblyLimits.PRINTED_REGISTERS);
    assertLimit(("print r1" + ",r1".repeat(249) + "\n").repeat(1200), AssemblyLimits.INSTRUCTIONS);
    assertLimit(
        ".string s = \"" + "x".repeat(AssemblyLimits.STRING_BYTES) + "\"",
        AssemblyLimits.STRING_BYTES);
    assertLimit(
        ".string s = \"" + "x".repeat(50_000) + "\" | main:" + " | print s".repeat(100),
        AssemblyLimits.STRING_BYTES);
    assertLimit(numbered("n%d:\n", AssemblyLimits.NAMES + 1), AssemblyLimits.NAMES);
    assertThat(errors("oops\n".repeat(1000))).hasSize(AssemblyLimits.ERRORS + 1);
  }

  @Test
  void aLongChainOfConstantsIsWorkedOutOnce() {
    String chain = ".const c0 = 1\n" + numbered(".const c%2$d = c%1$d + c%1$d - c%1$d + 1\n", 1000);
    assertThat(assemble(chain + ".word w = c1000 | main: exit").data()).containsExactly(1001);
  }

  private static String numbered(String pattern, int count) {
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < count; index++) {
      text.append(String.format(Locale.ROOT, pattern, index, index + 1));
    }
    return text.toString();
  }

  private static void assertLimit(String program, int limit) {
    assertThat(errors(program))
        .singleElement()
        .satisfies(error -> assertThat(error.message()).contains(" " + limit));
  }
}
