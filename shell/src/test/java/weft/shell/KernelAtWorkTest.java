package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** The kernel as the trace, the debugger, pcb and the statistics show it. */
class KernelAtWorkTest {
  private static final String HANDOVER =
      """
      .sem full = 0
      .thread taker
      .thread giver
      taker: p full
             exit
      giver: v full
             exit
      """;

  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void writePrograms() {
    weft = new Weft(folder).columns(200).file("handover.asm", HANDOVER);
  }

  private String trace(String arguments) {
    return weft.run("run " + arguments + " --trace-kernel").err().replaceAll(" +", " ");
  }

  private String debug(String arguments, String... lines) {
    Result result = weft.run("debug " + arguments, String.join("\n", lines) + "\n");
    assertThat(result.code()).as(result.all()).isZero();
    return result.out().replaceAll(" +", " ");
  }

  @Test
  void onOneCoreTheTimerWaitsForSti() {
    assertThat(trace("lock-interrupts --cores 1 --seed 1"))
        .containsSubsequence(
            "cli: interrupts are off on the only core",
            "enters cs",
            "the timer fires, but interrupts are off: it stays pending",
            "leaves cs",
            "sti: interrupts are on again, and one is pending",
            "trap: timer interrupt, which was pending until sti",
            "saves the registers in the PCB of worker[0]",
            "worker[0]: running -> ready queue",
            "scheduler rr picks worker[1], because",
            "loads the registers from the PCB of worker[1]",
            "finished");
  }

  @Test
  void onTwoCoresEachMasksOnlyItsOwn() {
    assertThat(trace("lock-interrupts --cores 2 --seed 2"))
        .containsSubsequence(
            "0 kernel TSL finds the kernel lock held by core 1: spins for 12 cycles",
            "1 kernel cli: interrupts are off on this core alone",
            "0 kernel TSL takes the kernel lock at last",
            "0 kernel cli: interrupts are off on this core alone",
            "7 0 23 enter cs",
            "1 23 enter cs",
            "mutual exclusion is broken");
  }

  @Test
  void aReplayShowsItsSwitchesAndInventsNoTimer() {
    weft.run("check lock-interrupts --cores 2 --save-schedule s");
    assertThat(trace("lock-interrupts --replay s"))
        .contains("0 kernel cli:", "1 kernel cli:", "is to step next")
        .doesNotContain("timer", "scheduler");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "priority-inversion --cores 1 --scheduler priority --inherit | inherited from a waiter",
        "philosophers --cores 1 --scheduler mlfq --quantum 3 | it is first on level 1",
        "philosophers --scheduler random | drawn by lot from 5 ready threads",
        "lock-interrupts -D N=1 --cores 1 | lets worker[0] go on, because nobody else is ready",
        "philosophers | sleeping -> ready queue"
      })
  void theSchedulerGivesItsReason(String arguments, String words) {
    assertThat(trace(arguments + " --seed 1 --max-steps 3000")).contains(words);
  }

  @Test
  void aFaultIsATrapThatTakesNoLock() {
    weft.file("zero.asm", "main: div r1, r1, r2\n exit\n");
    String trace = trace("zero.asm --seed 1");
    assertThat(trace.substring(trace.indexOf("trap: an instruction of main faults")))
        .contains("main: running -> ended")
        .doesNotContain("TSL");
  }

  @Test
  void theKernelsRowsLeaveTheProgramsAsTheyAre() {
    String arguments = "handover.asm --cores 1 --seed 1";
    List<String> plain =
        weft.run("run " + arguments + " --trace")
            .err()
            .lines()
            .filter(line -> line.contains("full"))
            .map(line -> line.replaceAll(".*  ", ""))
            .toList();
    assertThat(plain)
        .containsExactly("full has value -1, waits for full", "wakes taker, full has value 0");
    assertThat(trace(arguments))
        .containsSubsequence(
            plain.get(0),
            "taker: running -> wait queue for full",
            plain.get(1),
            "taker: wait queue for full -> ready queue");
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 60, 80})
  void everythingFitsTheWidth(int columns) {
    Weft narrow = weft.columns(columns);
    String shown =
        narrow.run("run handover.asm --seed 2 --trace-kernel --stats").err()
            + narrow
                .run("debug philosophers --seed 1 --trace-kernel", "step 9\npcb\nps\ncores\nsems\n")
                .out();
    assertThat(shown)
        .contains("PCB")
        .satisfies(text -> assertThat(text.lines()).allMatch(line -> line.length() <= columns));
  }

  @Test
  void theDebuggerStopsAtAnInterruptThatIsHeldAndAtItsTaking() {
    assertThat(
            debug(
                "lock-interrupts --cores 1 --seed 1",
                "step",
                "catch interrupt",
                "continue",
                "cores",
                "pcb",
                "continue",
                "pcb worker[0]",
                "reverse-continue",
                "reverse-continue"))
        .containsSubsequence(
            "core 0 holds a timer interrupt pending",
            "step 57",
            "off, timer pending",
            "used up; the timer's interrupt is pending",
            "saves the registers in the PCB of worker[0] (pc 0x40050)",
            "core 0 takes a timer interrupt",
            "| pc 0x40050",
            "ready queue -> *worker[0]*",
            "step 98",
            "holds a timer interrupt pending",
            "step 56");
  }

  @Test
  void theDebuggerStopsAtTrapsCallsAndSwitches() {
    assertThat(
            debug(
                "handover.asm --cores 1 --seed 1",
                "catch syscall V",
                "co",
                "sems",
                "goto 1",
                "delete",
                "break switch",
                "c",
                "pcb taker",
                "goto 1",
                "delete",
                "break trap",
                "c",
                "info breakpoints"))
        .containsSubsequence(
            "core 0 traps for the system call v",
            "full semaphore value 0",
            "catchpoint 2: core 0 switches to giver",
            "blocked: waits for full",
            "queue of full -> *taker*",
            "catchpoint 3: core 0 traps for the system call p",
            "catchpoint 3 at each entry into the kernel");
  }

  @Test
  void aLabelCalledTrapIsStillALabel() {
    weft.file("label.asm", "main: nop\ntrap: exit\n");
    assertThat(debug("label.asm", "break trap")).contains("breakpoint 1 at label.asm:2");
  }

  @Test
  void theUsersOwnInterruptIsToldToo() {
    assertThat(
            debug(
                "race-counter --cores 1 --seed 1",
                "step",
                "kernel",
                "interrupt",
                "kernel off",
                "step"))
        .containsSubsequence(
            "trap: timer interrupt",
            "producer: running -> ready queue",
            "returns to consumer",
            "without the kernel's rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "catch | this needs one of trap",
        "catch s | cannot catch 's'",
        "catch syscall pp | did you mean 'p'",
        "catch trap p | did not expect 'p'",
        "kernel maybe | 'kernel on' or",
        "pcb nobody | there are taker, giver",
        "ps all | did not expect 'all'"
      })
  void whatMakesNoSenseIsRefused(String command, String message) {
    Result result = weft.run("debug handover.asm", command + "\n");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @Test
  void pcbTellsThreadsOfOneNameApartByTheirPid() {
    weft.file("wait.asm", "main: sleep 10\n jmp main\n");
    Result result =
        weft.shell("run wait.asm &", "run wait.asm &", "pcb main", "pcb 2:main", "pcb 1", "pcb 7");
    assertThat(result.err()).contains("'main' could be 1:main, 2:main", "there is no process 7");
    assertThat(result.out().replaceAll(" +", " "))
        .containsSubsequence("| pid 2 |", "| pid 1 |", "(TCB) of main");
  }

  @Test
  void turnaroundIsAllOfAThreadsTimeAndResponseItsFirstWait() {
    JsonArray threads =
        weft.run("run handover.asm --cores 1 --seed 1 --stats --json")
            .json()
            .getAsJsonObject("stats")
            .getAsJsonArray("threads");
    for (JsonElement element : threads) {
      JsonObject thread = element.getAsJsonObject();
      assertThat(thread.get("turnaround").getAsLong())
          .isEqualTo(
              Stream.of("running", "ready", "blocked", "sleeping")
                  .mapToLong(key -> thread.get(key).getAsLong())
                  .sum());
    }
    JsonObject giver = threads.get(1).getAsJsonObject();
    assertThat(giver.get("response").getAsLong())
        .isPositive()
        .isEqualTo(giver.get("ready").getAsLong());
  }

  @Test
  void aThreadThatNeverEndsHasNoTurnaround() {
    weft.file("stuck.asm", ".sem s = 0\nmain: p s\n exit\n");
    assertThat(weft.run("run stuck.asm --stats").err()).containsPattern("main +0 +0 +-\n");
  }

  @Test
  void aThreadThatAnotherCoreKillsKeepsItsTime() {
    assertThat(weft.run("run lock-interrupts --cores 2 --seed 2 --stats --trace").err())
        .containsPattern("worker\\[1] +[5-9]\\d ")
        .contains("mutual exclusion is broken, is killed")
        .doesNotContain("leaves cs");
  }

  @Test
  void anInstructionThatFaultsSetsNoRegister() {
    weft.file("null.asm", "main: mov r1, 7\n ld r1, [r2]\n exit\n");
    assertThat(weft.run("run null.asm --trace").err() + trace("null.asm"))
        .doesNotContainPattern("\\[r2].*r1 = 7");
    assertThat(debug("null.asm --trace-kernel", "step 2", "step"))
        .containsSubsequence("an instruction of main faults", "null pointer, ends");
  }

  @Test
  void pcbShowsTheUrgentQueueFirst() {
    weft.file(
        "urgent.asm",
        ".monitor box\n.cond c, box\n.thread a\n.thread b\n.thread n\na: menter box\n wait c\n exit\nb: menter box\n signal c\n exit\nn: menter box\n exit\n");
    assertThat(
            debug(
                "urgent.asm --cores 1 --seed 1", "step a 2", "step b", "step n", "step b", "pcb b"))
        .contains("queue of box -> *b* -> n");
  }

  @Test
  void aPendingTickThatASwitchDropsIsToldSo() {
    weft.file("yield.asm", ".privileged\n.thread t, 2\nt: cli\n nop\n nop\n nop\n yield\n exit\n");
    assertThat(trace("yield.asm --cores 1 --quantum 2 --seed 1"))
        .containsSubsequence("it stays pending", "which drops the pending interrupt");
  }

  @Test
  void aRedirectionSparesJavaSourceAndWhatTheCommandWrites() {
    weft.file("Latch.java", "class Latch {}");
    assertThat(
            weft.shell("run handover.asm > Latch.java", "run handover.asm --html h.html > h.html")
                .err())
        .contains("it is a source file", "--html and > name the same file");
    assertThat(folder.resolve("Latch.java")).hasContent("class Latch {}");
  }

  @Test
  void topHasALaneForEachCore() {
    assertThat(weft.shell("run philosophers --rounds 0 &", "ps", "top").out())
        .containsPattern(
            "(?m)^  0 .* user +\\d+% kernel +[1-9]\\d?% spin +\\d+% int [1-9].*\n  1 ");
  }
}
