package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.kernel.Blueprint;
import weft.kernel.exe.Executable;
import weft.userland.source.Edition;
import weft.userland.source.Source;

/** BACI's C--, as its user's guide describes it. */
class BaciTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          semaphore s = 0; void a() { p(s); } void b() { cout << s; v(s); } | cobegin { a(); b(); } | 0
          int n = 5; void a() { n = 6; } void b(int x, int y) { cout << x << y; } | cobegin { a(); b(n, n); } | 55
          int at[4]; void f(int k) { at[which_proc()] = k; } | cobegin { f(7); f(8); f(9); } cout << at[1] << at[2] << at[3] << which_proc(); | 7890
          int at[4], i; void f() { at[which_proc()]++; } | cobegin { for (i = 0; i < 3; i++) f(); } cout << at[1] << at[2] << at[3]; | 111
          int up; void a() {} void b() { suspend(); up = 1; } void c() { while (!up) revive(2); } | cobegin { a(); b(); c(); } cout << up; | 1
          int n; int next() { cout << "[in]"; return ++n; } | cout << n << next() << n; | 0[in]11
          typedef int row[2]; row r; void f(row& t) { t[1] = 3; } | f(r); cout << r[1]; | 3
          typedef int row[2]; row r; void f(row t) { t[1]++; cout << t[1]; } | r[1] = 3; f(r); cout << r[1]; | 43
          int a[2], b[2]; | b[1] = 4; a = b; b[1] = 5; cout << a[1]; | 4
          int n = 66; | cout << char(n) << (int('a') + 1); | B98
          string[20] x, y; int n; | stringCopy(x, "7 \\"a b\\""); sscanf(x, "%d %q", n, y); sprintf(x, "%q", y); cout << n << x; | 7"a b"
          string[20] x; void f(string& s) { stringConcat(s, s); } | stringCopy(x, "ab"); f(x); cout << x; | abab
          """)
  void everyRunPrintsTheSame(String globals, String body, String printed) {
    assertThat(CProgram.baci(globals + "\nmain() { " + body + " }").outcomes(""))
        .containsExactly(printed);
  }

  @Test
  void aBinarySemaphoreIsNeverSetAboveOne() {
    assertThat(CProgram.baci("binarysem b; main() { initialsem(b, 2); }").run().failure())
        .contains("above 1");
  }

  @Test
  void aSemaphoreThatGetsNoValueIsWarnedOf() {
    assertThat(CProgram.baci("semaphore s; main() { v(s); }").warnings().get(0).message())
        .contains("never initialized");
  }

  @Test
  void aMonitorMayBeInAnotherFile() {
    Source user =
        Source.of("a.cm", "extern monitor m { int next(); } main() { next(); cout << next(); }");
    Source monitor =
        Source.of("b.cm", "monitor m { int n; int next() { return ++n; } init { n = 4; } }");
    for (List<Source> files : List.of(List.of(user, monitor), List.of(monitor, user))) {
      Executable linked =
          CCompiler.compile(files, Map.of(), warning -> {}, Edition.CURRENT, Blueprint.STANDARD);
      assertThat(new CProgram(user, linked, List.of()).output()).isEqualTo("6");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a && b == 1, 1",
    "(a) || f(), 1",
    "a && (b == 1), 0",
    "a == 1 && b == 1, 0",
    "(a == 0) || (s > 0), 0"
  })
  void logicThatBaciReadsOtherwiseIsWarnedOf(String condition, int warnings) {
    String program =
        "int a, b; semaphore s = 1; int f() { return ++a; } main() { if ("
            + condition
            + ") a = 1; }";
    assertThat(CProgram.baci(program).warnings()).hasSize(warnings);
  }
}
