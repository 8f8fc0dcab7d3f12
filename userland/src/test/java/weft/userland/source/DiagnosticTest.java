package weft.userland.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DiagnosticTest {
  private static String render(String line, int column) {
    return Source.of("a.asm", line)
        .diagnostic(Diagnostic.Severity.ERROR, 1, column, "wrong", "mend it")
        .render();
  }

  @Test
  void theCaretStandsUnderItsCharacterAfterTabsAndWideText() {
    assertThat(render("中:\t文😀x", 6).lines())
        .containsExactly(
            "a.asm:1:6: error: wrong", "    中:     文😀x", "                ^", "  mend it");
  }

  @Test
  void controlCharactersAreSpelledOut() {
    assertThat(render("\033[2Jx", 5)).contains("    <U+001B>[2Jx\n               ^");
    assertThat(Diagnostic.error("\033", "\033", "\033").render()).doesNotContain("\033");
  }

  @Test
  void aLongLineIsCutAroundTheCaret() {
    List<String> lines = render("a".repeat(5000) + "X" + "b".repeat(5000), 5001).lines().toList();
    assertThat(lines.get(1)).hasSizeLessThan(250);
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf('X'));
  }

  @Test
  void spellingSuggestsOnlyWhatIsClose() {
    List<String> names = List.of("empty", "mutex", "mute");
    assertThat(Spelling.closest("mutxe", names)).contains("mutex");
    assertThat(Spelling.closest("EMPTY", names)).contains("empty");
    assertThat(Spelling.closest("full", names)).isEmpty();
  }
}
