package weft.userland.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.userland.programs.Trial.Run;
import weft.userland.source.Source;

/** What a teacher shows with {@code run}: one flag changes, and the same program now fails. */
class MechanismsTest {
  private static final int SEEDS = 100;

  @ParameterizedTest
  @CsvSource({
    "lock-interrupts, cores 1, cores 2, BROKEN_REGION",
    "peterson, memory sc rounds 20, memory tso rounds 20, BROKEN_REGION",
    "monitor-buffer-if, monitor hoare, monitor mesa, ASSERTION",
  })
  void oneFlagBreaksIt(String name, String safe, String unsafe, String ending) {
    Trial trial = Trial.of(name);
    assertThat(trial.with(safe).seeds(SEEDS)).allMatch(Run::finished);
    assertThat(trial.with(unsafe).seeds(20)).extracting(Run::ending).contains(ending);
  }

  @ParameterizedTest
  @CsvSource({
    "peterson-fenced, memory tso rounds 20",
    "lock-sleep-guard, cores 4",
    "monitor-buffer, monitor mesa spurious on",
    "monitor-queue, monitor mesa spurious on",
    "monitor-notify-all, cores 1",
  })
  void theMendedProgramSurvivesTheFlag(String name, String settings) {
    assertThat(Trial.of(name).with(settings).seeds(SEEDS)).allMatch(Run::finished);
  }

  @Test
  void turningInterruptsOffNeedsThePrivilege() {
    String text = Trial.source("lock-interrupts").text().replace("\n.privileged\n", "\n");
    Run run = Trial.of(Source.of("plain.asm", text), Map.of()).with("cores 1").run(1);
    assertThat(run.ending()).isEqualTo("PRIVILEGED_INSTRUCTION");
  }

  @Test
  void inheritanceCuresThePriorityInversion() {
    Trial trial = Trial.of("priority-inversion");
    for (Run run : trial.seeds(20)) {
      assertThat(run.output()).containsSubsequence("medium has finished", "high has the lock");
      assertThat(cyclesWaited(run)).isGreaterThan(2000);
    }
    for (Run run : trial.with("inherit on").seeds(20)) {
      assertThat(run.output()).containsSubsequence("high has the lock", "medium starts");
      assertThat(cyclesWaited(run)).isLessThan(500);
    }
  }

  @Test
  void theCounterEndsAsFourFiveOrSix() {
    Trial trial = Trial.of("race-counter");
    List<String> stored =
        trial.seeds(SEEDS).stream().map(run -> run.output().replaceAll("\\D", "")).toList();
    assertThat(stored).as("both loaded the 5").containsAnyOf("46", "64");
    assertThat(stored).as("one after the other").containsAnyOf("65", "45", "56", "54");
  }

  @ParameterizedTest
  @CsvSource({"race-xy, 3 5 13", "race-withdraw, 80 90"})
  void runsReachEveryOutcomeOfTheRace(String name, String outcomes) {
    assertThat(Trial.of(name).seeds(SEEDS))
        .extracting(run -> run.output().replaceAll("(?s).* (\\d+)\n", "$1"))
        .containsOnly(outcomes.split(" ", -1));
  }

  @Test
  void parentAndChildShuffleTheirCharacters() {
    String parent = "the parent writes this line";
    List<Run> runs = Trial.of("race-fork-output").seeds(20);
    assertThat(runs).anyMatch(run -> !run.output().contains(parent));
    assertThat(runs)
        .extracting(run -> run.output().replaceAll("[^a-z]", ""))
        .containsOnly(parent.replace(" ", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"message-passing", "shared-memory"})
  void theItemsReachTheOtherProcessInOrder(String name) {
    for (Run run : Trial.of(name).seeds(20)) {
      assertThat(run.linesWith("consumer"))
          .map(line -> line.replaceAll(".* item (\\d+).*", "$1"))
          .containsExactly("1", "2", "3", "4", "5");
    }
  }

  private static int cyclesWaited(Run run) {
    return Integer.parseInt(run.linesWith("cycles").get(0).replaceAll("\\D", ""));
  }
}
