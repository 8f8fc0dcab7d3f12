package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.checker.Checks.JOIN;
import static weft.checker.Checks.check;
import static weft.checker.Checks.checkC;
import static weft.checker.Checks.posix;
import static weft.checker.Checks.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;

/** The warnings about values, from a check and from a run alike. */
class BadValuesTest {
  private static Subject main(String body) {
    return posix(
        "int big = 2147483647, one = 1; struct node { int key; char tag; struct node *next; }; void set(int *p) { *p = 1; }\nint main() { "
            + body
            + " }",
        "");
  }

  private static List<String> aboutValues(List<Warning> warnings) {
    return warnings.stream()
        .filter(
            warning ->
                Set.of(Warning.Kind.UNSET, Warning.Kind.OVERFLOW, Warning.Kind.BYTES)
                    .contains(warning.kind()))
        .map(warning -> warning.kind().key() + ": " + warning.message())
        .toList();
  }

  private static List<String> ofRun(Subject subject) {
    List<RunWatch> watch = new ArrayList<>();
    Job job =
        subject.start(
            new SeededChooser(1),
            kernel -> watch.add(new RunWatch(kernel, subject.image().executable())));
    job.kernel().run(2_000_000);
    return aboutValues(watch.get(0).warnings(job));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      int sum; for (int i = 0; i < 3; i++) sum += i;                      | unset: sum is used
      double x; if (!one) x = 1; printf("%f", x);                         | unset: x is used
      for (int i = 0; i < 2; i++) { int x; if (i) return x; x = 1; }      | unset: x is used
      int n; scanf("%d", &n); return n;                                   | unset: n is used, but the input had no value
      int a[3]; a[0] = 1; return a[one];                                  | unset: a[1] is used
      struct node *p = malloc(sizeof *p); p->key = 1; return !p->next;    | unset: p[0].next is used
      printf("%d", big + one);                                            | overflow: 2147483647 + 1 does not fit in an int
      int f = 1; for (int i = 1; i < 20; i++) f *= i, sleep(1);           | overflow: 479001600 * 13 does not fit in an int
      printf("%d", (-big - 1) / -one);                                    | overflow: -2147483648 / -1 does not fit in an int
      long s = 0; for (int i = 0; i < 70000; i++) s += i;                 | overflow: 2147450880 + 65536 does not fit, because a long
      printf("%ld", (long) big * 2);                                      | overflow: 2147483647 * 2 does not fit, because a long
      unsigned long h = big; h *= 33;                                     | overflow: a value here does not fit, because a long
      long bit = 1L << (one + 39);                                        | overflow: a value here does not fit, because a long
      void *p = (void *) (big * 4LL);                                     | overflow: a value here does not fit, because a long
      long ns = one * 5e9;                                                | overflow: a value here does not fit, because a long
      long long w = big; w = w * w * w;                                   | overflow: a result here does not fit in a long long
      int *p = malloc(4); *p = 0x1234; printf("%d", ((char *) p)[1]);     | bytes: p is read at another size
      int n; memcpy(&n, "abcd", 4); printf("%x", n);                      | bytes: n is read at another size
      memset(&big, 0, 1); printf("%x", big);                              | bytes: big is read at another size
      char b[4] = {1, 2}; printf("%x", *(int *) b);                       | bytes: b is read at another size
      """)
  void aBadValueIsWarnedOfOnce(String body, String warning) {
    Subject subject = main(body);
    assertThat(ofRun(subject)).singleElement().asString().startsWith(warning);
    assertThat(aboutValues(check(subject, Request.EVERYTHING).warnings()))
        .singleElement()
        .asString()
        .startsWith(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int x; if (one) x = 1; if (one) return x;",
        "int x; switch (one) { case 1: x = 2; break; } return x;",
        "int x, a[2] = {}, *p = calloc(1, 4); set(&x); return x + a[1] + *p;",
        "struct node a, b; a.key = 1; b = a; memcpy(&a, &b, sizeof a); return a.key;",
        "union semun none; int id = semget(IPC_PRIVATE, 1, 0600); semctl(id, 0, GETVAL, none); semctl(id, 0, IPC_RMID, none);",
        "struct { unsigned a : 1, b : 1; } s; s.a = 1; return s.a;",
        "struct node n; memset(&n, -1, sizeof n); char text[9]; sprintf(text, \"%d\", n.key); return text[1] + n.tag;",
        "unsigned h = big; h = h * 33 + big; char c = 127; c++; return (1 << 31) + (c > 0);",
        "size_t n = one, last = n + -1; while (last--) {} long t = -5LL * one; return n - 2 > last + t;",
        "int n = 0x1234, m; char wire[4]; memcpy(wire, &n, 4); memcpy(&m, wire, 4); return m;"
      })
  void aSoundProgramIsNotWarned(String body) {
    Subject subject = main(body);
    assertThat(ofRun(subject)).isEmpty();
    assertThat(aboutValues(check(subject, Request.EVERYTHING).warnings())).isEmpty();
  }

  @Test
  void aCheckFindsThoseThatNeedOneOrder() {
    String early = "int x; if (!(a && !b)) x = 1; sleep(1); if (a && !b) printf(\"%d\", x);";
    String sum = "if (a && !b) top += 2;";
    Report report =
        checkC(
            threads(
                "atomic_int a, b; int top = 2147483646;",
                "",
                JOIN,
                "sleep(9); a = 1; b = 1;",
                early,
                sum));
    assertThat(Checks.warnings(report)).contains(Warning.Kind.UNSET, Warning.Kind.OVERFLOW);
  }
}
