package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** Rules from outside, under check. Every verdict is asked for with and without the reductions. */
class RulesTest {
  private static final String PLACES = "mutual-exclusion";
  private static final String INVARIANTS = "assertions";

  private Weft weft;

  @BeforeEach
  void inAFolder(@TempDir Path folder) {
    weft = new Weft(folder);
  }

  /**
   * Writes p.c: two threads, with id 0 and 1. A tilde starts a line, and the body is from line 3.
   */
  private void program(String globals, String body) {
    weft.file(
        "p.c",
        "pthread_mutex_t m; void lock(void) { pthread_mutex_lock(&m); }"
            + " void unlock(void) { pthread_mutex_unlock(&m); } "
            + globals
            + "\nvoid *work(void *arg) { int id = (int) arg;\n"
            + body.replace('~', '\n')
            + "\nreturn 0; }\nint main() { pthread_t a, b; pthread_create(&a, 0, work, 0);"
            + " pthread_create(&b, 0, work, (void *) 1); pthread_join(a, 0); pthread_join(b, 0); }\n");
  }

  private String verdict(String command, String property) {
    String reduced = result(weft.run("check " + command + " --json"), property);
    assertThat(result(weft.run("check " + command + " --json --no-reduce"), property))
        .as("without reductions")
        .isEqualTo(reduced);
    return reduced;
  }

  private static String result(Result result, String property) {
    assertThat(result.code()).as(result.err()).isNotEqualTo(2);
    JsonObject properties = result.json().getAsJsonObject("properties");
    return properties.getAsJsonObject(property).get("result").getAsString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          lock(); puts("in"); unlock(); @ /in/ @ holds
          lock(); unlock(); puts("in"); @ /in/ @ violated
          lock();~puts("a");~unlock(); @ 4 @ holds
          lock();~puts("a");~unlock(); @ p.c:4..5 @ violated
          lock();~{~puts("a");~}~unlock(); @ 4..6 @ holds
          lock(); puts("a"); unlock(); lock(); puts("b"); unlock(); @ /a/../b/ @ violated
          lock(); puts("a1"); unlock(); lock(); puts("a2"); puts("b"); unlock(); @ /a/../b/ @ violated
          lock(); puts("a1"); unlock(); lock(); puts("a2"); unlock(); @ /a/ @ holds
          lock(); puts("a"); if (id) { unlock(); return 0; } puts("b"); unlock(); @ /a/../b/ @ holds
          lock();~puts("a");~if (id) { unlock(); return 0; }~puts("b");~unlock(); @ 4..6 @ holds
          for (int i = 0; i < 2; i++) { lock(); puts("a"); if (!i) { unlock(); continue; } puts("b"); unlock(); } @ /a/../b/ @ holds
          while (1) { lock(); puts("a"); if (id) break; puts("b"); unlock(); return 0; } unlock(); @ /a/../b/ @ holds
          if (id) puts("b"); lock(); puts("a"); puts("b"); unlock(); @ /a/../b/ @ holds
          lock();~for (int i = 0; i < 2; i++) { unlock(); lock(); }~unlock(); @ 4 @ violated
          lock();~for (int i = 0; i < 2; i++) {~if (i) { unlock(); lock(); }~puts("a");~}~unlock(); @ 4..7 @ violated
          if (id < 2) {~if (id)~puts("a");~} else puts("b"); @ 5 @ holds
          lock();~int x = id; int *p = &x;~unlock(); @ 4 @ holds
          lock(); puts(id ? "a" : "b"); unlock(); puts(id ? "x" : "y"); @ /x/ @ holds
          printf("%d 在临界区\\n", id); @ /在临界区/ @ violated
          fprintf(stderr, "1/2 by.. on"); @ /1/2 by.. on/ @ violated
          char s[9]; sprintf(s, "in %d", id); puts(s); @ /in/ @ violated
          puts("a"); @ 5 @ holds
          puts("a"); @ /a/ on id @ holds
          puts("a"); @ /a/ on id, 1 - id @ violated
          puts("a"); @ /a/ on id, id @ holds
          puts("a"); @ /a/ by id @ violated
          puts("a"); @ /a/ by id / 2 @ holds
          puts("a"); @ /a/ on id by id @ holds
          puts("a"); @ work on (long) arg @ holds
          """)
  void whereAThreadIsInside(String body, String place, String expected) {
    program("", body);
    assertThat(verdict("p.c --exclusive '" + place + "'", PLACES)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          void say(char *s) { puts(s); } @ say("out"); lock(); say("in"); unlock(); @ --exclusive /in/ @ holds
          void say(int n, char *s) { puts(s); } int one() { return 1; } @ say(one(), "in"); @ --exclusive /in/ @ violated
          void f() { unlock(); lock(); } @ lock();~f();~unlock(); @ --exclusive 4 @ violated
          void f(int n) { if (n) { f(0); unlock(); lock(); } } @ lock(); f(1); unlock(); @ --exclusive f @ violated
          void f() { puts("a"); } void (*call)() = f; @ call(); @ --exclusive f @ violated
          void f() { unlock(); pthread_exit(0); } @ lock(); puts("a"); if (id) f(); puts("b"); unlock(); @ --exclusive /a/../b/ @ holds
          void a() { puts("a"); } void b() { puts("b"); } @ lock(); a(); unlock(); lock(); b(); unlock(); @ --exclusive a..b @ violated
          void a() { puts("a"); } void b() { puts("b"); } @ for (int i = 0; i < 2; i++) { lock(); a(); if (i) b(); unlock(); } @ --exclusive /a/../b/ @ holds
          void f() { puts("a"); } @ lock(); f(); unlock(); @ --exclusive f --exclusive /a/ --at-most 1 @ holds
          int n; @ puts("a"); @ --shared /a/ --at-most 1 @ violated
          int n; @ puts("a"); @ --shared /a/ --at-most 2 @ holds
          int n; @ if (id) puts("a"); else puts("b"); @ --shared /a/ --shared /b/ @ violated
          int n; @ if (id) puts("a"); else puts("b"); @ --exclusive '/a/ on 1' --exclusive '/b/ on 2' @ holds
          int n; @ if (id) puts("a"); else puts("b"); @ --exclusive '/a/ on 1' --shared /b/ @ violated
          int on[2] = {7, 7}; @ puts("a"); @ --shared '/a/ by on[id]' @ holds
          int way; @ if (id) way = 1; puts("a"); @ --shared '/a/ by way' @ violated
          struct car { int n; char way; } cars[2] = {{1, 'N'}, {2, 'N'}}; @ struct car *c = &cars[id]; puts("a"); @ --shared '/a/ by c->way' @ holds
          struct car { int n; char way; } cars[2] = {{1, 'N'}, {2, 'N'}}; @ struct car *c = &cars[id]; puts("a"); @ --shared '/a/ by c->n' @ violated
          int *p; @ if (p) puts("b"); puts("a"); @ --shared '/a/ by *p' @ violated
          """)
  void functionsAndSeveralPlaces(String globals, String body, String flags, String expected) {
    program(globals, body);
    assertThat(verdict("p.c " + flags, PLACES)).isEqualTo(expected);
  }

  @Test
  void workingOutAPlaceNeitherRacesNorFaults() {
    program("int n, a[2], *p;", "if (id) { n = 5; a[0] = 1; p = 0; } else puts(\"a\");");
    String command = "p.c --exclusive '/a/ by n on a[n], *p, 1 / n'";

    assertThat(verdict(command, "data-race")).isEqualTo("holds");
    assertThat(verdict(command, "faults")).isEqualTo("holds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          int x, y; @ if (id) { x = 1; x = 0; } else { y = 1; y = 0; } @ x + y < 2 @ violated
          int x, y; @ lock(); if (id) { x = 1; x = 0; } else { y = 1; y = 0; } unlock(); @ x + y < 2 @ holds
          int x, y; @ lock(); x++; y++; unlock(); @ x == y @ violated
          int x = 3; @ x = 0; @ x < 3 @ violated
          int x; @ int *p = &x; if (id) { *p = 1; *p = 0; } @ !x @ violated
          int i, a[2]; @ if (id) { i = 1; i = 0; } else { a[1] = 1; a[1] = 0; } @ a[i] == 0 @ violated
          int i, a[2]; @ if (id) i = 2; else a[0] = 0; @ a[i] == 0 @ violated
          int i, a[2]; @ if (id) i = 2; else a[0] = 0; @ i > 1 || a[i] == 0 @ holds
          char s[4]; @ if (id) sprintf(s, "%d", 7); @ s[0] != 55 @ violated
          atomic_int n; @ n++; n--; @ n <= 1 @ violated
          long long n; unsigned u; @ if (id) { n = 1LL << 40; u = -1; } @ n >= 0 && u >= 0 @ holds
          struct b { int size, count; } *q; @ if (id) { q = malloc(sizeof *q); q->count = 1; free(q); } @ q->count < 2 @ holds
          struct b { int size, count; } *q; @ if (id) { q = malloc(sizeof *q); q->count = 2; q->count = 0; } @ q->count < 2 @ violated
          int x, y, *p = &x; @ if (id) { p = &y; p = &x; } else { y = 1; y = 0; } @ *p == 0 @ violated
          """)
  void anInvariantIsTestedAfterEveryStep(
      String globals, String body, String condition, String expected) {
    program(globals, body);
    assertThat(verdict("p.c --invariant '" + condition + "'", INVARIANTS)).isEqualTo(expected);
  }

  @Test
  void anInvariantSeesMemoryAndNotTheStoreBuffers() {
    weft.file(
        "p.asm",
        """
        .word x
        .word y
        .thread a
        .thread b
        a: st [x], 1
           st [x], 0
           exit
        b: st [y], 1
           st [y], 0
           exit
        """);

    assertThat(verdict("p.asm --memory tso --invariant 'x + y < 2'", INVARIANTS))
        .isEqualTo("violated");
    assertThat(verdict("p.asm --memory tso --invariant 'x + y < 3'", INVARIANTS))
        .isEqualTo("holds");
  }

  @Test
  void aCountThatOnlyARuleReadsIsNotForgottenInALargeSearch() {
    weft.file(
        "p.asm",
        """
        .word meals
        .word busy
        .thread t, 2
        t: faa r1, [meals], 1
           tsl r2, [busy]
           bne r2, 0, t
        eat: st [busy], 0
           jmp t
        """);

    Result result = weft.run("check p.asm --invariant 'meals < 9000' --json --only assertions");
    assertThat(result(result, INVARIANTS)).isEqualTo("violated");
    assertThat(result.json().get("states").getAsInt()).isGreaterThan(10_000);
    assertThat(
            result(
                weft.run("check p.asm --shared 't..eat by meals > 3000' --json --only " + PLACES),
                PLACES))
        .isEqualTo("violated");
  }

  @Test
  void assemblyHasLabelsAndRegisters() {
    String table = "philosophers -D N=3 --only " + PLACES + " --exclusive ";
    assertThat(result(weft.run("check " + table + "'/eat/ on r0, (r0 + 1) % N' --json"), PLACES))
        .isEqualTo("holds");
    weft.file("p.asm", ".thread t, 2\nt: mov a1, r0\nhere: add r1, a1, 1\nexit\n");

    assertThat(verdict("p.asm --exclusive 'here on a1'", PLACES)).isEqualTo("holds");
    assertThat(verdict("p.asm --exclusive 'here on a2'", PLACES)).isEqualTo("violated");
  }

  @Test
  void placesReachOverProcessesAndTheSlidesDialects() {
    weft.file("fork.c", "int main() { fork(); puts(\"in\"); wait(0); }")
        .file(
            "baci.cm",
            "void f(int n) { cout << n << \" in\" << endl; }\nmain() { cobegin { f(1); f(2); } }");

    assertThat(verdict("fork.c --exclusive /in/", PLACES)).isEqualTo("violated");
    assertThat(verdict("baci.cm --exclusive /in/", PLACES)).isEqualTo("violated");
    assertThat(verdict("baci.cm --exclusive 'f on n'", PLACES)).isEqualTo("holds");
  }

  @Test
  void aScheduleRemembersTheRuleForRunAndDebug() {
    program("", "puts(\"in\");");
    weft.run("check p.c --exclusive /in/ --save-schedule s");
    Result replay = weft.run("run p.c --replay s");

    assertThat(replay.code()).isEqualTo(1);
    assertThat(replay.all().replaceAll("\\s+", " ")).contains("enters /in/ while work[");
  }
}
