package weft.course.exercise;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.course.grade.Grade;
import weft.course.grade.Marking;

/**
 * Every bundled exercise marks right. For each, the folder {@code answers} has {@code other.c}, a
 * solution of another design, and may have {@code equivalent.txt} and wrong answers.
 */
class ExercisesTest {
  private static final Path ANSWERS = Path.of("src/test/answers");

  static List<String> all() {
    return chosen("weft.exercises", "all");
  }

  /** The mutants of them all take minutes: -Dweft.mutants=all. */
  static List<String> mutated() {
    return chosen("weft.mutants", "lock,readers-writers");
  }

  private static List<String> chosen(String property, String otherwise) {
    String names = System.getProperty(property, otherwise);
    return names.equals("all") ? Exercises.names() : List.of(names.split(",", -1));
  }

  private static List<Language> languagesOf(String name) {
    return Stream.of(Language.values()).filter(Exercises.find(name).orElseThrow()::takes).toList();
  }

  @Test
  void everyFolderIsInTheCourse() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("exercises"))) {
      assertThat(folders.filter(Files::isDirectory).map(folder -> folder.getFileName().toString()))
          .containsExactlyInAnyOrderElementsOf(Exercises.names());
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void twoDesignsGetFullMarksAndTheSkeletonDoesNot(String name) throws IOException {
    assertThat(
            Marking.losses(
                Marking.grade(
                    name, "other.c", Files.readString(ANSWERS.resolve(name).resolve("other.c")))))
        .isEmpty();
    for (Language language : languagesOf(name)) {
      assertThat(
              Marking.losses(
                  Marking.grade(
                      name, language.solution(), Marking.fileOf(name, language.solution()))))
          .isEmpty();
      Grade skeleton =
          Marking.grade(name, language.skeleton(), Marking.fileOf(name, language.skeleton()));
      assertThat(skeleton.refusal()).isEmpty();
      assertThat(skeleton.needsTeacher()).isFalse();
      assertThat(skeleton.score()).isLessThan(skeleton.max());
    }
  }

  /**
   * A wrong answer starts with a comment such as "// fails: safety", which names the first check
   * that it fails.
   */
  @ParameterizedTest
  @MethodSource("all")
  void eachWrongAnswerFailsTheCheckThatItNames(String name) throws IOException {
    try (Stream<Path> files = Files.list(ANSWERS.resolve(name))) {
      for (Path file :
          files.filter(each -> each.getFileName().toString().startsWith("wrong")).toList()) {
        String text = Files.readString(file);
        String check = text.lines().findFirst().orElseThrow().replaceFirst(".*fails: ", "");
        assertThat(Marking.losses(Marking.grade(name, file.getFileName().toString(), text)))
            .as(file.toString())
            .first()
            .asString()
            .startsWith(check + " failed");
      }
    }
  }

  /** Each line of equivalent.txt is like "solution.c swap 12 14: the reason". */
  @ParameterizedTest
  @MethodSource("mutated")
  void eachMutantLosesMarksOrIsListedAsEquivalent(String name) throws IOException {
    boolean loadsAndStores =
        Set.of(Primitive.ATOMICS)
            .containsAll(
                Exercises.find(name).orElseThrow().checks().get(0).scenario().primitives());
    List<String> survivors = new ArrayList<>();
    for (Language language : languagesOf(name)) {
      Map<String, String> mutants =
          Mutants.of(Marking.fileOf(name, language.solution()), language, loadsAndStores);
      assertThat(mutants).hasSizeGreaterThan(1);
      mutants.forEach(
          (change, text) -> {
            Grade grade = Marking.grade(name, language.solution(), text);
            assertThat(grade.refusal()).as(change).isEmpty();
            if (grade.isFull()) {
              survivors.add(language.solution() + " " + change);
            }
          });
    }
    Path listed = ANSWERS.resolve(name).resolve("equivalent.txt");
    List<String> excuses = Files.exists(listed) ? Files.readAllLines(listed) : List.of();
    assertThat(excuses).allMatch(line -> line.matches("[^:]+: .{15,}"));
    assertThat(survivors)
        .containsExactlyInAnyOrderElementsOf(
            excuses.stream().map(line -> line.split(":", 2)[0]).toList());
  }
}
