package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** Listings in the manner of the textbooks: each works, or is told what to write. */
class ListingsTest {
  @TempDir private Path folder;

  private Result check(String lines, String flags) {
    return new Weft(folder)
        .columns(400)
        .file("a.c", lines.replace("¶", "\n"))
        .run("check a.c " + flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          typedef int semaphore; semaphore s = 1; void f() { down(&s); critical section; up(&s); } | 0 | mutual-exclusion +holds
          typedef int semaphore; semaphore s = 1; void f() { wait(s); }           | 1 | deadlock +violated
          typedef int semaphore; semaphore s = 1; void down(semaphore *s) { --*s; } void f() { down(&s); } | 0 | deadlock +holds
          void f() { critical section }                                           | 1 | mutual-exclusion +violated
          void f() { while (TRUE) { <Critical Section> non-critical section } }   | 1 | mutual-exclusion +violated
          void f() { critical_region(); noncritical_region(); }                   | 1 | mutual-exclusion +violated
          boolean b; void f() { do { while (TestAndSet(&b)); critical section¶b = FALSE; remainder section } while (TRUE); } | 0 | mutual-exclusion +holds
          void f() { if (FALSE) critical section }                                | 0 | no-rules
          binary_semaphore s = 1; void f() { semWaitB(s); critical section semSignalB(s); } | 0 | mutual-exclusion +holds
          semaphore s; void f() { s.signal(2); s.wait(); signal(s, 0); s.wait(); } | 0 | deadlock +holds
          void f() { int item = produce(); think(); consume(fetch(item)); write(); } | 0 | \\(placeholder\\): a.c:1: .*think\\(\\)
          monitor m; int n; cond c; void meet() { if (--n) cwait(c); else csignal(c); } { n = 2; } void f() { meet(); } | 0 | deadlock +holds
          monitor m { int n; void f() { assert(n == 1); } void init() { n = 1; } } | 0 | assertions +holds
          semaphore s[2] = {1}; void f() { P(s[1]); }                             | 1 | only s\\[0\\] starts at 1
          void f() { take_fork(1); }                                              | 2 | seems to synchronize
          semaphore s; void f() { grab(&s); }                                     | 2 | seems to synchronize
          semaphore s; void f() { sigal(s); }                                     | 2 | did you mean 'signal'
          void f() { while (isFull()); }                                          | 2 | its result matters
          void g() {}                                                             | 2 | no function called 'f'
          int mutex = 1; void f() { wait(&mutex); }                               | 2 | semaphore mutex = 1;
          int a, b; void f() { while ((a, 0) < (b, 1)); }                         | 2 | cannot compare pairs
          int turn; void f() {¶turn := 1;¶}                                       | 2 | a.c:2.*no :=
          void f() {¶add the item to the buffer;¶}                                | 2 | a.c:2.*in words
          void f() {¶think();¶...¶}                                               | 2 | a.c:3.*leaves out
          void f() {¶entry section¶critical section¶}                             | 2 | a.c:2.*still to be written
          int turn; void f() { turn = j; }                                        | 2 | make it a parameter
          """)
  void aListingWithTwoThreads(String listing, int code, String pattern) {
    Result result = check(listing + "\nvoid main() { parbegin(f, f()); }", "");
    assertThat(result.all()).containsPattern(pattern);
    assertThat(result.code()).isEqualTo(code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          int turn;¶do { while (turn != i); turn = 1 - i; } while (TRUE);   | cobegin { process(0); process(1); }
          semaphore s;¶wait(s);¶signal(s);                                  | 'void process() {' before it
          void producer() { think(); } void consumer(int i) {}              | cobegin { producer(); consumer(0); consumer(1); }
          void main() { cobegin { producer(); } }                           | a thread needs a function
          ~#include <pthread.h>¶int main() { think(); }~                      | no function called 'think'
          class Box {¶  public synchronized void put() { notify(); }¶}      | this is Java
          import threading¶def worker():¶    pass                           | this is Python
          ~#include <iostream>¶using namespace std;¶int main() {}~            | this is C++
          /*¶public void f()¶*/ int main() { return x; }                    | 'x' is not declared
          """)
  void whatIsNoProgramGetsOneErrorThatSaysWhy(String text, String words) {
    Result result = check(text, "");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).contains(words).containsOnlyOnce("error:");
  }

  @Test
  void aPlaceholderCanBeThePlaceOfARule() {
    String listing =
        "semaphore s = 1; void a() { P(s); eat(); V(s); } void b() { %s } void main() { cobegin { a(); b(); } }";
    assertThat(check(listing.replace("%s", "eat();"), "--exclusive eat").code()).isEqualTo(1);
    assertThat(check(listing.replace("%s", "P(s); eat(); V(s);"), "--exclusive eat").code())
        .isZero();
  }

  @Test
  void theWarningIsInJsonAndStaysWithAnExecutable() {
    Weft weft =
        new Weft(folder).file("a.c", "void f() { think(); } void main() { cobegin { f(); } }");
    weft.run("cc a.c -o a");
    assertThat(weft.run("run a --json").out()).containsPattern("\"kind\": ?\"placeholder\"");
    assertThat(weft.file("A.java", "class A {}").run("run A.java").err()).contains("this is Java");
  }
}
