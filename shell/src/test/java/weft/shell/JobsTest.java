package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.testing.Result;
import weft.shell.testing.Samples;
import weft.shell.testing.Weft;
import weft.views.run.JobTable;

/** Jobs in a script: their names, and those that stay after a deadlock. */
class JobsTest {
  private Weft weft;

  @BeforeEach
  void writeSamples(@TempDir Path folder) {
    weft = Samples.in(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run dead.asm", "run dead.asm &"})
  void aDeadlockedJobStaysUntilItIsKilled(String start) {
    Result result = weft.shell(start, "wait", "wait 1", "jobs", "ps", "sems", "pcb main");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out())
        .containsPattern("\\[1] +deadlocked +dead.asm +2 steps")
        .containsPattern("1 +dead +main +blocked +never +dead.asm:2")
        .containsPattern("1 +never +semaphore +value -1 +main")
        .contains("thread control block (TCB) of main");
    assertThat(result.err()).containsOnlyOnce("deadlock after");
    for (String end : List.of("kill 1", "kill %1", "kill dead", "kill %%", "reboot")) {
      Result killed = weft.shell(start, end, "jobs", "ps");
      assertThat(killed.out()).as(end).doesNotContain("dead");
      assertThat(killed.code()).isEqualTo(1);
    }
  }

  @Test
  void anEndlessSpinStaysTooAndAFaultDoesNot() {
    assertThat(weft.shell("run divide.asm", "run spin.asm", "jobs").out())
        .matches("\\[1] +spins for ever +spin.asm .*\n");
  }

  @Test
  void laterRunsAreAsIfItWereGone() {
    String[] rest = {
      "run barber --seed 5 --json",
      "run tunnel --cores 1",
      "set scheduler mlfq",
      "run count.asm &",
      "run barber &",
      "wait 2",
      "kill 1",
      "run hello.asm"
    };
    for (String[] start :
        List.of(
            new String[] {"run dead.asm"},
            new String[] {"run dead.asm &", "wait"},
            new String[] {"run stuck.asm &", "run dead.asm", "run barber", "kill stuck"})) {
      String script = String.join("\n", start) + "\n";
      assertThat(weft.shell(script + String.join("\n", rest)))
          .isEqualTo(weft.shell(script + "kill dead\n" + String.join("\n", rest)));
    }
  }

  @Test
  void itGetsALetterWhenItsPidIsUsedAgain() {
    String before = "run dead.asm\nrun dead.asm --cores 1\nset cores 3\nrun count.asm &";
    assertThat(weft.shell(before, "jobs").out())
        .matches("\\[a] +deadlocked .*\n\\[b] +deadlocked .*\n\\[1] +running +count.asm .*\n");
    assertThat(weft.shell(before, "ps").out())
        .matches("(?s)\\[a] dead.asm: deadlocked.*\\[b] dead.asm.*\\[1] count.asm: running.*");
    assertThat(weft.shell(before, "cores %b").out()).contains("\n0 ").doesNotContain("\n1 ");
    assertThat(weft.shell(before, "pcb main %a").out()).contains("never");
    assertThat(weft.shell(before, "pcb main").out()).contains("count.asm").doesNotContain("never");
    assertThat(weft.shell(before, "kill 1 %a", "jobs").out()).matches("\\[b] .*\n");
    assertThat(weft.shell("run dead.asm", "run hello.asm", "kill 1", "jobs").out())
        .isEqualTo("hello\n");
  }

  @Test
  void oneThatSharedTheMachineStaysWithoutTheOthers() {
    Result result = weft.shell("run count.asm &", "run dead.asm", "sems 2", "ps 2", "pcb 2");
    assertThat(result.out())
        .containsPattern("2 +never +semaphore +value -1 +main")
        .containsPattern("2 +dead +main +blocked")
        .doesNotContain("count");
    assertThat(weft.shell("run count.asm &", "run dead.asm", "kill 2", "jobs").out())
        .matches("\\[1] +running .*\n");
  }

  @Test
  void aReplayedDeadlockStays() {
    Result result =
        weft.shell("check dead.asm --save-schedule s", "run dead.asm --replay s", "jobs > jobs");
    assertThat(result.code()).as(result.err()).isEqualTo(1);
    assertThat(weft.folder().resolve("jobs")).content().contains("deadlocked");
  }

  @Test
  void onlyTheNewestAreKept() {
    List<String> lines =
        new ArrayList<>(Collections.nCopies(JobTable.MOST_KEPT + 30, "run dead.asm"));
    lines.add("jobs");
    assertThat(weft.shell(lines.toArray(new String[0])).out()).hasLineCount(JobTable.MOST_KEPT);
  }

  @Test
  void fgGivesAJobTheKeyboard() {
    for (String line : List.of("fg", "fg 1", "fg %echo", "%1")) {
      Result result = weft.shell("run echo.asm &", "jobs", line, "A", "jobs");
      assertThat(result.out()).matches("\\[1] +waits for input .*\nread 65\n");
      assertThat(result.err()).contains("\nfinished after");
    }
  }

  @Test
  void whatCannotGoOnSaysWhy() {
    assertThat(weft.shell("fg").err()).contains("there is no job; 'run PROG &'");
    assertThat(weft.shell("bg %7").err()).contains("there is no job %7; 'jobs'");
    assertThat(weft.shell("run hello.asm", "fg 1").err()).contains("1 has ended");
    assertThat(weft.shell("run dead.asm", "fg").err()).contains("stuck for good", "'kill 1'");
  }
}
