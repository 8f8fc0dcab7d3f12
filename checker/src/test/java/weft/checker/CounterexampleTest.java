package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;

class CounterexampleTest {
  private static Counterexample of(Property property, String source) {
    return Checks.check(source, "").finding(property).counterexample().orElseThrow();
  }

  private static List<String> told(Counterexample found) {
    return found.story().lines().stream().map(line -> line.thread() + " " + line.text()).toList();
  }

  @Test
  void aLostUpdateIsToldInTheProgramsNamesWithFewSwitches() {
    Counterexample found =
        of(
            Property.ASSERTIONS,
            ".word n; .sem done = 0; .thread a; .thread b; "
                + "a: ld r1, [n]; add r1, r1, 1; st [n], r1; v done; exit; "
                + "b: ld r1, [n]; add r1, r1, 1; st [n], r1; p done; ld r1, [n]; assert r1 == 2; exit");
    assertThat(told(found))
        .hasSize(8)
        .contains("a reads n = 0", "b reads n = 0", "a V(done) -> 1", "b reads n = 1")
        .last()
        .isEqualTo("b ASSERTION FAILED");
    assertThat(found.schedule().moves()).hasSize(3);
  }

  @Test
  void theShortestWayCountsEverySharedStep() {
    // The first way is one transition of the reduced search, because Vs merge, but it is longer.
    Counterexample found =
        of(
            Property.ASSERTIONS,
            ".word x; .sem s = 0; .thread a; .thread b; "
                + "a: v s; v s; v s; v s; v s; assert r0 == 1; exit; b: st [x], 1; p s; assert r0 == 1; exit");
    assertThat(told(found)).hasSize(4).last().isEqualTo("b ASSERTION FAILED");
  }

  @Test
  void aBystanderIsLeftOut() {
    Counterexample found =
        of(
            Property.MUTUAL_EXCLUSION,
            ".region cs; .sem s = 0; .thread t, 2; .thread bystander; t: enter cs; leave cs; exit; bystander: v s; exit");
    assertThat(told(found)).hasSize(2);
    assertThat(found.story().threads()).containsExactly("t[0]", "t[1]");
  }

  @Test
  void aDeadlockNamesItsCircle() {
    Counterexample found =
        of(
            Property.DEADLOCK,
            ".mutex m; .mutex n; .thread a; .thread b; a: lock m; lock n; unlock n; unlock m; exit; "
                + "b: lock n; lock m; unlock m; unlock n; exit");
    assertThat(found.summary()).startsWith("2 threads wait in a circle");
    assertThat(found.standings())
        .map(Counterexample.Standing::situation)
        .containsExactly("holds m, waits for n", "holds n, waits for m");
  }

  @Test
  void starvationSaysWhoIsLeftWaitingAndOnWhat() {
    Counterexample found =
        of(
            Property.STARVATION,
            ".word busy; .region cs; .thread t, 2; t: want cs; spin: tsl r1, [busy]; bne r1, 0, spin; "
                + "enter cs; leave cs; st [busy], 0; jmp t");
    assertThat(found.schedule().hasLoop()).isTrue();
    assertThat(found.standings())
        .singleElement()
        .extracting(Counterexample.Standing::situation)
        .isEqualTo("wants cs, keeps testing busy");
  }

  @Test
  void aSearchCanStartInTheMiddleOfAnExecution() {
    Subject subject =
        Checks.subject(".word n; .thread t, 2; t: ld r1, [n]; add r1, r1, 1; st [n], r1; exit", "");
    Schedule bothHaveRead =
        new Schedule(
            List.of(new Move(Move.Kind.STEP, 0, 1), new Move(Move.Kind.STEP, 1, 1)),
            List.of(),
            Schedule.NO_LOOP);
    Report report =
        Checks.check(subject, Request.EVERYTHING.after(bothHaveRead).withOutcomes(List.of("n")));
    assertThat(report.outcomes()).map(Checks::numbers).containsExactly(List.of(1));
  }
}
