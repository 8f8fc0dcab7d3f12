package weft.userland.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.userland.machine.Trial.assemble;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.kernel.Job;
import weft.kernel.Limits;
import weft.kernel.config.Settings;
import weft.kernel.exe.Image;
import weft.kernel.run.Runner;
import weft.kernel.run.Runner.Result;
import weft.kernel.run.WaitGraph;

/** The ways in which a run can go wrong, and what is said about each. */
class EndingsTest {
  private static Trial ends(String text, String settings, Result expected) {
    Trial trial = new Trial(assemble(text), settings, 1);
    assertThat(trial.run()).as(trial.output()).isEqualTo(expected);
    return trial;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "call main | stack overflow: main has used all 262144 words",
        "ret | empty stack: main reaches past the top",
        "div r1, r1, r0 | division by zero: main divides by zero",
        "ld r1, [r0] | null pointer: main uses address 0",
        "st [slots + r7], 1 | index out of bounds: main uses index 2 of slots, but only 0 to 1",
        "cli | privileged instruction: main uses cli or sti",
        "nop | bad jump: main runs past the last instruction"
      })
  void aFaultNamesItsLineAndCause(String instruction, String message) {
    Trial trial = ends(".word slots[2]\nmain: mov r7, 2\n" + instruction, "", Result.FAULT);
    assertThat(trial.output()).startsWith("test.asm:3: " + message);
  }

  @Test
  void touchingMemoryAfterHansensSignalIsAFault() {
    String text =
        ".word x\n.monitor m\n.cond c, m\nmain: menter m\nsignal c\nst [x], 1\nmleave m\nexit";
    assertThat(ends(text, "monitor hansen", Result.FAULT).output())
        .contains("uses x after its signal");
    ends(text, "monitor hoare", Result.FINISHED);
  }

  @Test
  void aDeadlockSaysWhoHoldsWhat() {
    String text =
        """
        .sem fork[2] = 1
        .thread diner, 2
        diner: p fork[r0]
               sleep 1000
               xor r1, r0, 1
               p fork[r1]
               exit
        """;
    assertThat(WaitGraph.of(ends(text, "", Result.DEADLOCK).job).circle())
        .map(node -> node.thread() + " " + node.describe() + " " + node.line())
        .containsExactly(
            "diner[0] holds fork[0], waits for fork[1] test.asm:6",
            "diner[1] holds fork[1], waits for fork[0] test.asm:6");
  }

  @Test
  void aDaemonMayStillWaitAtTheEnd() {
    ends(
        ".sem s = 0\n.daemon idle\n.thread main\nidle: p s\nmain: sleep 500\nexit",
        "",
        Result.FINISHED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nop", "yield", "call nothing", "st [other], 0", "tsl r2, [other]"})
  void busyWaitingThatNothingCanEndIsRecognized(String filler) {
    String text =
        """
        .word flag
        .word other
        .thread main, 3
        main:    %s
                 ld r1, [flag]
                 beq r1, 0, main
                 exit
        nothing: push r0
                 pop r0
                 ret
        """;
    ends(text.formatted(filler), "", Result.ENDLESS_SPIN);
  }

  @Test
  void aLoopThatCountsOnlyOnItsStackIsNoSpin() {
    String text =
        """
        main:  push 0
        again: pop r1
               add r1, r1, 1
               bge r1, 30000, done
               push r1
               mov r1, 0
               jmp again
        done:  exit
        """;
    ends(text, "", Result.FINISHED);
  }

  @Test
  void spinningForASleeperIsNoEndlessSpin() {
    String text =
        """
        .word flag
        .thread spinner
        .thread sleeper
        spinner: ld r1, [flag]
                 beq r1, 0, spinner
                 exit
        sleeper: sleep 100000
                 st [flag], 1
                 exit
        """;
    ends(text, "", Result.FINISHED);
  }

  @Test
  void aRunPausesForInput() {
    Trial trial = ends("main: sys read\nmov r1, a0\nprint r1\nexit", "", Result.NEEDS_INPUT);
    trial.kernel.keyboard().type(new byte[] {65});
    assertThat(trial.run()).isEqualTo(Result.FINISHED);
    assertThat(trial.output()).isEqualTo("65");
  }

  @Test
  void aForkBombWithInterruptsOffCanBeKilledAndTheMachineLivesOn() {
    Trial trial = new Trial(assemble(".privileged\nmain: cli\nbomb: sys fork\njmp bomb"), "", 1);
    trial.kernel.run(5000);
    assertThat(trial.kernel.processes().count()).isEqualTo(Limits.PROCESSES);
    trial.job.reap();
    Job next =
        trial.kernel.launch(Image.of(assemble("main: print \"alive\"\nexit"), Settings.DEFAULTS));
    assertThat(new Runner(next).run(100)).isEqualTo(Result.FINISHED);
    assertThat(trial.output()).isEqualTo("alive");
  }

  @Test
  void endlessAllocationMeetsItsLimit() {
    String text =
        """
        .word blocks
        main: st [blocks], r1
              add r1, r1, 1
              mov a0, 1
              sys alloc
              bne a0, 0, main
              exit
        """;
    assertThat(ends(text, "", Result.FINISHED).word("blocks"))
        .isEqualTo(Limits.HEAP_BLOCKS_PER_PROCESS);
  }
}
