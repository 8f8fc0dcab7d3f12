package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** Programs of several C files, as a Makefile would build them. */
class SeveralFilesTest {
  private static final String ALL = "main.c till.c log.c";

  private Weft weft;

  @BeforeEach
  void writeProject(@TempDir Path folder) {
    weft =
        new Weft(folder)
            .file(
                "till.h",
                """
                #pragma once
                struct till { int sum; struct till *next; };
                extern struct till till;
                extern const int CLERKS;
                void pay(struct till *at, int amount);
                int note(void);
                static inline int twice(int n) { return 2 * n; }
                """)
            .file(
                "main.c",
                """
                #include <pthread.h>
                #include "till.h"
                static int count = 10;
                static void *work(void *unused) { pay(&till, twice(1)); return NULL; }
                int main(void) {
                  pthread_t clerks[CLERKS];
                  for (int i = 0; i < CLERKS; i++) pthread_create(&clerks[i], NULL, work, NULL);
                  for (int i = 0; i < CLERKS; i++) pthread_join(clerks[i], NULL);
                  printf("%d %d %d\\n", till.sum, count, note());
                }
                """)
            .file(
                "till.c",
                """
                #include "till.h"
                struct till till = {1};
                const int CLERKS = 2;
                static int count = 20;
                static void work(struct till *at, int amount) {
                  at->sum += amount + count - 20;
                }
                void pay(struct till *at, int amount) { work(at, twice(amount)); }
                """)
            .file("log.c", "static int count = 30;\nint note(void) { return ++count; }\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {ALL, "log.c till.c main.c", "till.c till.h main.c log.c main.c"})
  void staticNamesAreEachFilesOwnAndTheOthersAreShared(String files) {
    Result result = weft.run("run " + files + " -D CLERKS=1 --seed 1");
    assertThat(result.out()).isEqualTo("5 10 31\n");
    assertThat(result.err()).doesNotContain("warning");
  }

  @Test
  void anExecutableAndAssemblyAreMadeOfAllFiles() {
    weft.run("cc " + ALL + " -D CLERKS=1 -o shop");
    assertThat(weft.run("run shop --seed 1").out()).isEqualTo("5 10 31\n");
    assertThat(weft.run("cc -S " + ALL).out()).contains("++count", "at->sum");
    assertThat(weft.run("cc " + ALL + " -o log.c").code()).isEqualTo(2);
  }

  @Test
  void checkLinksOnlyWhenAskedAndRepeatsTheFiles() {
    assertThat(weft.run("check " + ALL).out()).contains("3 programs: 3 refused");
    Result linked = weft.run("check --link " + ALL);
    assertThat(linked.code()).isEqualTo(1);
    assertThat(linked.out()).contains("till.c:6", "check --link " + ALL + " --save-schedule");
    assertThat(weft.run("compare " + ALL).out()).contains("check --link " + ALL);
  }

  @Test
  void aScheduleKnowsAllItsFiles() {
    assertThat(weft.run("check --link " + ALL + " --save-schedule s").out())
        .contains("run " + ALL + " --replay s");
    for (String files : List.of(ALL, "log.c main.c till.c", "main.c")) {
      Result replay = weft.run("run " + files + " --replay s");
      assertThat(replay.code()).isEqualTo(1);
      assertThat(replay.err()).doesNotContain("note:");
    }
    weft.file("log.c", "int note(void) { return 0; }\n");
    assertThat(weft.run("run " + ALL + " --replay s").err()).contains("was edited");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pay", "work", "till_c.work", "till.c:6", "'till.c:6 on count'", "twice"})
  void aRuleFindsItsPlaceInAnyFile(String place) {
    assertThat(
            weft.run("check --link " + ALL + " --only mutual-exclusion --exclusive " + place)
                .code())
        .isEqualTo(1);
  }

  @Test
  void theDebuggerSeesTheStaticsOfTheFileThatItIsIn() {
    String script = "break till.c:6\nbreak note\ncontinue\nprint count\ncontinue\nprint count\n";
    assertThat(weft.run("debug " + ALL + " -D CLERKS=1 --seed 1", script).out())
        .containsSubsequence("= 20", "= 30");
  }

  @ParameterizedTest
  @CsvSource({
    "main.c, main.c till.c log.c",
    "log.c, log.c main.c till.c",
    "main.c log.c, main.c log.c till.c"
  })
  void theMissingFilesAreNamed(String given, String whole) {
    weft.file("other.c", "int note(void) { return 1; }\nint main(void) { return note(); }\n");
    Result result = weft.columns(400).run("run " + given);
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).containsOnlyOnce("--link): ");
    String offered =
        result.err().split("--link\\):", -1)[1].strip().lines().findFirst().orElseThrow();
    assertThat(offered.split(" ")).containsExactlyInAnyOrder(whole.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int x = 1; int main() { return x; }               | int x = 2;                  | 2 | defined twice
          int f() { return 0; } int main() { return f(); }  | int f() { return 1; }       | 2 | defined twice
          int main() { return 0; }                          | int main() { return 1; }    | 2 | two programs
          extern int *x; int main() { return *x; }          | int x[3];                   | 2 | array of 3 int
          extern int x; int main() { return x; }            | long long x;                | 2 | long long
          int x(void); int main() { return x(); }           | int x;                      | 2 | is int (
          int f(int); int main() { return f(1); }           | int f(int a, int b) {}      | 2 | int (int, int)
          int main() { return f(); }                        | long long f() { return 1; } | 2 | long long ()
          extern struct s { int a; } v; int main() { v.a; } | struct s { int b, a; } v;   | 2 | members
          extern int x; int main() { return x; }            | static int x;               | 2 | static
          extern unsigned x; int main() { return x; }       | int x;                      | 0 | unsigned here
          int x; int main() { return x - 4; }               | int x = 4;                  | 0 | -fcommon
          """)
  void filesThatDisagreeAreToldWithBothPlaces(String first, String second, int code, String words) {
    Result result =
        weft.file("a.c", first).file("b.c", second).columns(400).run("run a.c b.c --seed 1");
    assertThat(result.code()).isEqualTo(code);
    assertThat(result.err()).contains("a.c:1", "b.c:1", words);
  }

  @Test
  void aStructMayBeOpaqueInOneFile() {
    weft.file(
            "a.c",
            "struct q; struct q *make(); int size(struct q *); int main() { printf(\"%d\", size(make())); }")
        .file(
            "b.c",
            "struct q { int n; } one = {7}; struct q *make() { return &one; } int size(struct q *q) { return q->n; }");
    for (String files : List.of("a.c b.c", "b.c a.c")) {
      Result result = weft.run("run --seed 1 " + files);
      assertThat(result.out()).isEqualTo("7");
      assertThat(result.err()).doesNotContain("warning");
    }
  }

  @Test
  void aRuleThatNothingCallsIsWarnedOfInAnyFile() {
    weft.file("a.c", "int main() {}").file("b.c", "\nvoid test(int n) { assert(n); }");
    weft.run("cc a.c b.c -o both");
    assertThat(weft.run("check both").out()).contains("(unreached): b.c:2");
  }

  @Test
  void aStaticIsNamedWithItsFileWhereItHasANamesake() {
    String check = "check --link " + ALL + " -D CLERKS=1 --invariant ";
    assertThat(weft.run(check + "'log_c.count < 31'").code()).isEqualTo(1);
    assertThat(weft.run(check + "'till_c.count < 31'").code()).isZero();
    assertThat(weft.run(check + "'count < 31'").err()).contains("main_c.count or till_c.count");
    assertThat(weft.run("debug " + ALL, "print log_c.count\n").out()).contains("= 30");
  }

  @Test
  void theFolderOfAHeaderIsOffered() {
    weft.file("src/a.c", "#include \"../inc/a.h\"")
        .file("b.c", "#include \"a.h\"")
        .file("inc/a.h", "");
    assertThat(weft.columns(400).run("run src/a.c").err()).contains(": -I inc");
    assertThat(weft.columns(400).run("run b.c").err()).contains(": -I inc");
  }
}
