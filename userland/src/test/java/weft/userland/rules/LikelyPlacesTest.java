package weft.userland.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.kernel.exe.Executable;
import weft.userland.Toolchain;
import weft.userland.source.Source;

class LikelyPlacesTest {
  /** The first thread's body starts on line 2, and a tilde starts another line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          puts("reader wants to read"); printf("%d is reading", i); @ puts("is writing"); @ --shared /is reading/ --exclusive /is writing/
          puts("读者在读"); @ puts("写者在写"); @ --shared /读者在读/ --exclusive /写者在写/
          puts("thread is ready"); puts("in the critical section"); @ n++; @ --exclusive /in the critical section/
          puts("car goes north"); @ puts("car goes south"); @ --shared /car goes north/ --shared /car goes south/
          printf("%d eats", i); @ sem_post(&s[0]); @ --exclusive /eats/ on i % 3, (i + 1) % 3
          puts("eats"); @ sem_post(&s[0]); @ ``
          puts("begins"); sem_wait(s); puts("made one"); sem_post(s); @ n++; @ --exclusive /made one/
          sem_wait(s);~/* critical section */~n++;~sem_post(s); @ n = 0; @ --exclusive 4
          sem_wait(s); // 进入临界区~n++;~sem_post(s); // 退出临界区~n++; @ n = 0; @ --exclusive 3
          sem_wait(s);~/* critical section */~sem_post(s); @ n = 0; @ ``
          n = 1;~/* critical section */~n = 0; @ n = 0; @ ``
          n = 1;~/* non-critical section */~n++; @ n = 0; @ ``
          """)
  void guessesComeFromWhatThreadsPrintAndFromComments(String one, String other, String expected) {
    String text =
        "int n; sem_t s[3]; void *one(void *arg) { int i = (int) arg;\n"
            + one.replace('~', '\n')
            + "\nreturn 0; }\nvoid *other(void *arg) {\n"
            + other
            + "\nreturn 0; }\nint main() { pthread_t t; puts(\"main is inside\");"
            + " pthread_create(&t, 0, one, 0); pthread_create(&t, 0, other, 0); }\n";
    Executable program = Toolchain.build(Source.of("p.c", text), Map.of(), warning -> {});

    assertThat(String.join(" ", LikelyPlaces.of(program))).isEqualTo(expected);
  }
}
