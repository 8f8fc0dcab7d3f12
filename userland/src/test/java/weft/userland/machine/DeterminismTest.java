package weft.userland.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import weft.cpu.chance.Choice;
import weft.kernel.Job;
import weft.kernel.event.Level;
import weft.kernel.replay.Move;
import weft.kernel.replay.Recorder;
import weft.kernel.replay.Replay;
import weft.kernel.rig.Audit;
import weft.kernel.state.Snapshot;

@PropertyDefaults(tries = 80, shrinking = ShrinkingMode.OFF)
class DeterminismTest {
  @Provide
  Arbitrary<Workload> workloads() {
    return Workload.any();
  }

  private static Trial finished(Trial trial) {
    assertThat(trial.kernel.run(Trial.ENOUGH)).as("still moving").isFalse();
    assertThat(trial.job.status()).isEqualTo(Job.Status.ENDED);
    return trial;
  }

  private static void assertSameEnd(Trial actual, Trial expected) {
    assertThat(actual.output()).isEqualTo(expected.output());
    Snapshot reached = Snapshot.of(actual.kernel);
    assertThat(reached.state()).isEqualTo(Snapshot.of(expected.kernel).state());
    assertThat(reached.counters()).isEqualTo(Snapshot.of(expected.kernel).counters());
  }

  @Property(seed = "1")
  void aRunIsTheSameHoweverItIsCutAndWhoeverListens(@ForAll("workloads") Workload workload) {
    Trial whole = workload.launch();
    List<String> expected = whole.trace(Level.KERNEL);
    finished(whole);

    Trial cut = workload.launch();
    List<String> heard = cut.trace(Level.KERNEL);
    Random random = new Random(workload.seed());
    Recorder eavesdropper = new Recorder();
    while (cut.kernel.run(1 + random.nextInt(12))) {
      cut.kernel.events().stopListening(eavesdropper);
      if (random.nextBoolean()) {
        cut.kernel.events().listen(Level.INSTRUCTION, eavesdropper);
      }
    }
    assertThat(heard).isEqualTo(expected);
    assertSameEnd(cut, whole);
    assertSameEnd(finished(workload.launch()), whole);
  }

  @Property(seed = "2")
  void aSaveRestoredIntoANewMachineGivesTheSameRestOfTheRun(
      @ForAll("workloads") Workload workload) {
    long length = finished(workload.launch()).kernel.machine().instructions();
    Trial original = workload.launch();
    original.kernel.run(new Random(workload.seed()).nextLong(length));
    Snapshot saved = Snapshot.of(original.kernel);

    Trial copy = new Trial(workload.program(), workload.settings(), workload.seed() + 1);
    saved.restoreInto(copy.kernel);
    assertThat(Audit.differences(original.kernel, copy.kernel)).isEmpty();

    List<String> expected = original.trace(Level.INSTRUCTION);
    List<String> heard = copy.trace(Level.INSTRUCTION);
    finished(original);
    finished(copy);
    assertThat(heard).isNotEmpty().isEqualTo(expected);

    heard.clear();
    saved.restoreInto(copy.kernel);
    finished(copy);
    assertThat(heard).as("after going back in the same machine").isEqualTo(expected);
  }

  @Property(seed = "3", tries = 200)
  void aRecordedScheduleReplaysToTheSameOutputAndMemory(@ForAll("workloads") Workload workload) {
    Trial original = workload.launch();
    Recorder recorder = new Recorder();
    original.kernel.events().listen(Level.INSTRUCTION, recorder);
    finished(original);

    Replay replay = new Replay(recorder.schedule());
    Trial again = new Trial(workload.program(), workload.settings() + " scheduler rr", replay);
    while (!replay.isOver()) {
      replay.advance(again.kernel);
    }
    assertThat(again.job.status()).isEqualTo(Job.Status.ENDED);
    assertThat(again.output()).isEqualTo(original.output());
    assertThat(again.globals()).isEqualTo(original.globals());
  }

  /** The properties above mean little unless the workloads make every kind of move and choice. */
  @Test
  void theWorkloadsLeaveEverythingToChance() {
    Set<Object> seen = new HashSet<>();
    Random random = new Random(1);
    RandomGenerator<Workload> workloads = Workload.any().generator(1);
    for (int count = 0; count < 100; count++) {
      Trial trial = workloads.next(random).value().launch();
      Recorder recorder = new Recorder();
      trial.kernel.events().listen(Level.INSTRUCTION, recorder);
      finished(trial);
      recorder.schedule().moves().forEach(move -> seen.add(move.kind()));
      recorder.schedule().answers().forEach(answer -> seen.add(answer.choice()));
    }
    assertThat(seen)
        .containsAll(List.of(Move.Kind.values()))
        // Whether to go on is asked only at a failure, and is never left to chance.
        .containsAll(
            Stream.of(Choice.values())
                .filter(choice -> choice.shapesStep() && choice != Choice.GO_ON)
                .toList());
  }

  @Property(seed = "4", tries = 20)
  void twoMachinesRunSideBySide(
      @ForAll("workloads") Workload one, @ForAll("workloads") Workload other) {
    Trial left = one.launch();
    Trial right = other.launch();
    for (boolean moving = true; moving; ) {
      boolean leftMoves = left.kernel.run(3);
      moving = right.kernel.run(2) || leftMoves;
    }
    CompletableFuture<Trial> onAnotherHostThread =
        CompletableFuture.supplyAsync(() -> finished(one.launch()));
    assertSameEnd(right, finished(other.launch()));
    assertSameEnd(left, onAnotherHostThread.join());
  }
}
