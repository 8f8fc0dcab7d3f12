package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.JOIN;
import static weft.checker.Checks.check;
import static weft.checker.Checks.checkC;
import static weft.checker.Checks.flaws;
import static weft.checker.Checks.posix;
import static weft.checker.Checks.threads;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.checker.Report.Verdict;

/** What C's variables are under the checker: their bounds, their lives, and who shares what. */
class CMemoryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      put(row, 2);                                   | past the end of row
      put(row, -1);                                  | before the start of row
      put(&single, 1); put(row, 0);                  | past the end of single
      put(record.first, 40);                         | index 40
      put(row, 0); put(record.last, 2);              | past the end of record
      struct record *p = records; p[2].last[1] = 1;  | past the end of records
      strcpy(name, "four");                          | past the end of name
      sprintf(name, "%d", 1000);                     | past the end of name
      memset(row, 0, 3 * sizeof(int));               | past the end of row
      put((int *) fixed, 1);                         | fixed[1], which is const
      const int own = 1; put((int *) &own, 0);       | own, which is const
      """)
  void aStrayPointerIsAFault(String body, String message) {
    Report report =
        checkC(
            "int row[2], single; char name[4]; const int fixed[2] = {1, 2}; struct record { int first[40], last[2]; } record, records[2];"
                + " void put(int *p, int i) { p[i] = 7; }\nint main() { "
                + body
                + " }");
    assertThat(report.firstCounterexample().orElseThrow().summary()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pthread_exit(0);", "quit();", "void (*f)(void) = quit; f();"})
  void theLocalsOfMainEndWithItsThread(String ending) {
    String program =
        "void quit(void) { pthread_exit(0); } void *use(void *p) { return (void *) *(int *) p; }\n"
            + "int main() { pthread_t t; %s int v = 1; pthread_create(&t, 0, use, &v); "
            + ending
            + " }";
    assertThat(checkC(program.formatted("")).firstCounterexample().orElseThrow().summary())
        .contains("its thread has ended");
    assertThat(checkC(program.formatted("static")).verdict()).isEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      atomic_store(X, 1);                                                                     | HOLDS
      atomic_store_explicit(X, 1, memory_order_seq_cst);                                      | HOLDS
      atomic_store_explicit(X, 1, memory_order_release);                                      | VIOLATED
      __atomic_store_n(X, 1, __ATOMIC_RELAXED);                                               | VIOLATED
      __atomic_exchange_n(X, 1, __ATOMIC_RELAXED);                                            | HOLDS
      __atomic_store_n(X, 1, __ATOMIC_RELAXED); atomic_thread_fence(memory_order_acq_rel);    | VIOLATED
      __atomic_store_n(X, 1, __ATOMIC_RELAXED); __atomic_thread_fence(__ATOMIC_SEQ_CST);      | HOLDS
      """)
  void onlyAStrongStoreOrFenceKeepsALoadBehindIt(String store, Verdict verdict) {
    for (String type : List.of("atomic_int", "atomic_llong")) {
      String program =
          threads(
              type + " x, y; int a, b;",
              "",
              JOIN + " assert(a || b);",
              store.replace("X,", "&x,") + " a = y;",
              store.replace("X,", "&y,") + " b = x;");
      assertThat(check(posix(program, "memory tso"), Request.EVERYTHING).verdict())
          .isEqualTo(verdict);
      assertThat(checkC(program).verdict()).isEqualTo(Verdict.HOLDS);
    }
  }

  @Test
  void aWideAtomicCarriesInOneStep() {
    String add = "count++; long long seen = count; assert(seen >> 32 == 1);";
    assertThat(
            checkC(
                    threads(
                        "atomic_llong count = 0xFFFFFFFF;",
                        "",
                        JOIN + " assert(count == 0x100000001);",
                        add,
                        add))
                .verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @Test
  void anAtomicDoubleLosesNoUpdate() {
    assertThat(
            checkC(
                    threads(
                        "_Atomic double sum;",
                        "",
                        JOIN + " assert(sum == 1.25);",
                        "sum += 0.25;",
                        "sum++;"))
                .verdict())
        .isEqualTo(Verdict.HOLDS);
  }

  @ParameterizedTest
  @CsvSource({"b, VIOLATED", "far, VIOLATED", "before, HOLDS", "apart, HOLDS", "after, HOLDS"})
  void bitFieldsInARowAreOneLocation(String other, Verdict verdict) {
    String fields =
        "struct { char before; unsigned a : 1, b : 2, far : 31, : 0, apart : 1; char after; } s;";
    assertThat(checkC(threads(fields, "", JOIN, "s.a = 1;", "s." + other + " = 1;")).verdict())
        .isEqualTo(verdict);
  }

  @Test
  void aStoreToABitFieldCanUndoItsNeighbours() {
    Report report =
        checkC(
            threads(
                "volatile struct { unsigned a : 1, b : 2; } s;",
                "",
                JOIN + " assert(s.a);",
                "s.a = 1;",
                "s.b = 3;"));
    assertThat(flaws(report)).contains(Flaw.FAILED_ASSERTION);
    assertThat(report.firstCounterexample().orElseThrow().story().toString())
        .contains("writes s.{a, b} = {0, 3}");
  }

  @Test
  void aCancelledThreadKeepsItsVariablesUntilItsHandlersHaveRun() {
    String body =
        "int mine = 1; own = 2; pthread_cleanup_push(tidy, &mine); for (;;) pthread_testcancel(); pthread_cleanup_pop(0);";
    String program =
        threads(
            "__thread int own; int seen; void tidy(void *p) { seen = own + *(int *) p; }",
            "",
            "pthread_cancel(t[0]); " + JOIN + " assert(seen == 3);",
            body);
    assertThat(flaws(checkC(program))).isEmpty();
  }

  @Test
  void eachThreadHasItsOwnThreadLocals() {
    String body =
        "static thread_local char text[3] = \"a\"; own += me; text[0]++; assert(own == 5 + me && *text == 'b');";
    assertThat(
            checkC(
                    threads(
                        "__thread int own = 5;",
                        "own = 9;",
                        JOIN + " assert(own == 9);",
                        body,
                        body))
                .verdict())
        .isEqualTo(Verdict.HOLDS);
    Report shared =
        checkC(
            threads("_Thread_local int own; int *p0;", "p0 = &own;", "own++; " + JOIN, "(*p0)++;"));
    assertThat(shared.firstCounterexample().orElseThrow().summary()).contains("touch own at");
    Report late =
        checkC(threads("_Thread_local int own; int *p0;", "", JOIN + " return *p0;", "p0 = &own;"));
    assertThat(late.firstCounterexample().orElseThrow().summary()).contains("its thread has ended");
  }
}
