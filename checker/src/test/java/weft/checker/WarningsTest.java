package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.check;
import static weft.checker.Checks.checkC;
import static weft.checker.Checks.threads;
import static weft.checker.Checks.warnings;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.checker.Finding.Result;
import weft.checker.Report.Verdict;

/** A property holds only if it was put to the test, and the report says what was not. */
class WarningsTest {
  private static final Set<Property> STATED =
      Set.of(
          Property.ASSERTIONS,
          Property.MUTUAL_EXCLUSION,
          Property.PROGRESS,
          Property.STARVATION,
          Property.BOUNDED_WAITING);

  private static void assertStatesNothing(Report report) {
    assertThat(STATED)
        .allMatch(property -> report.finding(property).result() == Result.NOT_APPLICABLE);
    assertThat(report.verdict()).isEqualTo(Verdict.HOLDS);
  }

  @Test
  void whatTheCompilerOrTheKernelAddsStatesNoRule() {
    Report cobegin =
        checkC("semaphore s; void f() {} void main() { initialsem(s, 1); cobegin { f(); f(); } }");
    assertStatesNothing(cobegin);
    assertThat(warnings(cobegin)).containsExactly(Warning.Kind.NO_RULES);
    assertStatesNothing(check("main: beq r0, 0, out; sys exec, \"peterson\", 0; out: exit", ""));
  }

  @Test
  void markersAndAssertionsThatAreNeverReachedProveNothing() {
    Subject subject =
        Checks.subject(
            ".region cs; .thread t, 2; t: jmp test; on: want cs; enter cs; leave cs; assert r0 == 5; out: exit; test: bge r0, 0, out; jmp on",
            "");
    Report report = check(subject, Request.EVERYTHING);
    assertStatesNothing(report);
    assertThat(report.warnings())
        .allMatch(warning -> warning.kind() == Warning.Kind.UNREACHED)
        .hasSize(4);
    for (Property property : STATED) {
      assertThat(check(subject, Request.EVERYTHING.requiring(Set.of(property))).cut())
          .hasValue(Report.Cut.NOT_EXERCISED);
      assertThat(check(subject, Request.EVERYTHING.only(Set.of(property))).verdict())
          .isEqualTo(Verdict.INCONCLUSIVE);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assert(x == 0);",
        "assert(x == 0 || y == 0);",
        "assert(x == 0 ||\n y == 0);",
        "if (x)\n assert(0);",
        "if (x) {\n puts(\"bad\");\n abort();\n }"
      })
  void anAssertionIsReachedThoughItNeverFails(String assertion) {
    Report report = checkC("int x, y; int main() {\n" + assertion + "\n}");
    assertThat(report.finding(Property.ASSERTIONS).result()).isEqualTo(Result.HOLDS);
    assertThat(report.warnings()).isEmpty();
  }

  @Test
  void threadsThatAreJoinedOneByOneAreNeverConcurrent() {
    String program =
        "int n; void *f(void *p) { for (int i = 0; i < 9000; i++) {} puts(\"hi\"); return 0; } int main() { pthread_t t[3]; for (int i = 0; i < 3; i++) { pthread_create(&t[i], 0, f, 0); %s } %s }";
    assertThat(warnings(checkC(program.formatted("pthread_join(t[i], 0);", ""))))
        .contains(Warning.Kind.NEVER_CONCURRENT);
    assertThat(
            warnings(
                checkC(
                    program.formatted("", "for (int i = 0; i < 3; i++) pthread_join(t[i], 0);"))))
        .containsExactly(Warning.Kind.NO_RULES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int main() { for (int i = 0; i < 3; i++) { if (!fork()) exit(0); wait(0); } }",
        "void f() {} void main() { for (int i = 0; i < 2; i++) cobegin { f(); } }",
        "region cs; void f() { enter(cs); leave(cs); } void g() { f(); } void main() { cobegin { f(); } cobegin { g(); } }"
      })
  void soAreProcessesAndCobeginsThatAreWaitedForOneByOne(String program) {
    assertThat(warnings(checkC(program))).contains(Warning.Kind.NEVER_CONCURRENT);
  }

  @Test
  void childrenThatAreWaitedForTogetherAreConcurrent() {
    assertThat(
            warnings(
                checkC(
                    "int main() { for (int i = 0; i < 2; i++) if (!fork()) exit(0); wait(0); wait(0); }")))
        .containsExactly(Warning.Kind.NO_RULES);
  }

  @Test
  void aRuleInAFunctionThatNothingCallsIsUnreached() {
    Report report =
        checkC(
            "int n; region cs;\nvoid verify(void) { assert(n == 7); }\nvoid in(void) { enter(cs); }\nint main() { assert(n == 0); }");
    assertThat(report.warnings())
        .allMatch(warning -> warning.kind() == Warning.Kind.UNREACHED)
        .map(warning -> warning.line().number())
        .containsExactly(3, 4);
  }

  @Test
  void aWantThatNoEnterFollowsTestsNothing() {
    Report report = check(".region cs; .thread t, 2; t: want cs; exit", "");
    assertStatesNothing(report);
    assertThat(warnings(report)).containsExactly(Warning.Kind.UNREACHED);
  }

  @Test
  void aRegionThatOnlyOneThreadEntersGetsAWarning() {
    String program =
        ".region cs; .mutex m; .thread a; .thread b; a: lock m; enter cs; leave cs; unlock m; exit; b: %s";
    assertThat(warnings(check(program.formatted("exit"), "")))
        .containsExactly(Warning.Kind.NEVER_CONCURRENT);
    assertThat(warnings(check(program.formatted("jmp a"), ""))).isEmpty();
  }

  @Test
  void aRegionThatMayBeSharedAndNeverIsGetsAWarning() {
    String program = ".mutex m; .region cs; .thread t, 2; t: %s; enter cs, 1; leave cs; %s; exit";
    assertThat(warnings(check(program.formatted("lock m", "unlock m"), "")))
        .containsExactly(Warning.Kind.NEVER_SHARED);
    assertThat(warnings(check(program.formatted("nop", "nop"), ""))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "puts(\"hi\"); | return 0; | true",
        "puts(\"hi\"); | sleep(1); | true",
        "puts(\"hi\"); | pthread_join(t[0], 0); | true",
        "sem_post(&done); puts(\"bye\"); | sem_wait(&done); sem_wait(&done); | true",
        "puts(\"hi\"); sem_post(&done); | sem_wait(&done); sem_wait(&done); | false",
        "puts(\"hi\"); | pthread_exit(0); | false",
        "puts(\"hi\"); | pthread_join(t[0], 0); pthread_join(t[1], 0); | false"
      })
  void mainIsWarnedIfItCanCutOffAThreadThatHasWorkLeft(String body, String ending, boolean warned) {
    Report report = checkC(threads("sem_t done;", "sem_init(&done, 0, 0);", ending, body, body));
    assertThat(warnings(report).contains(Warning.Kind.CUT_OFF)).isEqualTo(warned);
    assertThat(report.verdict()).isEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "want cs; enter cs, 1 | true",
        "want cs, 1; enter cs | true",
        "want cs, 0; enter cs, 1 | true",
        "want cs, 1; enter cs, 1 | false"
      })
  void wantAndEnterMustNameOneGroup(String markers, boolean warned) {
    assertThat(
            warnings(check(".region cs; main: " + markers + "; leave cs; exit", ""))
                .contains(Warning.Kind.GROUP_MISMATCH))
        .isEqualTo(warned);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ".thread a; .thread b; a: println 1; b: exit | true",
        ".thread a; .thread b; a: add r1, r1, 1; blt r1, 3, a; b: exit | true",
        "main: sys spawn, b, 0, 0; sys join_all; b: exit | true",
        ".thread a; .thread b; a: println 1; exit; b: exit | false",
        ".thread a; .thread b; a: mov r7, 0; jmp both; b: mov r7, 1; both: exit | false",
        ".thread a; .thread b; a: exit; top: rest; b: println 1; jmp top | false"
      })
  void aThreadThatRunsOnIntoAnothersCodeGetsAWarning(String program, boolean warned) {
    assertThat(warnings(check(program, "")).contains(Warning.Kind.FALLS_THROUGH)).isEqualTo(warned);
  }
}
