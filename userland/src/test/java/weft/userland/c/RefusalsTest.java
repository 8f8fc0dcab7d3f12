package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.userland.c.lex.LibraryFiles;
import weft.userland.source.Diagnostic;
import weft.userland.source.Edition;

/** Each mistake, and each feature that Weft lacks, gets a message that says what and where. */
class RefusalsTest {
  @Test
  void systemMayTidyTheTerminal() {
    String text =
        "int main() { printf(\"%d \", system(\"clear\")); printf(\"%d\", system(\"cls\") >> 8); }";
    assertThat(CProgram.of(text).output()).contains("0 ", "cls: not found", "127");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int n = none();                       | 1
          if (none()) some();                   | 1
          none(); (void) none(); none(), some(); | 0
          for (none(); some(); none()) {}       | 0
          some() ? none() : none();             | 0
          """)
  void theResultOfAFunctionWithoutAReturnIsWarnedOf(String statements, int count) {
    String text = "int none() {} int some() { return 0; }\nint main() { " + statements + " }";
    assertThat(CProgram.of(text).warnings())
        .hasSize(count)
        .allSatisfy(warning -> assertThat(warning.message()).contains("'none' has no return"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ;                                   | int count; cuont = 1;          | 'cuont' is not declared | did you mean 'count'?
          ;                                   | pthread_mutex_lok(0);          | no function called 'pthread_mutex_lok' | 'pthread_mutex_lock'
          ;                                   | semaphor s;                    | 'semaphor' is not the name of a type | 'semaphore'
          ;                                   | int x = 1                      | expected ';' after '1' |
          ;                                   | if (1) ; puts(""); else ;      | this else has no if | missing {
          sem_t s;                            | sem_wait(s);                   | needs sem_t *, but is given sem_t | put & before it
          sem_t s;                            | sem_init(&s, 1);               | sem_init takes 3 arguments, but is given 2 |
          int s;                              | P(s);                          | P needs a semaphore, but is given int |
          semaphore s;                        | s++;                           | cannot be changed with + | P and V
          semaphore s;                        | s.notify();                    | has no operation 'notify' | wait()
          monitor m { int n; void f() {} }    | n = 1;                         | 'n' is not declared | private to the monitor m
          monitor m { int n; void f() {} }    | m.n = 1;                       | has no procedure 'n' | private
          monitor a { void f() {} } monitor b { void f() {} } | f();           | several monitors | name
          ;                                   | condition c;                   | inside a monitor | pthread_cond_t
          int g;                              | int i; cobegin { g = i; }      | cannot see the local 'i' | argument
          struct s { int a; } *p;             | p.a = 1;                       | has no members | ->a
          struct s { int size; } v;           | v.sise = 1;                    | has no member 'sise' | 'size'
          const int N = 1;                    | N = 2;                         | const |
          ;                                   | int x; scanf("%d", x);         | needs an address | &
          void f(void);                       | f();                           | 'f' is declared, but defined nowhere | --link
          ;                                   | break;                         | not inside a loop |
          ;                                   | goto out;                      | no label 'out' |
          ;                                   | switch (1) { case 1: case 1:; } | already has the case 1 |
          ;                                   | puts("open);                   | not closed |
          int x;                              | if (x ≤ 1) x = 0;              | U+2264 |
          int x;                              | if (–x == 0) x = 0;            | could mean - or -- |
          `#include <gmp.h>`                  | mpz_init(0);                   | mpz_init | <gmp.h>, which Weft does not have
          """)
  void aMistakeIsExplainedAtItsLine(String global, String statement, String message, String hint) {
    Diagnostic error = CProgram.refusal(global + "\nint main() {\n" + statement + "\n}");
    assertThat(error.line()).isEqualTo(3);
    assertThat(error.message()).contains(message);
    assertThat(error.hint()).contains(hint == null ? "" : hint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g = erf(g);                                | complex numbers and the special functions
          opendir(".");                              | folders and links (opendir)
          struct dirent entry;                       | folders and links (dirent)
          union sigval value;                        | real-time signals and timers (sigval)
          struct msqid_ds queue; g = queue.msg_lspid; | asking who last used a file or a System V object
          system("ls");                              | running other programs (system)
          syscall(335);                              | Linux's own system calls
          vfork();                                   | a child that borrows its parent's memory
          pthread_mutex_consistent(0);               | robust mutexes
          int __attribute__((cleanup(f))) x;         | the attribute cleanup
          asm("nop");                                | inline assembly
          _Atomic struct { int a; } w, v; v = w;     | atomic operations on a struct
          """)
  void aMissingFeatureIsRefusedByNameAndOnlyIfItCanBeReached(String statement, String feature) {
    String program = "int g;  \nvoid f() {\n" + statement + "\n}\nint main() { puts(\"ran\"); %s }";
    assertThat(CProgram.of(program.replace("%s", "if (0) f();")).output()).isEqualTo("ran\n");
    Diagnostic error = CProgram.refusal(program.replace("%s", "f();"));
    assertThat(error.line()).isEqualTo(3);
    assertThat(error.message()).startsWith("Weft does not support " + feature);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `#if 1`                             | has no #endif
          `#else`                             | has no #if
          `#inclde <stdio.h>`                 | no directive #inclde
          `#include "mine.h"`                 | mine.h
          `#error too small`                  | #error too small
          `#pragma weft monitor java`         | use one of hoare, hansen, mesa
          `#pragma omp parallel`              | OpenMP
          /* open                             | never ends
          using namespace std;                | C++
          semaphore s = -1; void f() { P(s); } | cannot start at -1
          int n = 2, a[n];                    | must be a constant
          int n; int m = n; void f() { m++; } | must be a constant
          void f() {} void f() {}             | defined twice
          }                                   | expected a declaration
          """)
  void aMistakeAtTheTopLevelIsExplainedToo(String line, String message) {
    Diagnostic error = CProgram.refusal("\n" + line + "\nint main() { f(); }");
    assertThat(error.line()).isEqualTo(2);
    assertThat(error.message()).contains(message);
  }

  @Test
  void punctuationPastedFromSlidesIsAcceptedWhereThereIsNoDoubt() {
    String program =
        "int\u00a0main（）｛ int n = 5； n–； printf(“%d，%c\\n”， n – 1, ‘x’); puts(\"“引号”\"); ｝";
    assertThat(CProgram.of(program).output()).isEqualTo("3，x\n“引号”\n");
  }

  @Test
  void everyNameOfTheLibraryCanBeRead() {
    Pattern declaration =
        Pattern.compile("^(?!struct \\w+ \\{)\\w[^(\\[{=;]*?(\\w+) ?[(\\[=;]", Pattern.MULTILINE);
    StringBuilder uses = new StringBuilder();
    for (String file :
        List.of(
            "types", "dialect", "pthread", "stdio", "stdlib", "string", "time", "unistd",
            "atomic")) {
      for (String line : LibraryFiles.read(file + ".c", Edition.CURRENT).lines()) {
        Matcher name = declaration.matcher(line);
        if (name.find() && !line.contains("&") && !line.contains("__auto_type")) {
          uses.append(
              line.startsWith("typedef")
                  ? "{ " + name.group(1) + " *p; }\n"
                  : "sink = (int) &" + name.group(1) + ";\n");
        }
      }
    }
    CProgram program = CProgram.of("int sink; int main() {\n" + uses + "}");
    assertThat(program.executable().debug().labels()).hasSizeGreaterThan(150);
    assertThat(program.warnings()).isEmpty();
  }
}
