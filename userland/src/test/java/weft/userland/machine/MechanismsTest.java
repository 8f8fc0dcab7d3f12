package weft.userland.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.userland.machine.Trial.assemble;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.cpu.Core;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.run.Runner;
import weft.kernel.state.Snapshot;

/** What each mechanism does to whole runs, over many seeds. */
class MechanismsTest {
  private static <T> Set<T> overSeeds(String text, String settings, Function<Trial, T> observe) {
    Executable program = assemble(text);
    Set<T> seen = new HashSet<>();
    for (long seed = 0; seed < 60; seed++) {
      Trial trial = new Trial(program, settings, seed);
      assertThat(trial.run()).as(trial.output()).isEqualTo(Runner.Result.FINISHED);
      seen.add(observe.apply(trial));
    }
    return seen;
  }

  @ParameterizedTest
  @CsvSource({"sc, nop, false", "tso, nop, true", "tso, fence, false", "tso, v idle, false"})
  void bothLoadsMissBothStoresOnlyWithStoreBuffers(
      String memory, String between, boolean possible) {
    String text =
        """
        .word flag[2]
        .word saw
        .sem idle = 0
        .thread side, 2
        side: st [flag + r0], 1
              %s
              xor r1, r0, 1
              ld r2, [flag + r1]
              faa r2, [saw], r2
              exit
        """;
    Set<Integer> sums =
        overSeeds(text.formatted(between), "memory " + memory, trial -> trial.word("saw"));
    assertThat(sums.contains(0)).isEqualTo(possible);
  }

  @Test
  void bufferedStoresArriveInOrderAndInTheEnd() {
    String text =
        """
        .word data
        .word flag
        .word got
        .thread writer
        .thread reader
        writer: st [data], 7
                st [flag], 1
        linger: ld r1, [got]
                beq r1, 0, linger
                exit
        reader: ld r1, [flag]
                beq r1, 0, reader
                ld r1, [data]
                add r1, r1, 1
                st [got], r1
                exit
        """;
    assertThat(overSeeds(text, "memory tso scheduler fcfs", trial -> trial.word("got")))
        .containsExactly(8);
  }

  private static final String COUNTER =
      """
      .privileged
      .word count
      .sem gate = 1
      .thread worker, 4
      worker: %s
              ld r1, [count]
              add r1, r1, 1
              st [count], r1
              %s
              rest
              jmp worker
      """;

  @ParameterizedTest
  @CsvSource({
    "nop, nop, cores 1 quantum 5, false",
    "nop, nop, cores 1 scheduler fcfs, true",
    "cli, sti, cores 1 quantum 2, true",
    "cli, sti, cores 1 quantum 2 memory tso, true",
    "cli, sti, cores 2, false",
    "p gate, v gate, cores 4 quantum 2 memory tso, true"
  })
  void whatProtectsACounter(String before, String after, String settings, boolean safe) {
    Set<Integer> counts =
        overSeeds(COUNTER.formatted(before, after), settings, trial -> trial.word("count"));
    assertThat(counts.equals(Set.of(12))).as("%s", counts).isEqualTo(safe);
  }

  @Test
  void coresSpinOnTheKernelLockOnlyWhenThereAreSeveral() {
    String text = COUNTER.formatted("p gate", "v gate");
    assertThat(overSeeds(text, "cores 1", trial -> trial.kernel.gate().spinCycles(0)))
        .containsExactly(0L);
    assertThat(overSeeds(text, "cores 4", trial -> trial.kernel.gate().spinCycles(1)))
        .anyMatch(cycles -> cycles > 0);
  }

  @Test
  void everyBusyCycleIsAnInstructionOrKernelWorkOrSpinning() {
    Trial trial = new Trial(assemble(COUNTER.formatted("p gate", "v gate")), "cores 3", 1);
    List<String> calls = trial.trace(Level.KERNEL);
    trial.run();
    long accounted = -calls.stream().filter(line -> line.contains("Called[")).count();
    long busy = 0;
    for (int number = 0; number < 3; number++) {
      Core core = trial.kernel.machine().core(number);
      accounted +=
          core.instructions()
              + trial.kernel.gate().kernelCycles(number)
              + trial.kernel.gate().spinCycles(number);
      busy += core.busyCycles();
    }
    assertThat(busy).isPositive().isEqualTo(accounted);
  }

  @ParameterizedTest
  @CsvSource({"mesa, on, true", "mesa, off, false", "hoare, on, false"})
  void aWaitCanEndBeforeItsSignal(String style, String spurious, boolean early) {
    String text =
        """
        .word sent
        .word saw
        .monitor m
        .cond c, m
        .thread waiter
        .thread sender
        waiter: menter m
                wait c
                ld r1, [sent]
                st [saw], r1
                mleave m
                exit
        sender: sleep 2000
                menter m
                st [sent], 1
                signal c
                mleave m
                exit
        """;
    Set<Integer> saw =
        overSeeds(text, "monitor " + style + " spurious " + spurious, trial -> trial.word("saw"));
    assertThat(saw).contains(1).hasSize(early ? 2 : 1);
  }

  @ParameterizedTest
  @CsvSource({"off, middle high", "on, high middle"})
  void inheritanceCuresAnInversion(String inherit, String order) {
    String text =
        """
        .mutex m
        .sem go = 0
        .sem later = 0
        .thread high
        .thread middle
        .thread low
        high:   mov a0, 30
                sys set_priority
                p go
                lock m
                print "high "
                unlock m
                exit
        middle: mov a0, 20
                sys set_priority
                p later
        work:   add r1, r1, 1
                blt r1, 200, work
                print "middle "
                exit
        low:    sleep 1000
                lock m
                v go
                v later
                unlock m
                exit
        """;
    assertThat(
            overSeeds(
                text,
                "cores 1 scheduler priority inherit " + inherit,
                trial -> trial.output().strip()))
        .containsExactly(order);
  }

  @Test
  void anIdleMachineSkipsAheadToItsNextAlarm() {
    Trial trial = new Trial(assemble("main: sleep 2000000000\n exit"), "", 1);
    assertThat(trial.run()).isEqualTo(Runner.Result.FINISHED);
    assertThat(trial.kernel.machine().elapsedCycles()).isBetween(2_000_000_000L, 2_000_001_000L);
  }

  @Test
  void theSavedStateDoesNotGrowWithTheRun() {
    Trial trial = new Trial(assemble(COUNTER.formatted("p gate", "v gate")), "rounds 0", 1);
    for (int chunk = 0; chunk < 10; chunk++) {
      assertThat(trial.kernel.run(20_000)).isTrue();
      assertThat(Snapshot.of(trial.kernel).state().length).isLessThan(300);
    }
  }
}
