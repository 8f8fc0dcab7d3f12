package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.Mark;

/** The compiler marks the instructions whose meaning a report cannot tell from the code. */
class MarksTest {
  private static final String DECLARATIONS =
      """
      int n, row[4]; volatile int v, flags[4], *toVolatile; int *volatile pointer; atomic_int a;
      volatile long long wide; pthread_spinlock_t spin;
      struct mixed { int data; volatile int ready; } m, other, *heap;
      struct pair { int x, y[2]; } plain; volatile struct pair whole, *toWhole;
      struct { volatile struct { int inner; }; } outer;
      struct large { int words[20]; } large; volatile struct large racing;
      sem_t s, *toSem; pthread_mutex_t lock, copy; pthread_cond_t cond; pthread_rwlock_t rw;
      pthread_barrier_t barrier; struct box { int count; sem_t s; } box, spare;
      semaphore slides = 1; void work() {}
      """;

  /** Returns the mnemonics of the instructions on the last line that have the mark. */
  private static String marked(CProgram compiled, Mark mark) {
    Executable program = ExecutableFormat.read(ExecutableFormat.write(compiled.executable()));
    StringJoiner mnemonics = new StringJoiner(" ");
    for (int index = 0; index < program.instructionCount(); index++) {
      int address = Executable.addressOf(index);
      if (program.debug().has(index, mark) && program.lineAt(address).text().contains("main")) {
        mnemonics.add(program.instructionAt(address).opcode().mnemonic());
      }
    }
    return mnemonics.toString();
  }

  private static String marked(String statements, Mark mark) {
    return marked(CProgram.of(DECLARATIONS + "int main() { " + statements + " }"), mark);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          n++; row[n] = 1; m.data++; heap->data++; plain.y[n]++;    | ''
          v++;                                                      | ld st
          v = 1;                                                    | st
          flags[n] = row[n];                                        | st
          row[v] = 1;                                               | ld
          *toVolatile = 1; n = toVolatile[2];                       | st ld
          *pointer = 1;                                             | ld
          wide = wide + 1;                                          | ld ld st st
          a++; a = 2; n = a;                                        | faa swap lda
          m.ready = m.data; n = heap->ready;                        | st ld
          whole.x = 1; n = toWhole->y[n]; *(whole.y + n - 1) = 1;   | st ld st
          outer.inner = 1;                                          | st
          m = other;                                                | ld st
          plain = whole;                                            | ld ld ld
          racing = large;                                           | st
          volatile int local = 1; n = local;                        | st ld
          volatile int local = 1; toVolatile = &local; n = local;   | st ld
          volatile int *p = mmap(0, 4, 3, MAP_SHARED, -1, 0); ++*p; | ld st
          *(volatile int *) &n = 1; n = *(volatile int *) &m.data;  | st ld
          ((volatile int *) row)[n] = 1; *(volatile int *) row = 2; | st st
          pthread_spin_lock(&spin); pthread_spin_unlock(&spin);     | tsl swap
          """)
  void whatIsVolatileOrAtomicMayRace(String statements, String expected) {
    assertThat(marked(statements, Mark.MAY_RACE)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sem_init(&s, 0, 1); n = box.count;                              | ''
          sem_init(&s, 0, 1); sem_wait(&s); sem_post(toSem);              | ld ld
          pthread_mutex_init(&lock, 0); pthread_mutex_lock(&lock);        | ld
          pthread_cond_init(&cond, 0); pthread_cond_signal(&cond);        | ld
          pthread_rwlock_init(&rw, 0); pthread_rwlock_rdlock(&rw);        | ld
          pthread_barrier_wait(&barrier);                                 | ld
          semaphore own = 1; P(own);                                      | ld
          spare = box;                                                    | ld ld
          spare = box; sem_wait(&spare.s);                                | ld ld ld ld
          """)
  void loadsOfHandlesAreMarked(String statements, String expected) {
    assertThat(marked(statements, Mark.HANDLE)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          assert(n == 0); assert(v, "mine"); abort(); | ''
          cobegin { work(); work(); }                 | sys sys
          initialsem(slides, n);                      | sys
          slides = -1;                                | sys
          """)
  void onlyTestsThatTheUserDidNotWriteAreBuiltIn(String statements, String expected) {
    assertThat(marked(statements, Mark.BUILT_IN_TEST)).isEqualTo(expected);
  }

  @Test
  void theTestOfABinarySemaphoreInBaciIsBuiltIn() {
    assertThat(marked(CProgram.baci("binarysem b = 0; main() { v(b); }"), Mark.BUILT_IN_TEST))
        .isEqualTo("sys");
  }
}
