package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.check;
import static weft.checker.Finding.Result.HOLDS;
import static weft.checker.Finding.Result.NOT_APPLICABLE;
import static weft.checker.Finding.Result.UNKNOWN;
import static weft.checker.Finding.Result.VIOLATED;

import java.util.Set;
import org.junit.jupiter.api.Test;
import weft.checker.Report.Verdict;

/** The edges of each property's definition. */
class PropertiesTest {
  private static final String MUTEX =
      ".sem s = 1; .region cs; .thread t, N; t: want cs; p s; enter cs; leave cs; v s; rest; jmp t";

  private static Finding finding(Property property, String source, String settings) {
    return check(source, settings).finding(property);
  }

  @Test
  void aThreadBlockedForGoodIsADeadlockThoughOthersRunOn() {
    String program =
        ".sem s = 0; .thread stuck; .thread busy; stuck: p s; exit; busy: println 1; jmp busy";
    assertThat(finding(Property.DEADLOCK, program, "").counterexample().orElseThrow().summary())
        .startsWith("stuck can never be woken");
  }

  @Test
  void aBlockedDaemonIsNoDeadlock() {
    String program =
        ".sem s = 0; .daemon idle; .thread busy; idle: p s; exit; busy: println 1; jmp busy";
    assertThat(check(program, "").verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void joiningAThreadThatWorksForEverIsNoDeadlock() {
    String program =
        "main: sys thread_create, busy, 0, 0; sys thread_join; exit; busy: println 1; jmp busy";
    assertThat(check(program, "").verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void twoThreadsThatJoinEachOtherAreADeadlockThoughOthersRunOn() {
    String program =
        ".sem made = 0; main: sys thread_create, t, 3, 0; sys thread_create, t, 2, 0; v made; busy: println 1; jmp busy; "
            + "t: p made; v made; sys thread_join, r0; exit";
    assertThat(finding(Property.DEADLOCK, program, "").counterexample().orElseThrow().summary())
        .startsWith("2 threads wait in a circle");
  }

  @Test
  void aCircleIsADeadlockThoughMainEndsTheProgramAndAnIdleThreadIsNot() {
    String main =
        ".sem a = 1; .sem b = 1; .sem work = 0; main: sys spawn, one, 0, 0; sys spawn, two, 0, 0; sleep 9; sys exit_process, 0; ";
    String circle = "one: p a; p b; v b; v a; jmp one; two: p b; p a; v a; v b; jmp two";
    assertThat(finding(Property.DEADLOCK, main + circle, "queue weak").result())
        .isEqualTo(VIOLATED);
    assertThat(finding(Property.DEADLOCK, main + "one: two: p work; jmp one", "").result())
        .isEqualTo(HOLDS);
  }

  @Test
  void aWordIsSharedAgainOnceOneThreadSkipsTheLock() {
    String careful = "t: lock m; st [x], 1; st [x], 0; unlock m; exit; ";
    String program =
        ".word x; .mutex m; .thread t, 2; .thread peek; "
            + careful
            + "peek: ENTRY; ld r1, [x]; assert r1 == 0; exit";
    assertThat(
            finding(Property.ASSERTIONS, program.replace("ENTRY", "lock m; unlock m"), "").result())
        .isEqualTo(VIOLATED);
    assertThat(finding(Property.ASSERTIONS, program.replace("ENTRY", "lock m"), "").result())
        .isEqualTo(HOLDS);
  }

  @Test
  void aSpuriousWakeUpRescuesNobody() {
    String program = ".monitor m; .cond c, m; main: menter m; wait c; mleave m; exit";
    assertThat(finding(Property.DEADLOCK, program, "monitor mesa spurious on").result())
        .isEqualTo(VIOLATED);
  }

  @Test
  void aTimeoutDoes() {
    String program = ".monitor m; .cond c, m; main: menter m; sys wait_timed, c, 5; mleave m; exit";
    assertThat(finding(Property.DEADLOCK, program, "").result()).isEqualTo(HOLDS);
  }

  @Test
  void pollingUnderALockForAFlagThatNeverComesIsAnEndlessSpin() {
    String program =
        ".word flag; .mutex m; .thread t, 2; t: lock m; ld r1, [flag]; unlock m; beq r1, 0, t; exit";
    assertThat(finding(Property.ENDLESS_SPIN, program, "").result()).isEqualTo(VIOLATED);
  }

  @Test
  void sleepOrdersNothing() {
    String program =
        ".word x; .thread a; .thread b; a: st [x], 1; exit; b: sleep 1000000; st [x], 2; exit";
    assertThat(Checks.outcomes(program, "", "x")).containsExactly("1", "2");
  }

  @Test
  void aFailedAssertionLeavesTheRestUnknown() {
    Report report = check(".thread t, 2; t: assert r0 == 0; exit", "");
    assertThat(report.verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(report.finding(Property.DEADLOCK).result()).isEqualTo(UNKNOWN);
    assertThat(report.finding(Property.STARVATION).result()).isEqualTo(NOT_APPLICABLE);
  }

  @Test
  void aFailureThatWasNotAskedAboutStillKeepsTheCheckFromHolding() {
    Subject subject = Checks.subject("main: div r1, r1, r0; exit", "");
    Report report = check(subject, Request.EVERYTHING.only(Set.of(Property.DEADLOCK)));
    assertThat(report.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(report.cut()).contains(Report.Cut.FAILURE);
  }

  @Test
  void aRaceFailsTheCheckOnlyWhenRequired() {
    Subject subject = Checks.subject(".word x; .thread t, 2; t: st [x], r0; exit", "");
    assertThat(check(subject, Request.EVERYTHING).verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(check(subject, Request.EVERYTHING.requiring(Set.of(Property.DATA_RACE))).verdict())
        .isEqualTo(Verdict.VIOLATED);
  }

  @Test
  void aFifoSemaphoreLetsEachOtherThreadOvertakeOnce() {
    assertThat(finding(Property.BOUNDED_WAITING, MUTEX.replace("N", "12"), "").bound())
        .hasValue(11);
  }

  @Test
  void aThreadThatGivesUpIsOvertakenUntilItExits() {
    String program =
        ".word x; .region cs; .thread quitter; .thread other; quitter: want cs; st [x], 1; exit; "
            + "other: ld r1, [x]; beq r1, 0, other; enter cs; leave cs; exit";
    assertThat(finding(Property.BOUNDED_WAITING, program, "").bound()).hasValue(1);
  }

  @Test
  void likeThreadsAreMergedAndYetAllNamedAsStarving() {
    Report report = check(MUTEX.replace("N", "12"), "queue any");
    assertThat(report.states()).isLessThan(1000);
    assertThat(report.finding(Property.STARVATION).threads()).hasSize(12).contains("t[0]", "t[11]");
  }

  @Test
  void aLoopThatWaitsForTheClockIsNotCalledEndless() {
    Report report = check("main: sys time; blt a0, 100, main; exit", "");
    assertThat(report.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(report.assumptions()).singleElement().asString().contains("clock");
  }

  @Test
  void aCounterThatIsOnlyPrintedDoesNotMakeTheSearchEndless() {
    String program =
        ".word meals; .sem s = 1; .region cs; .thread t, 3; t: want cs; p s; enter cs; "
            + "ld r1, [meals]; add r1, r1, 1; st [meals], r1; println r1; leave cs; v s; jmp t";
    assertThat(check(program, "").verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void aCounterThatIsReachedFromItsNeighbourIsNotForgotten() {
    String program =
        ".word before; .word count; .thread t, 2; t: faa r1, [count], 1; "
            + "mov r2, before; ld r1, [r2 + 1]; assert r1 != 9; jmp t";
    Request request = Request.EVERYTHING.only(Set.of(Property.ASSERTIONS));
    Report report = Checker.check(Checks.subject(program, ""), request, Progress.SILENT, 0);
    assertThat(report.finding(Property.ASSERTIONS).result()).isEqualTo(VIOLATED);
  }

  @Test
  void aRandomDelayIsNoAssumption() {
    Report report = check("main: sys random; mod r1, a0, 50; sleep r1; exit", "");
    assertThat(report.assumptions()).isEmpty();
  }

  @Test
  void aForgedReturnAddressIsFollowedWithNothingForgotten() {
    String program =
        "main: mov r1, 7; call f; exit; f: pop r2; push there; ret; there: assert r1 != 7; exit";
    assertThat(finding(Property.ASSERTIONS, program, "").result()).isEqualTo(VIOLATED);
  }

  @Test
  void aStackThatAnotherThreadReachesIsShared() {
    String program =
        ".word at; .thread owner; .thread other; "
            + "owner: push 0; mov r1, sp; st [at], r1; ld r2, [sp]; ld r3, [sp]; assert r2 == r3; idle: yield; jmp idle; "
            + "other: ld r1, [at]; beq r1, 0, other; st [r1], 1; exit";
    assertThat(finding(Property.ASSERTIONS, program, "").result()).isEqualTo(VIOLATED);
  }

  @Test
  void aWriteAfterTheLastOtherThreadHasSignalledIsStillARace() {
    String program =
        ".word x; .sem done = 0; main: sys thread_create, t, 0, 0; p done; st [x], 1; exit; "
            + "t: v done; ld r1, [x]; assert r1 == 0; exit";
    assertThat(finding(Property.ASSERTIONS, program, "").result()).isEqualTo(VIOLATED);
  }
}
