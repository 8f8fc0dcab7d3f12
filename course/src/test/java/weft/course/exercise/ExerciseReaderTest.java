package weft.course.exercise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.course.grade.Grader;
import weft.course.grade.OwnExercises;
import weft.userland.source.BuildException;

class ExerciseReaderTest {
  private static final String GOOD =
      """
      functions = ["void go(int me)"]
      sizes = { N = 2 }

      [[check]]
      kind = "safety"
      points = 3
      """;

  private static final String DRIVER = "void main(void) { go(N); }";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "points = 3|pionts = 3|exercise.toml:6|did you mean 'points'",
        "points = 3|points = -1|exercise.toml:6|a whole number from 0",
        "points = 3|points = 2.5|exercise.toml:6|a whole number",
        "points = 3|hidden = false|exercise.toml:4|'points' is missing",
        "points = 3|points = |exercise.toml:6|this is not TOML",
        "safety|safty|exercise.toml:5|did you mean 'safety'",
        "safety|no-starvation|driver.c|needs the marker want",
        "safety|possible|driver.c|needs the marker possible",
        "safety|primitives|exercise.toml:4|'primitives' is missing",
        "int me|int|exercise.toml:1|name each",
        "void go|void main|exercise.toml:1|is taken",
        "sizes = { N = 2 }|sizes = 2|exercise.toml:2|a table",
        "sizes = { N = 2 }|sizes = { M = 2 }|driver.c:1|'N'",
        "sizes = { N = 2 }|format = 2|exercise.toml:2|a newer Weft",
        "sizes = { N = 2 }|semantics = { queue = 'fair' }|exercise.toml:2|fifo",
        "sizes = { N = 2 }|primitives = ['semaphore']|exercise.toml:2|did you mean 'semaphores'",
        "sizes = { N = 2 }|exclusive = ['go']|exercise.toml:2|there is no key 'exclusive'",
        "[[check]]|[check]|exercise.toml:4|written [[check]]"
      })
  void aMistakeIsToldWithItsFileAndLine(String old, String changed, String place, String cause) {
    String toml = GOOD.replace(old, changed);
    assertThatThrownBy(() -> new Grader(OwnExercises.of("exercise.toml", toml, "driver.c", DRIVER)))
        .isInstanceOfSatisfying(
            BuildException.class,
            refused -> assertThat(refused.render(200)).contains(place, cause));
  }

  @Test
  void wholeProgramsNeedARule() {
    assertThatThrownBy(
            () -> OwnExercises.of("exercise.toml", "[[check]]\nkind = 'safety'\npoints = 1"))
        .hasMessageContaining("an empty program would pass");
  }

  @Test
  void aCheckChangesOnlyWhatItNames() {
    Exercise exercise =
        OwnExercises.of(
            "driver.c",
            DRIVER,
            "exercise.toml",
            GOOD
                + "[[check]]\nname = 'more'\nkind = 'safety'\npoints = 1\nsizes = { M = 5 }\nsemantics = { spurious = false }");
    Scenario more = exercise.checks().get(1).scenario();
    assertThat(more.sizes()).isEqualTo(Map.of("N", "2", "M", "5"));
    assertThat(more.semantics().spurious()).isFalse();
    assertThat(exercise.checks().get(0).scenario().semantics().spurious()).isTrue();
    assertThat(exercise.maxScore()).isEqualTo(4);
  }
}
