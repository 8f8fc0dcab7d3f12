package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.userland.source.Diagnostic;

/** The corners of the preprocessor, with what gcc makes of them. */
class PreprocessorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          ~#define S(x) #x~                                            | S(a@b `c` $)            | a@b `c` $
          ~#define S(x) #x~                                            | S(\\x41 "\\n")          | A "\\n"
          ~#define A "1";#pragma push_macro("A");#undef A;#define A "2";#pragma pop_macro("A")~ | A | 1
          ~#pragma push_macro("b");#define b "2";_Pragma("pop_macro(\\"b\\")");char *b = "3";~ | b | 3
          ~#define F(a, ...) a __VA_OPT__("+") __VA_ARGS__~            | F("1") F("2", "3")      | 12+3
          ~#line 40 "other.c"~                                         | __FILE__                | other.c
          ~#define N 70;#line N~                                       | __LINE__ == 70 ? "y" : "n" | y
          ~#define U __COUNTER__~                                      | U + 2 * U == 2 ? "y" : "n" | y
          """)
  void textIsWhatGccMakesOfIt(String lines, String expression, String printed) {
    String above = lines.replaceAll(";(?!$)", "\n");
    String program = above + "\nint main() { printf(\"%s\", " + expression + "); }";
    assertThat(CProgram.of(program).output()).isEqualTo(printed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-1 > 0u && -1 < 0 && (0u < 1) - 2 < 0",
        "_POSIX_SEMAPHORES > 0 && _POSIX_THREADS > 0 && _POSIX_VERSION >= 200112L",
        "__SIZEOF_POINTER__ == 4 && defined __ILP32__ && !defined __LP64__ && __STDC_HOSTED__",
        "defined EINTR && EAGAIN == 11 && defined NULL && !defined TRUE && defined __LINE__",
        "__has_include(<stdio.h>) && !__has_include(\"nowhere.h\")"
      })
  void aConditionIsTrue(String condition) {
    String program =
        "#include <unistd.h>\n#if " + condition + "\nint main() { puts(\"y\"); }\n#endif";
    assertThat(CProgram.of(program).output()).isEqualTo("y\n");
  }

  @Test
  void aFileFromGccKeepsItsLinesAndItsMeaning() {
    CProgram program =
        CProgram.of(
            """
            # 0 "bank.c"
            # 1 "/usr/include/pthread.h" 1 3 4
            typedef union { char __size[40]; } pthread_mutex_t;
            extern int pthread_mutex_lock (pthread_mutex_t *) __asm__ ("x");
            # 2 "bank.c" 2
            pthread_mutex_t lock =
            # 2 "bank.c" 3 4
              { { 0, 0, 0, 0, PTHREAD_MUTEX_TIMED_NP, 0, 0, { 0, 0 } } }
            # 2 "bank.c"
              ;
            # 30 "bank.c"
            int main() { int n = pthread_mutex_lock(&lock) +
            # 30 "bank.c" 3 4
              (*__errno_location ());
            # 31 "bank.c" 3 4
              ((void) sizeof ((n) ? 1 : 0), __extension__ ({ if (n) ; else __assert_fail ("n", "bank.c", 31, 0); }));
            }
            """);
    assertThat(program.run().failure()).startsWith("31: ");
    assertThat(program.executable().debug().files().get(0).name()).isEqualTo("bank.c");
    assertThat(program.executable().racesAreErrors()).isTrue();
  }

  @Test
  void anErrorIsAtTheLineThatAMarkerGives() {
    Diagnostic error = CProgram.refusal("# 7 \"other.c\"\n\nint main() { return x; }");
    assertThat(error.render()).startsWith("other.c:8:21: error").contains("return x;");
    assertThat(CProgram.refusal("#line 999999999\nint x;").message()).contains("limit");
  }

  @Test
  void aConstructorRunsFirstAndWhatWeftLacksIsNamed() {
    String first = "static void __attribute__((constructor)) first(void) { puts(\"1\"); }";
    assertThat(CProgram.of(first + "int main() { puts(\"2\"); }").output()).isEqualTo("1\n2\n");
    assertThat(
            CProgram.refusal("void f(int *); int main() { int x __attribute__((cleanup(f))); }")
                .message())
        .contains("the attribute cleanup");
  }
}
