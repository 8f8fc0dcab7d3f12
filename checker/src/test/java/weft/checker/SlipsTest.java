package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.checker.Finding.Result;
import weft.checker.naive.NaiveChecker;
import weft.kernel.Blueprint;
import weft.kernel.config.Settings;
import weft.kernel.exe.Image;
import weft.kernel.syscall.Role;
import weft.userland.asm.Assembler;
import weft.userland.source.Source;

/**
 * Whatever an added call promises, a check gives the verdict of a search that relies on nothing.
 */
class SlipsTest {
  private static final int PROGRAMS = Integer.getInteger("weft.addedPrograms", 25);
  private static final List<String> STATEMENTS =
      List.of(
          "sys ticket, r1; st [x], a0",
          "sys ticket, r1",
          "sys glance, r1; st [y], a0",
          "sys nudge, r1",
          "sys maybe, r1; st [y], a0",
          "sys pass, r1",
          "sys unbar, r1",
          "sys unbar_quietly, r1",
          "sys put, r1, 4",
          "sys take, r1; st [x], a0",
          "sys claim, r1; sys claim, r1; st [y], a0",
          "sys toss, r1",
          "sys units, s; st [x], a0",
          "sys give, s",
          "p s",
          "v s",
          "sys bump, x",
          "sys crowd; st [y], a0",
          "sys twice, 3; st [x], a0",
          "sys ticket, r1; assert a0 != 2");

  /** Starts a thread for each body, with the desk in r1. */
  private static Subject subject(Function<String, Role> roles, String settings, String... bodies) {
    StringBuilder source =
        new StringBuilder(
            ".word x; .word y; .word z; .word a; .sem s = 0; main: sys desk; mov r1, a0; ");
    List<String> distinct = List.of(bodies).stream().distinct().toList();
    for (String body : bodies) {
      source.append("sys spawn, t").append(distinct.indexOf(body)).append(", r1, 0; ");
    }
    source.append("exit");
    for (String body : distinct) {
      source
          .append("; t")
          .append(distinct.indexOf(body))
          .append(": mov r1, r0; ")
          .append(body)
          .append("; exit");
    }
    Blueprint blueprint = Blueprint.STANDARD.with(Desk.calls(roles));
    Source file = Source.of("desk.asm", source.toString().replace("; ", "\n"));
    return Subject.of(
        Image.of(Assembler.assemble(file, Map.of(), blueprint), Settings.of(settings)), blueprint);
  }

  private static Report check(Function<String, Role> roles, String... bodies) {
    return Checks.check(
        subject(roles, "", bodies), Request.EVERYTHING.withOutcomes(List.of("x", "y")));
  }

  @Test
  void everyRoleGivesTheVerdictOfTheNaiveSearch() {
    Set<String> seen = new TreeSet<>();
    for (int seed = 0, compared = 0; compared < PROGRAMS; seed++) {
      Random random = new Random(seed);
      String[] bodies = new String[2 + random.nextInt(2)];
      for (int index = 0; index < bodies.length; index++) {
        bodies[index] =
            index > 0 && random.nextInt(3) == 0 ? bodies[0] : body(random, 4 - bodies.length);
      }
      // One wrong LOCAL ends all trust, so most programs have none.
      List<Role> choices =
          seed % 3 == 0
              ? List.of(Role.LOCAL, Role.MARKER, Role.RELEASE)
              : List.of(Role.SHARED, Role.ACQUIRE, Role.RELEASE);
      Function<String, Role> roles =
          name ->
              Set.of("twice", "bump").contains(name)
                  ? Role.LOCAL
                  : name.equals("desk") ? Role.SHARED : choices.get(random.nextInt(3));
      Subject subject = subject(roles, random.nextBoolean() ? "queue weak" : "", bodies);
      Optional<NaiveChecker> naive = NaiveChecker.check(subject, 1500);
      if (naive.isPresent()) {
        compared++;
        compare(subject, naive.get(), "seed " + seed + ": " + List.of(bodies), seen);
      }
    }
    assertThat(seen).contains("DEADLOCK HOLDS", "DEADLOCK VIOLATED");
  }

  private static String body(Random random, int statements) {
    String first = STATEMENTS.get(random.nextInt(STATEMENTS.size()));
    return statements <= 1 ? first : first + "; " + body(random, statements - 1);
  }

  private static void compare(
      Subject subject, NaiveChecker naive, String program, Set<String> seen) {
    Report report = Checks.check(subject, Request.EVERYTHING.withOutcomes(List.of("x", "y")));
    assertThat(report.outcomes().stream().map(Checks::numbers).toList())
        .as(program)
        .containsExactlyInAnyOrderElementsOf(
            naive.outcomes.stream().map(all -> all.subList(0, 2)).distinct().toList());
    Checks.check(subject, Request.EVERYTHING)
        .findings()
        .forEach(
            (property, finding) -> {
              seen.add(property + " " + finding.result());
              assertThat(finding.result() == Result.VIOLATED)
                  .as("%s of %s", property, program)
                  .isEqualTo(naive.violated.contains(property));
            });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ticket | LOCAL   | sys ticket, r1 | Role.LOCAL, which promises that it concerns no other thread, but it changes the desk
          units  | LOCAL   | sys units, s   | but it looks at the semaphore
          glance | LOCAL   | sys glance, r1 | but it looks through a table
          pass   | LOCAL   | sys pass, r1   | but it makes its caller wait
          ticket | MARKER  | sys ticket, r1 | only watches the program, but it changes the desk
          bump   | MARKER  | sys bump, x    | but it stores to the program's memory
          pass   | RELEASE | sys pass, r1   | never waits, but it makes its caller wait
          twice  | ACQUIRE | sys twice, 1   | but it uses no kernel object
          """)
  void aWrongRoleIsNamed(String call, Role role, String body, String words) {
    Report report = check(name -> name.equals(call) ? role : Role.SHARED, body);
    assertThat(report.warnings())
        .filteredOn(warning -> warning.kind() == Warning.Kind.WRONG_ROLE)
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.message())
                    .contains("the system call " + call, words, "Declare it Role.SHARED"));
  }

  @Test
  void aRoleThatIsKeptSavesStatesAndIsNotWarnedOf() {
    String body = "sys twice, 1; sys twice, a0; sys ticket, r1";
    Report kept = check(name -> name.equals("twice") ? Role.LOCAL : Role.SHARED, body, body);
    Report shared = check(name -> Role.SHARED, body, body);
    assertThat(Checks.warnings(kept)).containsOnly(Warning.Kind.NO_RULES);
    assertThat(kept.states()).isLessThan(shared.states());
    assertThat(shared.states()).isLessThan(check(name -> Role.GENERAL, body, body).states());
  }

  @Test
  void anAddedCallSeesPriorities() {
    // Once both senders wait, the one that raised its priority is always taken.
    Report ordered =
        check(
            name -> Role.SHARED,
            "sys put, r1, 1",
            "sys set_priority, 50; sys put, r1, 2",
            "l: sys queued, r1; bne a0, 2, l; sys take, r1; st [x], a0; sys take, r1");
    assertThat(ordered.outcomes().stream().map(Checks::numbers)).containsExactly(List.of(2, 0));
  }

  @Test
  void aRetrierThatNobodyWakesIsALostWakeUp() {
    assertThat(Checks.advice(check(name -> Role.SHARED, "sys pass, r1", "sys unbar_quietly, r1")))
        .contains("A wake-up is lost in weft.checker.Desk", "unbar_quietly", "woke nobody");
    assertThat(Checks.advice(check(name -> Role.SHARED, "sys pass, r1", "sys ticket, r1")))
        .doesNotContain("wake-up");
  }
}
