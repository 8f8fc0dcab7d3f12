package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;

/** One build reports each mistake, and nothing that only follows from one. */
class SeveralErrorsTest {
  private static List<Diagnostic> errors(String text) {
    return catchThrowableOfType(BuildException.class, () -> CProgram.of(text)).diagnostics();
  }

  @Test
  void eachMistakeIsReportedOnceAndInOrder() {
    String text =
        """
        #include <pthread.h>
        struct node { int a; itn b; };
        struct node first;
        int total
        int f(int x) {
          int y = x + z;
          y++;
          for (;;) { if (x) retrun x; else break; }
        }
        int g(struct node *p) { return p->b; }
        int main(void) {
          count++;
          count--;
          f(1, 2);
          total = `1`;
          switch (total) { case 1: pthread_creat(0); break; default: total = ; }
          goto end;
          end: return first.a;
        }
        """;
    assertThat(errors(text))
        .extracting(Diagnostic::line)
        .containsExactly(2, 4, 6, 8, 12, 14, 15, 16);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "int f() { if (1) { return 2; }\nint g() { return 3; }\nint main() { return g(); }",
        "int main() { int i; }\n i = 2;\n return i; }",
        "int main() { puts(\"a);\n puts(\"b\"); }",
        "int main() { int a[] = {1, x};\n return sizeof a; }",
        "widget w;\nint main() { widget v = w;\n return v.size; }"
      })
  void oneMistakeGivesOneError(String text) {
    assertThat(errors(text)).hasSize(1);
  }

  @Test
  void itStopsAtALimitAndRepeatsNoHint() {
    List<Diagnostic> errors =
        errors("int main() { struct { int a; } s;\n" + "s->a = 1;\n".repeat(100) + "}");
    assertThat(errors)
        .hasSize(21)
        .last()
        .extracting(Diagnostic::message)
        .isEqualTo("stopped after 20 errors");
    assertThat(errors).extracting(Diagnostic::hint).containsOnlyOnce("write . instead");
  }

  @Test
  void allThatIsMissingIsNamed() {
    assertThat(
            errors("void a() { system(\"\"); }\nvoid b() { socket(); }\nint main() { a(); b(); }"))
        .extracting(Diagnostic::line)
        .containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource({"count, ''", "cin2, ''", "dwon(1), ''", "printf, ''", "prinft(), printf"})
  void aPthreadsFileIsOfferedOnlyOtherWordsOfC(String use, String offered) {
    assertThat(errors("#include <pthread.h>\nint main() { return " + use + "; }").get(0).hint())
        .isEqualTo(offered.isEmpty() ? "" : "did you mean '" + offered + "'?");
  }
}
