package weft.userland.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.userland.asm.Programs.assemble;
import static weft.userland.asm.Programs.output;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.cpu.memory.Layout;
import weft.kernel.config.Settings;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.exe.Executable;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.userland.source.Source;

class SyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
      1 + 2 * 3 => 7
      (1 + 2) * 3 => 9
      10 - 3 - 2 => 5
      -7 / 2 => -3
      -7 % 2 => -1
      1 << 2 + 1 => 8
      -8 >> 1 => -4
      6&3^1|8 => 11
      ~N => -5
      - -N => 4
      0xFFFFFFFF => -1
      0b101 + 010 => 15
      -2147483648 => -2147483648
      'a' => 97
      ';' + '\\n' => 69
      '中' => 20013
      LATER => 8
      end - main => 20
      """)
  void expressions(String expression, int value) {
    String program =
        ".const N = 4 | main: mov r1, "
            + expression
            + " | exit | nop | nop | nop | end: | .const LATER = 2 * N";
    assertThat(assemble(program).instructionAt(Layout.CODE).immediate()).isEqualTo(value);
  }

  @Test
  void instructionsHaveTheirPublishedEncoding() {
    int[] code =
        assemble(
                ".word pad | .word a[4] | main: add r1, r2, r3 | st [a + r2 - 1], 7 | ld r0, [fp - 2] | bne a0, -1, main | sys p")
            .code();
    assertThat(code)
        .containsExactly(
            0x0003_2103,
            0,
            0,
            0,
            0xFFFF_2021,
            7,
            0x80_0001,
            4,
            0x000F_B020,
            0,
            -2,
            0,
            0x000F_8041,
            -1,
            0x4_0000,
            0,
            0x000F_F052,
            30,
            0,
            0);
  }

  @Test
  void keywordsTakeAnyCaseAndNamesMayBeMnemonics() {
    assertThat(
            output(
                ".WORD wait = 1 | .word Wait = 2 | main: p: v: LD R1, [wait] # one | Ld r2, [Wait] // two | PrintLn r1, r2 ; both | EXIT"))
        .isEqualTo("12\n");
  }

  @Test
  void namesAndStringsMayBeUnicode() {
    assertThat(output(".word 计数.a$1 = 3 | main: ld r1, [计数.a$1] | print \"值“;”= \", r1 | exit"))
        .isEqualTo("值“;”= 3");
  }

  @Test
  void pastedTypographyIsAccepted() {
    assertThat(output("main：\u00a0mov\u3000r1，５ – 2 ；注释 | print “a—b ”，r1 | exit"))
        .isEqualTo("a—b 3");
  }

  @Test
  void dataIsZeroedFilledOrListed() {
    Executable program =
        assemble(
            ".word a | .word b[2] = 7 | .word t[] = main, b + 1, s, m | .string s = \"é\" | .mutex m | main: exit");
    assertThat(program.data())
        .containsExactly(0, 7, 7, Layout.CODE, Layout.DATA + 2, Layout.CONSTANTS, 1);
    assertThat(program.constants()).containsExactly(0xC3, 0xA9, 0);
  }

  @Test
  void objectsGetHandlesInOrder() {
    assertThat(
            assemble(
                    ".cond c[2], m | .monitor m | .cond d | .event e | .mailbox b = 3 | main: exit")
                .objects())
        .extracting(object -> object.kind() + " " + object.name() + " " + object.value())
        .containsExactly(
            "CONDITION c[0] 3",
            "CONDITION c[1] 3",
            "MONITOR m 0",
            "CONDITION d 0",
            "EVENT e 0",
            "MAILBOX b 3");
  }

  @Test
  void threadsHaveDistinctNames() {
    assertThat(
            assemble(
                    ".thread f, 2 | .thread f, 1 | .daemon f | .thread g, 0 | .thread g | f: g: exit")
                .threads())
        .extracting(thread -> thread.name() + " " + thread.argument() + " " + thread.daemon())
        .containsExactly(
            "f[0] 0 false", "f[1] 1 false", "f#2[0] 0 false", "f#3 0 true", "g#2 0 false");
  }

  @Test
  void mainStartsBesideDaemons() {
    assertThat(assemble(".daemon f | f: main: exit").threads())
        .extracting(DeclaredThread::name)
        .containsExactly("main", "f");
  }

  @Test
  void optionsAreTheProgramsDefaults() {
    assertThat(
            assemble(
                    ".const N = 3 | .option spurious | .option Monitor MESA | .option cores N | main: exit")
                .options())
        .isEqualTo(Settings.of("cores 3 monitor mesa spurious on"));
  }

  @Test
  void definesOverrideConstantsAndShowInTheSizes() {
    Executable program =
        assemble(
            ".const N = 2 | .const LOW = -1 | .const M = N + 1 | .word a[M] | main: exit",
            Map.of("N", "0x10"));
    assertThat(program.data()).hasSize(17);
    assertThat(program.debug().sizes())
        .containsExactly(new DebugInfo.Size("N", 16), new DebugInfo.Size("LOW", -1));
  }

  @Test
  void everyInstructionOfAShorthandKnowsItsLine() {
    assertThat(assemble(".sem s = 1 | main: p s |  | exit").debug().lineOf())
        .containsExactly(2, 2, 4);
  }

  @Test
  void aLabelMayDecideAValueBeforeItIsPlaced() {
    assertThat(output("main: print 100 / (b - a) | a: nop | b: exit")).isEqualTo("25");
  }

  @Test
  void aNewSystemCallNeedsOnlyItsRow() {
    SystemCalls calls =
        SystemCalls.STANDARD.with(List.of(SystemCall.of(500, "twice x", "", call -> {})));
    Executable program =
        Assembler.assemble(Source.of("t.asm", "main: sys twice, 2"), Map.of(), calls);
    assertThat(new Disassembler(program, calls).source()).contains("mov a0, 2", "sys twice");
    assertThat(Disassembler.disassemble(program)).contains("sys 500");
  }
}
