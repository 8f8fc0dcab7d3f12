package weft.userland.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.kernel.run.WaitGraph;
import weft.userland.programs.Trial.Run;

/** The classic problems finish, and are not safe merely because one thread runs at a time. */
class FiveProblemsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void everyItemIsConsumedOnce(int cores) {
    for (Run run : finishedRuns("producer-consumer", cores)) {
      assertThat(itemsTaken(run)).as("%s", run).containsExactly(1, 2, 3, 4);
    }
  }

  @Test
  void unequalNumbersOfProducersAndConsumersShareAllItems() {
    Map<String, String> sizes = Map.of("PRODUCERS", "5", "CONSUMERS", "3", "ITEMS", "4");
    for (Run run : Trial.of(Trial.source("producer-consumer"), sizes).seeds(10)) {
      assertThat(run).matches(Run::finished);
      assertThat(itemsTaken(run)).isEqualTo(IntStream.rangeClosed(1, 20).boxed().toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void readersOverlap(int cores) {
    assertThat(finishedRuns("readers-writers", cores))
        .allMatch(run -> run.linesWith("stops reading").size() == 9)
        .allMatch(run -> run.linesWith("stops writing").size() == 6)
        .anyMatch(run -> run.mostInside() == 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void twoPhilosophersEatAtOnce(int cores) {
    assertThat(finishedRuns("philosophers", cores))
        .allMatch(run -> run.linesWith("eats").size() == 15)
        .anyMatch(run -> run.mostInside() == 4, "four forks in use");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void aCustomerIsServedOrTurnedAway(int cores) {
    assertThat(finishedRuns("barber", cores))
        .allMatch(run -> run.linesWith("haircut").size() + run.linesWith("goes away").size() == 12)
        .allMatch(run -> run.mostInside() == 1)
        .anyMatch(run -> !run.linesWith("goes away").isEmpty());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void carsShareTheTunnel(int cores) {
    assertThat(finishedRuns("tunnel", cores))
        .allMatch(run -> run.linesWith("comes out").size() == 12)
        .anyMatch(run -> run.mostInside() == 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "readers-writers-writer-priority",
        "readers-writers-improved",
        "readers-writers-fair",
        "tunnel-fair"
      })
  void theOtherSolutionsShareToo(String name) {
    assertThat(Trial.of(name).seeds(20)).anyMatch(run -> run.mostInside() > 1);
  }

  @Test
  void theNaivePhilosophersWaitInACircleOfFive() {
    assertThat(Trial.of("philosophers-naive").seeds(20))
        .filteredOn(run -> !run.finished())
        .isNotEmpty()
        .allSatisfy(run -> assertThat(WaitGraph.of(run.job()).circle()).hasSize(5));
  }

  private static List<Run> finishedRuns(String name, int cores) {
    List<Run> runs = Trial.of(name).with("cores " + cores).seeds(200);
    assertThat(runs).allMatch(Run::finished);
    return runs;
  }

  private static List<Integer> itemsTaken(Run run) {
    return run.linesWith("takes item").stream()
        .map(line -> Integer.valueOf(line.replaceAll(".* item (\\d+) .*", "$1")))
        .sorted()
        .toList();
  }
}
