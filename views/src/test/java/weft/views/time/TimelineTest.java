package weft.views.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Kernel;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;
import weft.kernel.state.Snapshot;
import weft.kernel.syscall.SystemCalls;
import weft.userland.Toolchain;
import weft.views.Audience;
import weft.views.Transcribed;
import weft.views.run.Execution;
import weft.views.run.Program;

class TimelineTest {
  private static final List<String> PROGRAMS =
      List.of(
          "philosophers",
          "peterson",
          "race-balance",
          "race-fork-output",
          "monitor-buffer",
          "pthread-buffer");

  private final Audience audience = new Transcribed();
  private final ProgramLibrary library = Toolchain.library();

  private static Program program(String name, Map<String, String> defines, Settings settings) {
    Executable executable = Toolchain.load(name, defines, List.of(), warning -> {});
    return new Program(name, Image.of(executable, settings), List.of());
  }

  private static Program program(int number, Random random) {
    Settings settings =
        Settings.DEFAULTS
            .with(Setting.CORES, "" + (1 + random.nextInt(3)))
            .with(Setting.MEMORY, random.nextBoolean() ? "sc" : "tso")
            .with(Setting.QUEUE, random.nextBoolean() ? "fifo" : "any")
            .with(Setting.ROUNDS, "40");
    return program(PROGRAMS.get(number), Map.of(), settings);
  }

  private Timeline open(Program program, long seed) {
    return Timeline.of(audience, library, new Execution.Seeded(program, seed, new byte[0], 0));
  }

  private Kernel freshRun(Program program, long seed, long steps) {
    Settings settings = program.image().settings();
    Kernel kernel = new Kernel(settings, new SeededChooser(seed), SystemCalls.STANDARD, library);
    kernel.launch(program.image());
    kernel.run(steps);
    return kernel;
  }

  private static void assertSame(Kernel actual, Kernel expected) {
    assertThat(Snapshot.of(actual).state()).isEqualTo(Snapshot.of(expected).state());
    assertThat(Snapshot.of(actual).counters()).isEqualTo(Snapshot.of(expected).counters());
  }

  @Property(tries = 40, seed = "6")
  void anyWalkGivesTheStateOfAFreshRunToThatStep(
      @ForAll @IntRange(max = 5) int number, @ForAll long seed) {
    Random random = new Random(seed);
    Program program = program(number, random);
    Timeline timeline = open(program, seed);
    Travel travel = new Travel(timeline, audience::isInterrupted);
    for (int turn = 0; turn < 15; turn++) {
      long goal = timeline.position() + 1 + random.nextInt(1500);
      switch (random.nextInt(6)) {
        case 0 -> travel.backOneStep();
        case 1 -> travel.backOneLine();
        case 2 -> travel.jump(random.nextLong(timeline.length() + 1));
        case 3 -> travel.forward(new Travel.Plan(null, List.of(), true, Step::endsLine));
        default ->
            travel.forward(
                new Travel.Plan(null, List.of(), false, step -> timeline.position() == goal));
      }
      assertSame(timeline.kernel(), freshRun(program, seed, timeline.position()));
    }
  }

  @Property(tries = 40, seed = "7")
  void aWalkWithNewFuturesGivesTheStateOfTheActsThatStand(
      @ForAll @IntRange(max = 5) int number, @ForAll long seed) {
    Random random = new Random(seed);
    Program program = program(number, random);
    Timeline timeline = open(program, seed);
    List<Act> acts = new ArrayList<>();
    for (int turn = 0; turn < 25; turn++) {
      List<UserThread> threads = timeline.job().threads();
      if (threads.isEmpty() || random.nextInt(4) == 0) {
        timeline.seek(random.nextLong(timeline.length() + 1));
      } else if (random.nextBoolean()) {
        for (int left = random.nextInt(900); left > 0 && timeline.forward(); left--) {
          if (acts.size() < timeline.length()) {
            acts.add(new Act.Scheduled());
          }
        }
      } else {
        Act act = anyAct(timeline.kernel(), threads.get(random.nextInt(threads.size())), random);
        acts.subList((int) timeline.position(), acts.size()).clear();
        acts.add(act);
        timeline.make(act);
      }
    }
    Stage fresh = new Stage(timeline.origin(), library, null);
    acts.subList(0, (int) timeline.position()).forEach(act -> fresh.perform(act, 1));
    assertSame(timeline.kernel(), fresh.job().kernel());
    assertThat(timeline.recentOutput()).isEqualTo(fresh.recentOutput());

    Schedule schedule = Transcript.of(timeline, timeline.position());
    Timeline replay =
        Timeline.of(
            audience,
            library,
            new Execution.Scheduled(program, schedule, new byte[0], Optional.empty()));
    replay.seek(replay.length());
    assertThat(replay.recentOutput()).isEqualTo(fresh.recentOutput());
    assertThat(replay.job().process().space().data().backing())
        .isEqualTo(fresh.job().process().space().data().backing());
  }

  private static Act anyAct(Kernel kernel, UserThread thread, Random random) {
    Move.Kind kind = random.nextBoolean() ? Move.Kind.STEP : Move.Kind.DRAIN;
    return kernel.director().allows(kind, thread)
        ? new Act.Directed(kind, thread.slot())
        : new Act.TimerFired(random.nextInt(kernel.machine().coreCount()));
  }

  @Test
  void aLongRunKeepsFewSnapshotsAndNoneIsFarAway() {
    long steps = 10_000_000;
    Program program = program("race-balance", Map.of("N", "2000000"), Settings.DEFAULTS);
    Timeline timeline =
        Timeline.of(audience, library, new Execution.Seeded(program, 1, new byte[0], steps));
    timeline.seek(steps);
    new Travel(timeline, audience::isInterrupted).backOneStep();

    assertSame(timeline.kernel(), freshRun(program, 1, steps - 1));
    assertThat(timeline.snapshots().count()).isBetween(Snapshots.MOST / 2, Snapshots.MOST);
    assertThat(timeline.snapshots().nextDue(0)).isEqualTo(32_768);
  }

  @Test
  void largeSnapshotsAreThinnedSooner(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("large.asm"),
        ".word table[60000] = 1\nmain: faa r1, [table], 1\n jmp main\n");
    Program program = program(folder.resolve("large.asm").toString(), Map.of(), Settings.DEFAULTS);
    Timeline timeline =
        Timeline.of(audience, library, new Execution.Seeded(program, 1, new byte[0], 400_000));
    timeline.seek(timeline.length());

    assertThat(timeline.snapshots().bytes())
        .isBetween(Snapshots.MOST_BYTES / 2, Snapshots.MOST_BYTES);
  }
}
