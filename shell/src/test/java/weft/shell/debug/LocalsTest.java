package weft.shell.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

class LocalsTest {
  private static final String SHADOWS =
      """
      int x = 1, count = 50, spare = 9;
      int main() {
          x += count;
          int x = 2;
          for (int i = 0; i < 3; i++) {
              int x = 10 + i;
              count += x;
          }
          for (int j = 7; j < 9; j++)
              count += j;
          return x;
      }
      """;

  @TempDir Path folder;

  private Result debug(String source, String... lines) {
    return new Weft(folder)
        .file("t.c", source)
        .run("debug t.c --seed 1", String.join("\n", lines) + "\n");
  }

  /** Returns what the commands print, all of which must be accepted. */
  private String session(String source, String... lines) {
    Result result = debug(source, lines);
    assertThat(result.code()).as(result.all()).isZero();
    return result.out();
  }

  @Test
  void anInnerScopeHidesOuterOnesAndGlobals() {
    assertThat(
            session(
                SHADOWS,
                "break 3",
                "break 7 if i == 2",
                "break 11",
                "c",
                "p x",
                "c",
                "info locals",
                "c",
                "info locals",
                "rc",
                "p x + i"))
        .containsSubsequence(
            "\nx = 1\n",
            "locals\nx = 12\ni = 2\n(debug)",
            "locals\nx = 2\n(debug)",
            "x + i = 14\n");
    assertThat(debug(SHADOWS, "break 11", "c", "p i").err())
        .contains("the local 'i' is not in scope where main is");
  }

  @Test
  void aWatchedLocalIsNotMistakenForTheNextOneInItsSlot() {
    assertThat(session(SHADOWS, "break 7", "c", "delete", "watch i", "c", "c", "c", "c", "rc"))
        .containsSubsequence(
            "on i of main",
            "changes i from 0 to 1",
            "from 1 to 2",
            "from 2 to 3",
            "has finished",
            "from 2 to 3")
        .doesNotContain("to 7");
  }

  @Test
  void aGlobalThatNoCodeUsesIsKnown() {
    assertThat(session(SHADOWS, "p spare")).contains("spare = 9\n");
    Weft weft = new Weft(folder);
    assertThat(weft.run("run t.c --json").json().get("memory").toString()).contains("\"spare\":9");
    assertThat(weft.run("check t.c --outcomes spare").out()).contains("spare = 9");
  }

  @Test
  void eachCallOfARecursionHasItsOwnInAStoredExecutable() throws IOException {
    try (InputStream sample = LocalsTest.class.getResourceAsStream("/samples/version-1-c.weft")) {
      Files.copy(sample, folder.resolve("factorial.weft"));
    }
    Weft weft = new Weft(folder);
    assertThat(weft.run("run factorial.weft").out()).isEqualTo("24\n");
    String commands =
        "break factorial if n == 2\nc\nbt\ndelete\nbreak 6 if n == 4\nc\ninfo locals\n";
    assertThat(weft.run("debug factorial.weft", commands).out())
        .containsSubsequence(
            "#0  factorial(n = 2)",
            "#1  factorial(n = 3)",
            "#2  factorial(n = 4)",
            "#3  main ",
            "\nn = 4\nrest = 6\n")
        .doesNotContain("#4");
  }

  @Test
  void everyKindOfLocalShowsItsValue() {
    String source =
        """
        struct pair { int a, b; } origin = {3, 4};
        int calls = 100;
        int f(struct pair s, long long big, int taken, int &same) {
            static int calls = 5;
            struct pair *p = &origin;
            int *q = &taken, row[s.a];
            unsigned char c = 200;
            *q += 1;
            big += 1;
            return calls++ + p->a + c + row[0];
        }
        int main() { return f(origin, -5000000000, 7, calls); }
        """;
    assertThat(
            session(
                source,
                "break f",
                "break 9",
                "c",
                "info locals",
                "c",
                "p p->b",
                "p *q",
                "p calls",
                "info locals",
                "bt",
                "watch big",
                "c"))
        .containsSubsequence(
            "s = {a = 3, b = 4}\nbig = -5000000000\ntaken = 7\nsame = 100\n(debug)",
            "p->b = 4\n",
            "*q = 8\n",
            "calls = 5\n",
            "s = {a = 3, b = 4}\nbig = -5000000000\ntaken = 8\nsame = 100\n",
            "<origin>",
            "<taken>",
            "row = {0, 0, 0}\nc = 200\n",
            "f(s = ..., big = -5000000000, taken = 8, same = 100)",
            "changes big from -5000000000 to -4999999999");
  }

  @Test
  void localsKeepTheirValuesWhileArgumentsArePushed() {
    String source =
        """
        int add(int a, long long b, int c) { return a + b + c; }
        int main() {
            int m = 41, n = 42;
            return m + add(m, n, add(n, 2, m));
        }
        """;
    String out =
        session(
            source,
            "break 4",
            "c",
            "stepi\np m * 100 + n\n".repeat(7) + "break add",
            "c",
            "bt",
            "c",
            "bt");
    assertThat(out.lines().filter(line -> line.startsWith("m * 100")))
        .hasSize(7)
        .containsOnly("m * 100 + n = 4142");
    assertThat(out)
        .containsSubsequence(
            "add(a = 42, b = 2, c = 41)", "#1  main", "add(a = 41, b = 42, c = 85)", "#1  main");
  }

  @Test
  void eachThreadSeesItsOwnEvenInsideTheLibrary() {
    String source =
        """
        #include <pthread.h>
        void *work(void *arg) {
            int id = (int) arg;
            char name[8];
            strcpy(name, "abc");
            return 0;
        }
        int main() {
            pthread_t t[2];
            for (int id = 0; id < 2; id++) pthread_create(&t[id], 0, work, (void *) (id + 20));
            for (int id = 0; id < 2; id++) pthread_join(t[id], 0);
        }
        """;
    assertThat(
            session(
                source,
                "break strcpy if id == 20",
                "c",
                "info locals",
                "bt",
                "thread main",
                "info locals"))
        .containsSubsequence("\nid = 20\nname = {", "#0  work(arg = 0x14)", "locals\nt = {")
        .doesNotContain("#1", "no value");
    assertThat(session(source, "break work if arg == 21", "c", "p arg"))
        .contains("arg = 0x15\n")
        .doesNotContain("no value");
  }
}
