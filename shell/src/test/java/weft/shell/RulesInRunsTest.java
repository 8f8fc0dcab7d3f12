package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** Rules from outside, under run and debug, and the refusal of rules that make no sense. */
class RulesInRunsTest {
  private static final String PROGRAM =
      """
      #include <stdio.h>
      int count, slots[2]; void *loose; size_t used; char mark; sem_t room; struct { int size; } ring;
      void eat(int seat) {
        // nothing here
        int meal = seat + 1;
        printf("%d is eating\\n", meal);
        count++;
      }
      int main() {
        sem_init(&room, 0, 1); slots[0] = ring.size; loose = slots; used = mark;
        eat(4);
        eat(5);
        puts("done");
      }
      """;

  private Weft weft;

  @BeforeEach
  void inAFolder(@TempDir Path folder) {
    weft = new Weft(folder).file("p.c", PROGRAM);
  }

  private static String flat(Result result) {
    return result.all().replaceAll("\\s+", " ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          --exclusive 4 @ the nearest lines that have some: 3 'void eat(int seat) {', 5 'int meal
          --exclusive 99999999999 @ no file has a line
          --exclusive 90..95 @ no code that can run on lines 90 to 95
          --exclusive q.c:5 @ has no file 'q.c'
          --exclusive eats @ did you mean 'eat'?
          --exclusive '/is drinking/' @ it prints '%d is eating', 'done'
          --exclusive 5-7 @ with .. between them
          --exclusive '' @ this is no place
          --exclusive 5..6..7 @ expected 'by' or 'on'
          --exclusive /done/..eat @ no thread that reaches /done/ can go on to eat
          --shared 'eat by meal' @ the locals in scope there are seat
          --shared 'eat by' @ expected a name or a number at the end
          --shared 'eat on LEFT(seat)' @ write out what it computes
          --at-most 2 @ none is given
          --shared eat --at-most 0 @ from 1 up
          --invariant 'cuont > 0' @ did you mean 'count'?
          --invariant 'count == IDLE' @ write its value
          --invariant 'used >= 0' @ as in (int) n >= 0
          --invariant 'count < 9 && !(0 > used + used)' @ always gives the same answer
          --invariant 'used != -1' @ as in (int) n >= 0
          --invariant 'mark < 200' @ holds only -128 to 127
          --invariant '((struct ring *) loose)->size' @ not known what the pointer points to
          --invariant 'count = 0' @ to compare, write ==
          --invariant '0 <= count <= 8' @ write a < b && b < c
          --invariant 'seat > 0' @ an invariant sees only the globals
          --invariant 'room > 0' @ has no value that a rule can read
          --invariant 'slots > 0' @ name one element
          --invariant 'slots[2] > 0' @ the index 2 is not from 0 to 1
          --invariant 'loose[1] > 0' @ say so with a cast
          --invariant 'ring.sise > 0' @ did you mean 'size'?
          --invariant '1 < 2' @ it reads no variable
          """)
  void aRuleThatMakesNoSenseIsRefused(String flags, String message) {
    Result result = weft.run("run p.c " + flags);

    assertThat(result.code()).isEqualTo(2);
    assertThat(flat(result)).contains(message);
  }

  @Test
  void hugeExpressionsAreRefusedOrWork() {
    assertThat(weft.run("run p.c --invariant " + "(".repeat(900) + "count").code()).isEqualTo(2);
    assertThat(weft.run("run p.c --invariant " + "!".repeat(990) + "count<5").code()).isLessThan(3);
    assertThat(weft.run("run p.c --invariant 'count<2" + "&&count>=0".repeat(240) + "'").code())
        .isEqualTo(1);
  }

  @Test
  void aBrokenInvariantNamesTheLineThatStoredAndTheValues() {
    Result result = weft.run("run p.c --invariant 'count + slots[1] < 2'");

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out()).isEqualTo("5 is eating\n6 is eating\n");
    assertThat(flat(result))
        .contains(
            "p.c:7", "main breaks the invariant count + slots[1] < 2: count = 2, slots[1] = 0");
    assertThat(flat(weft.run("run p.c --invariant count"))).contains("starts with a false");
    assertThat(weft.run("run p.c --memory tso --invariant 'count < 1'").code()).isEqualTo(1);
  }

  @Test
  void aRunThatBreaksAPlaceSaysWhoIsWhereAndHowToRepeatIt() {
    Result result =
        weft.run("run readers-writers --seed 1 --shared '/starts r/../stops r/' --at-most 1");

    assertThat(result.code()).isEqualTo(1);
    assertThat(flat(result))
        .containsPattern("reader\\[.] enters /starts r/../stops r/ while reader\\[.] is inside")
        .contains("that makes 2, and --at-most is 1", "--at-most 1");
  }

  @Test
  void theDebuggerStillSeesLinesLocalsAndCallers() {
    String session =
        "break 6\ncontinue\nprint meal\nnext\nnext\nprint meal > 4 ? seat << 1 : 0\nbacktrace\n";
    String plain = weft.run("debug p.c --seed 1", session).all();
    String ruled =
        weft.run("debug p.c --seed 1 --exclusive '6 on meal' --shared 11", session).all();

    assertThat(plain).contains("meal = 5", "= 8");
    assertThat(withoutSteps(ruled).replace(", leaves line 6 on meal", ""))
        .isEqualTo(withoutSteps(plain));
  }

  private static String withoutSteps(String transcript) {
    return transcript.replaceAll("step [\\d,]+( of [\\d,]+)?", "step");
  }
}
