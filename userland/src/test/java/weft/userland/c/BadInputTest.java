package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import weft.userland.c.lex.Limit;
import weft.userland.source.BuildException;
import weft.userland.source.Source;

/** Whatever the text, the compiler gives a program or a diagnostic, and soon. */
class BadInputTest {
  private static String inMain(String statements) {
    return "int x; int main() { " + statements + " }";
  }

  private static String doubling(String first, String step) {
    StringBuilder text = new StringBuilder(first + "\n");
    for (int level = 1; level <= 60; level++) {
      text.append(step.replace("@", "M" + level).replace("~", "M" + (level - 1))).append('\n');
    }
    return text.toString();
  }

  static Stream<Arguments> excesses() {
    int many = 20_000;
    return Stream.of(
        Arguments.of(
            Limit.NESTING, inMain("x = " + "(".repeat(many) + "1" + ")".repeat(many) + ";")),
        Arguments.of(Limit.NESTING, inMain("{".repeat(many) + "}".repeat(many))),
        Arguments.of(Limit.NESTING, inMain("x = x" + " + x".repeat(many) + ";")),
        Arguments.of(Limit.NESTING, inMain("x = " + "!".repeat(many) + "x;")),
        Arguments.of(Limit.NESTING, inMain("if (x) ; else ".repeat(many) + ";")),
        Arguments.of(Limit.NESTING, inMain("cobegin { ".repeat(many) + "}".repeat(many))),
        Arguments.of(Limit.NESTING, "int " + "*".repeat(many) + "p;"),
        Arguments.of(Limit.NESTING, "int a = " + "{".repeat(many) + "1" + "}".repeat(many) + ";"),
        Arguments.of(Limit.NESTING, "struct {".repeat(many)),
        Arguments.of(Limit.NESTING, "#if " + "(".repeat(many)),
        Arguments.of(Limit.TYPE_DEPTH, doubling("typedef int M0;", "typedef ~ *@[1];")),
        Arguments.of(Limit.MACRO_DEPTH, "#define F(x) x\n" + "F(".repeat(300) + ")".repeat(300)),
        Arguments.of(Limit.EXPANSION, doubling("#define M0", "#define @ ~ ~") + "M60"),
        Arguments.of(
            Limit.TOKEN_LENGTH, doubling("#define M0(x) x##x", "#define @(x) ~(x##x)") + "M60(a)"),
        Arguments.of(Limit.TOKENS, ";".repeat(Limit.TOKENS.most() + 2)),
        Arguments.of(Limit.OBJECT_BYTES, "int a[100000][100000];"),
        Arguments.of(
            Limit.OBJECT_BYTES, doubling("typedef int M0;", "typedef struct { ~ a, b; } @;")),
        Arguments.of(Limit.OBJECT_BYTES, "int a[1000000], b[1000000];" + inMain("a[0] = b[0];")),
        Arguments.of(Limit.INITIALIZED_BYTES, "int a[1000000] = {1};" + inMain("a[0]++;")),
        Arguments.of(Limit.INITIALIZERS, "char a[1000][1000] = {[0 ... 999] = {[0 ... 999] = 1}};"),
        Arguments.of(Limit.OBJECTS, "semaphore s[100000];" + inMain("P(s[0]);")),
        Arguments.of(
            Limit.ASSEMBLY_LINES, "struct { int a[16]; } s;" + inMain("s = s;".repeat(10_000))));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("excesses")
  void anExcessIsRefusedWithItsLimit(Limit limit, String text) {
    assertThat(CProgram.refusal(text).message())
        .contains("past the limit of " + limit.most() + " ");
  }

  @Test
  void nestingJustWithinTheLimitWorks() {
    int deep = Limit.NESTING.most() / 2 - 10;
    String sum = "x + (".repeat(deep) + "1" + ")".repeat(deep);
    assertThat(CProgram.of(inMain("x = 1; printf(\"%d\", " + sum + ");")).output())
        .isEqualTo("" + (deep + 1));
  }

  @Test
  void headersMayIncludeEachOtherOnlyWithGuards(@TempDir Path folder) throws IOException {
    Path main =
        Files.writeString(
            folder.resolve("main.c"), "#include \"a.h\"\n#include <a.h>\nint main() {\n f(); }");
    Files.writeString(
        folder.resolve("a.h"), "#pragma once\n#include \"b.h\"\nvoid f() { assert(B < 0); }");
    Files.writeString(folder.resolve("b.h"), "#include \"a.h\"\n#define B 1");
    assertThat(CProgram.read(main).run().failure())
        .startsWith("3: main fails its assertion: B < 0");

    Files.writeString(folder.resolve("a.h"), "#include \"b.h\"");
    assertThat(CProgram.refusal(Source.read(main, List.of())).message())
        .contains("nested more than 64 deep");
  }

  @Test
  void aMutatedProgramIsCompiledOrRefused() throws Exception {
    List<Path> files = ConventionsTest.programs();
    Random random = new Random(1);
    int accepted = 0;
    int rounds = Integer.getInteger("weft.mutations", 800);
    for (int round = 0; round < rounds; round++) {
      Path file = files.get(round % files.size());
      String text = mutated(Files.readString(file), random);
      try {
        CProgram.of(Source.of(file.getFileName().toString(), text), Map.of());
        accepted++;
      } catch (BuildException refused) {
        assertThat(refused.getMessage())
            .as(text)
            .doesNotContain("cannot be assembled", "<library>");
      } catch (RuntimeException crash) {
        throw new AssertionError(text, crash);
      }
    }
    assertThat(accepted).isBetween(rounds / 20, rounds - rounds / 20);
  }

  /** Drops, repeats or replaces a few words and marks. Names mostly replace names. */
  private static String mutated(String text, Random random) {
    List<String> pieces =
        new ArrayList<>(
            Pattern.compile("\\s*(\\w+|\\S)")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList());
    for (int count = random.nextInt(2); count >= 0; count--) {
      int at = random.nextInt(pieces.size());
      int kind = random.nextInt(8);
      String other = pieces.get(random.nextInt(pieces.size()));
      while (kind > 2 && isWord(other) != isWord(pieces.get(at))) {
        other = pieces.get(random.nextInt(pieces.size()));
      }
      pieces.set(at, kind == 0 ? " " : " " + other.strip() + (kind == 1 ? pieces.get(at) : ""));
    }
    return String.join("", pieces);
  }

  private static boolean isWord(String piece) {
    return Character.isLetterOrDigit(piece.charAt(piece.length() - 1));
  }
}
