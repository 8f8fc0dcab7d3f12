package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Example;
import weft.checker.Finding.Result;
import weft.checker.RandomC.Main;
import weft.checker.Report.Verdict;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.config.Settings;
import weft.kernel.run.Runner;

/**
 * Holds the checker to plain runs, and a main that naps to one that joins, on random C. {@code
 * -Dweft.cPrograms=3000} makes the long run, and {@code -Dweft.firstSeed=N} picks others.
 */
class RunsAndChecksTest {
  private static final int PROGRAMS = Integer.getInteger("weft.cPrograms", 100);
  private static final int FIRST_SEED = Integer.getInteger("weft.firstSeed", 0);
  private static final int RUNS = 10;
  private static final int RUN_LENGTH = 40_000;
  private static final Request SMALL = Request.EVERYTHING.limitedTo(4000, Duration.ZERO);

  @Example
  void whateverARunShowsACheckDoesNotCallHolds() {
    Set<Object> seen = new HashSet<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++) {
      String source = new RandomC(seed).source(Main.values()[seed % Main.values().length]);
      withSource(
          seed,
          source,
          () -> {
            Subject subject = Checks.posix(source, "");
            Report report = Checker.check(subject, SMALL, Progress.SILENT);
            seen.add(report.verdict());
            for (int run = 0; run < RUNS; run++) {
              for (Property broken : brokenByRun(subject, run)) {
                seen.add(broken);
                assertThat(report.finding(broken).result())
                    .as(broken.key())
                    .isIn(Result.VIOLATED, Result.UNKNOWN);
                assertThat(report.verdict()).isNotEqualTo(Verdict.HOLDS);
              }
            }
          });
    }
    assertThat(seen)
        .contains(Verdict.HOLDS, Verdict.VIOLATED, Verdict.INCONCLUSIVE)
        .contains(
            Property.ASSERTIONS,
            Property.FAULTS,
            Property.DEADLOCK,
            Property.ENDLESS_SPIN,
            Property.DATA_RACE);
  }

  private static Set<Property> brokenByRun(Subject subject, int seed) {
    Subject varied =
        subject.with(Settings.of("cores " + (1 + seed % 3) + " quantum " + (2 + 7 * seed)));
    List<RunWatch> watch = new ArrayList<>();
    Job job =
        varied.start(
            new SeededChooser(seed),
            kernel -> watch.add(new RunWatch(kernel, subject.image().executable())));
    Set<Property> broken = EnumSet.noneOf(Property.class);
    switch (new Runner(job).run(RUN_LENGTH)) {
      case DEADLOCK -> broken.add(Property.DEADLOCK);
      case ENDLESS_SPIN -> broken.add(Property.ENDLESS_SPIN);
      default ->
          job.failure().ifPresent(failure -> broken.add(Property.brokenBy(failure.problem())));
    }
    if (watch.get(0).warnings(job).stream()
        .anyMatch(warning -> warning.kind() == Warning.Kind.LOST_UPDATE)) {
      broken.add(Property.DATA_RACE);
    }
    return broken;
  }

  @Example
  void aMainThatNapsGivesTheViolationsOfOneThatJoinsIdlenessAside() {
    Set<Flaw> seen = EnumSet.noneOf(Flaw.class);
    List<Main> naps = List.of(Main.NAPS, Main.NAPS_AND_EXITS, Main.WAITS_FOR_A_KEY);
    for (int seed = FIRST_SEED; seed < FIRST_SEED + PROGRAMS; seed++) {
      RandomC program = new RandomC(seed);
      String source = program.source(naps.get(seed % naps.size()));
      withSource(
          seed,
          source,
          () -> {
            Report joining =
                Checker.check(Checks.posix(program.source(Main.JOINS), ""), SMALL, Progress.SILENT);
            Report napping = Checker.check(Checks.posix(source, ""), SMALL, Progress.SILENT);
            if (isWhole(joining) && isWhole(napping)) {
              List<Flaw> expected = new ArrayList<>(Checks.flaws(joining));
              seen.addAll(expected);
              boolean idle = expected.remove(Flaw.IDLE_FOR_EVER);
              assertThat(Checks.flaws(napping)).isEqualTo(expected);
              assertThat(Checks.warnings(napping).contains(Warning.Kind.IDLE)).isEqualTo(idle);
            }
          });
    }
    assertThat(seen)
        .contains(
            Flaw.DEADLOCK,
            Flaw.IDLE_FOR_EVER,
            Flaw.ENDLESS_SPIN,
            Flaw.NO_PROGRESS,
            Flaw.STARVATION);
  }

  private static boolean isWhole(Report report) {
    return report.cut().filter(cut -> cut != Report.Cut.FAILURE).isEmpty()
        && report.assumptions().stream().noneMatch(text -> text.contains("clock"));
  }

  private static void withSource(int seed, String source, Runnable test) {
    try {
      test.run();
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError("seed " + seed + ":\n" + source, failure);
    }
  }
}
