package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.cpu.memory.Layout;
import weft.kernel.exe.DebugInfo.Size;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Variable;
import weft.userland.source.Source;

/** What goes wrong in a C program is told in its own names and lines. */
class ReportsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          int a[5], i = 5;                          | a[i] = 1;                        | uses index 5 of a, but only 0 to 4 exist
          int a[5][2];                              | a[0][-1]++;                      | uses index -1, but only 0 to 1 exist
          char name[4]; int i = 4;                  | name[i] = 0;                     | uses index 4 of name, but only 0 to 3
          semaphore s[2]; int i = 2;                | V(s[i]);                         | uses index 2 of s, but only 0 to 1 exist
          sem_t s[2]; int i = 2;                    | sem_init(&s[i], 0, 1);           | uses index 2 of s, but only 0 to 1 exist
          struct s { int x; } a[2], b;              | a[2] = b;                        | uses index 2 of a, but only 0 to 1 exist
          struct s { int x; } a[2], b;              | b = a[2];                        | uses index 2 of a, but only 0 to 1 exist
          struct s { int x; } a[2]; f(struct s v) {} | f(a[2]);                        | uses index 2 of a, but only 0 to 1 exist
          int a[2]; void f(int &x) {}               | f(a[2]);                         | uses index 2 of a, but only 0 to 1 exist
          int a[2], x;                              | x = x + (x + (x + (a[2] = x)));  | uses index 2 of a, but only 0 to 1 exist
          int n = 3;                                | int a[n]; a[n] = 0;              | uses index 3, but only 0 to 2 exist
          ;                                         | int row[3], *p = row; p[3] = 0;  | reaches past the end of row
          ;                                         | char s[3]; strcpy(s, "long");    | reaches past the end of s
          ;                                         | int *v = malloc(8); v[2] = 0;    | reaches past the end of v
          struct s { int a, b; } *p;                | p->b = 1;                        | a null pointer
          ;                                         | int *p = malloc(4); free(p); *p = 1; | it was freed
          int *f() { int x = 1; return &x; }        | return *f();                     | its function has returned
          void *f(void *a) { int x; pthread_exit(&x); } | pthread_t t; int *r; pthread_create(&t, 0, f, 0); pthread_join(t, (void **) &r); return *r; | its function has returned
          ;                                         | char *s = "abc"; *s = 0;         | a string constant
          sem_t s;                                  | sem_wait(&s);                    | semaphore that was never initialized
          ;                                         | pthread_mutex_t m; pthread_mutex_lock(&m); | mutex that was never initialized
          sem_t s, t;                               | sem_init(&s, 0, 1); sem_destroy(&s); sem_init(&t, 0, 1); sem_wait(&s); | was destroyed
          struct { pthread_mutex_t m[2]; } q = {0}; | pthread_mutex_unlock(&q.m[1]);   | q.m[1]
          struct q { int n; pthread_mutex_t m; };   | struct q *queue = malloc(sizeof *queue); pthread_mutex_init(&queue->m, 0); pthread_mutex_unlock(&queue->m); | queue[0].m
          pthread_t t;                              | pthread_join(t, 0);              | never created
          int zero;                                 | return 5LL / zero;               | divides by zero
          enum { N = 3 }; int count = 4;            | assert(count % 5 <= N);          | count % 5 <= N (4 <= 3 is false)
          int *p;                                   | assert(p, "p is set");           | fails its assertion: p is set
          """)
  void aFaultNamesItsCauseAndTheUsersLine(String global, String statement, String cause) {
    CProgram program = CProgram.of(global + "\nint main() {\n" + statement + "\n}");
    assertThat(program.run().failure()).startsWith("3: main ").contains(cause);
  }

  @Test
  void aThreadIsNamedAfterItsFunction() {
    String worker = "void *worker(void *a) { assert(a); }\nvoid *(*chosen)(void *) = worker;\n";
    for (String start :
        List.of(
            "pthread_create(&t, 0, worker, 0)",
            "pthread_create(&t, 0, chosen, 0)",
            "cobegin { worker(0); }")) {
      CProgram program =
          CProgram.of(worker + "int main() { pthread_t t; " + start + "; pthread_exit(0); }");
      assertThat(program.run().failure()).startsWith("1: worker[0] fails");
    }
  }

  @Test
  void onlyVolatileAndAtomicVariablesMayRace() {
    Executable program =
        CProgram.of(
                """
                #include <pthread.h>
                int plain; volatile int flags[2]; atomic_int ticket;
                struct { volatile int held; int data; } lock;
                int main() { static int plain; return plain + flags[0] + ticket + lock.data + other(); }
                int other() { return plain; }
                """)
            .executable();
    assertThat(program.racesAreErrors()).isTrue();
    assertThat(program.debug().variables())
        .extracting(variable -> variable.name() + (variable.mayRace() ? " races" : ""))
        .containsExactly(
            "plain", "flags races", "ticket races", "lock.held races", "lock.data", "main.plain");
  }

  @Test
  void variablesAreDescribedWhereTheAssemblerPutThem() {
    Executable program =
        CProgram.of(
                "char c = 1; struct { char k; long long v[2]; } s = {2, {3, 4}}; int r1 = 5; int main() { getchar(); return c + s.k + r1; }")
            .executable();
    Map<String, Integer> words = new TreeMap<>();
    for (int offset = 0; offset < program.data().length; offset++) {
      int address = Layout.DATA + offset;
      Optional<Variable> variable = program.debug().variableAt(address);
      if (variable.isPresent() && program.data()[offset] != 0) {
        words.put(variable.get().nameOf(address), program.data()[offset]);
      }
    }
    assertThat(words).isEqualTo(Map.of("c", 1, "s.k", 2, "s.v[0]", 3, "s.v[1]", 4, "r1", 5));
  }

  @Test
  void dashDOverridesADefineAndAGlobalConst() {
    Source source =
        Source.of(
            "test.c",
            "#define N 3\n#define UNUSED 1\nconst int M = 2 * 2, K = 1;\nint a[N][M];\nint main() { printf(\"%d\", sizeof a / 4 + K); }");
    CProgram changed = CProgram.of(source, Map.of("N", "5", "M", "6", "m", "1"));
    assertThat(CProgram.of(source, Map.of()).output()).isEqualTo("13");
    assertThat(changed.output()).isEqualTo("31");
    assertThat(changed.executable().debug().sizes())
        .containsExactly(new Size("N", 5), new Size("M", 6), new Size("K", 1));
    assertThat(changed.warnings()).singleElement().asString().contains("-D m changes nothing");
  }

  @Test
  void theHeadersAndTheExtensionChooseTheSemantics() {
    String main = "int main() {}";
    assertThat(CProgram.of(main).executable().options()).hasToString("");
    assertThat(CProgram.of(main).executable().racesAreErrors()).isFalse();
    assertThat(CProgram.baci(main).executable().options()).hasToString("queue any monitor hoare");
    assertThat(
            CProgram.of("#include <pthread.h>\n#pragma weft queue fifo\n" + main)
                .executable()
                .options())
        .hasToString("queue fifo monitor mesa spurious on");
  }

  @Test
  void aGlobalMutexThatIsNeverInitializedWorksWithAWarning() {
    CProgram program =
        CProgram.of("pthread_mutex_t m;\nint main() { pthread_mutex_lock(&m); puts(\"in\"); }");
    assertThat(program.output()).isEqualTo("in\n");
    assertThat(program.warnings())
        .singleElement()
        .asString()
        .contains("test.c:1:17: warning: the pthread_mutex_t in 'm' is never initialized");
  }

  @Test
  void mainGetsItsArguments() {
    CProgram program =
        CProgram.of(
            "int main(int argc, char **argv) { printf(\"%d %s %d %s %p\", argc, argv[0], atoi(argv[1]), argv[2], argv[3]); }");
    assertThat(program.output("-12", "é x")).isEqualTo("3 test -12 é x (nil)");
  }
}
