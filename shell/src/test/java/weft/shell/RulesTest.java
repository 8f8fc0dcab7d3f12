package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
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
          char *s = "in"; if (id) printf("A %s", s); else { lock(); puts("in"); unlock(); } @ /in/ @ violated
          char s[] = "busy"; if (id) puts(s); else { lock(); puts("busy"); unlock(); } @ /busy/ @ violated
          char s[] = "忙碌"; if (id) puts(s); else { lock(); puts("忙碌"); unlock(); } @ /忙碌/ @ violated
          char *s = "busy"; if (id) printf("%d is %s", id, s); else { lock(); puts("is busy"); unlock(); } @ /is busy/ @ violated
          char *s = "busy"; printf("%d is %s", id, s); @ /is busy/ @ violated
          char *s = "busy"; printf("%.2s", s); lock(); puts(s); unlock(); @ /busy/ @ holds
          char s[9]; strcpy(s, "busy"); write(1, s, 4); @ /busy/ @ violated
          char s[9]; sprintf(s, "busy %d", id); lock(); fputs(s, stdout); unlock(); @ /busy/ @ holds
          char *s = "busy"; puts(s); @ /busy/ on id @ holds
          for (int k = 0; k < 2; k++) { lock(); puts(k ? "leaves" : "enters"); unlock(); } @ /enters/../leaves/ @ violated
          for (int k = 0; k < 2; k++) { if (!k) lock(); puts(k ? "leaves" : "enters"); if (k) unlock(); } @ /enters/../leaves/ @ holds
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
          struct car { int n, way; }; struct { int way; } road; @ struct car *c = malloc(8) + road.way; c->n = 7; c->way = id; puts("a"); @ --shared '/a/ by c->way' @ violated
          typedef struct { int n, way; } Car; Car cars[2] = {{1, 5}, {2, 5}}; @ void *c = &cars[id]; puts("a"); @ --shared '/a/ by ((Car *) c)->way' @ holds
          const char F[] = "%d in"; @ if (id) printf(F, 1); else { lock(); puts("in"); unlock(); } @ --exclusive /in/ @ violated
          char *t[] = {"out", "in"}; @ puts(t[1]); lock(); puts("in"); unlock(); @ --exclusive /in/ @ violated
          char *t[] = {"out", "in"}; @ puts(t[id]); @ --exclusive /in/ @ holds
          char s[3] = "no"; @ if (id) { strcpy(s, "in"); strcpy(s, "no"); puts("in"); } else puts(s); @ --exclusive /in/ @ violated
          void say(char *s) { lock(); puts(s); unlock(); } @ say("in"); @ --exclusive /in/ @ holds
          void say(char *s) { lock(); puts(s); unlock(); } @ say("in"); say("out"); @ --exclusive /in/../out/ @ violated
          void say(char *s) { puts(s); } @ say("x"); lock(); say("in"); say("y"); say("out"); unlock(); say("z"); @ --exclusive /in/../out/ @ holds
          void say(char *f, ...) { va_list a; va_start(a, f); vprintf(f, a); } @ say("%d %s", id, "in"); @ --exclusive /in/ @ violated
          void say(char *s) { puts(s); } @ say("in"); puts("in"); @ --exclusive '/in/ on id' @ violated
          void b() { puts("b"); } @ lock(); puts("a1"); b(); unlock(); puts("a2"); b(); @ --exclusive /a/../b/ @ violated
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
          long long n; unsigned u; @ if (id) { n = 1LL << 40; u = -1; } @ n >= 0 && u != 5 @ holds
          size_t n; @ if (id) n--; @ (int) n >= 0 @ violated
          int n; @ if (id) n = -1; @ (unsigned) n < 5 @ violated
          int n; @ if (id) n = 256; @ (unsigned char) n == 0 @ holds
          struct { int in, count; } *q; struct { int count; } s; void *get(int n) { return malloc(n); } @ if (id) { q = get(8); q->count = 2; s.count = 1; } @ q->count < 2 @ violated
          struct { sem_t s; int n; } *q; @ if (id) { q = mmap(0, sizeof *q, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0); q->n = 2; } @ q->n < 2 @ violated
          struct node { struct node *next; int n; } x, y = {&x}, *q = &y; @ if (id && q) x.n = 2; @ q->next->n < 2 @ violated
          struct { int size, a[]; } *q; @ if (id) { q = malloc(12); q->a[1] = 2; } @ q->a[1] < 2 @ violated
          long long x[2], *p = x; @ if (id && p) x[1] = 1LL << 40; @ p[1] == 0 @ violated
          enum { LOW, HIGH }; int n; @ n = 1; @ n < HIGH @ violated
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
  void aMacroThatTheCodeDoesNotUseCanBeNamed() {
    program(
        "\n#define MOST 1\n#define LEAST (-1)\n#define WAY 'N'\n#define JUNK 1x\nint n;", "n = 1;");

    assertThat(verdict("p.c --invariant 'n < MOST'", INVARIANTS)).isEqualTo("violated");
    assertThat(verdict("p.c --invariant 'n > LEAST && n != WAY'", INVARIANTS)).isEqualTo("holds");
  }

  @Test
  void listeningToAnOutputCallNeitherRacesNorFaults() {
    program("char *s = \"in\";", "printf(\"%.0s\", (char *) 1); lock(); puts(s); unlock();");

    assertThat(verdict("p.c --exclusive /in/", "data-race")).isEqualTo("holds");
    assertThat(verdict("p.c --exclusive /in/", "faults")).isEqualTo("holds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          lock(); puts("a"); unlock(); @ --exclusive lock..unlock @ has yet to pass a lock
          P(s);~puts("a");~V(s); @ --exclusive 3..4 @ has yet to pass a lock
          P(s);~puts("a");~V(s); @ --shared 3..4 --at-most 1 @ has yet to pass a lock
          if (id) { sleep(1); puts("c"); V(t); } else { puts("a"); P(t); puts("b"); } @ --exclusive /a/../b/ --exclusive /c/ @ is only waiting there, for t
          puts("a"); lock(); unlock(); @ --exclusive /a/ @
          lock(); puts("a"); unlock(); lock(); puts("b"); unlock(); @ --exclusive /a/../b/ @
          """)
  void aPlaceThatIncludesItsLockSaysSo(String body, String flags, @Nullable String fact) {
    program("semaphore s = 1, t = 0;", body);
    String command = fact != null && fact.contains("only waiting") ? "run --seed 1" : "check";
    String said = weft.run(command + " p.c " + flags).all().replaceAll("\\s+", " ");

    assertThat(said).containsPattern("enters .* while");
    assertThat(said.contains("keep the lock and the unlock out")).as(said).isEqualTo(fact != null);
    assertThat(said).contains(fact == null ? "must be alone" : fact);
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
    weft.file(
        "q.asm",
        ".string s = \"in\"\n.thread t, 2\nt: mov a2, r0\nmov r1, s\nsys print, r1, 0\nexit\n");
    assertThat(verdict("q.asm --exclusive '/in/ on a2'", PLACES)).isEqualTo("holds");
    assertThat(verdict("q.asm --exclusive '/in/ on a0'", PLACES)).isEqualTo("violated");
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
