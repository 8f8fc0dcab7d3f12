package weft.course.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import weft.course.exercise.Exercises;

/**
 * Each lab's tests really mark. Its folder in {@code src/test/labs} has a right answer of another
 * design, and {@code wrong.toml}. Each table of that is a wrong answer: {@code edit} has pairs of a
 * text in the solution (with {@code other = true}, in the other answer) and what replaces it, and
 * each further key is a test that must fail with these words in its message.
 */
class LabsTest {
  private static final Path LABS = Path.of("labs");
  private static final Path ANSWERS = Path.of("src/test/labs");
  private static final String HOST_TEST = "theCodeUsesNeitherJavasChanceNorItsClock";

  @Test
  void theListOfFilesIsComplete() throws IOException {
    try (Stream<Path> files = Files.walk(LABS)) {
      assertThat(files.filter(Files::isRegularFile).map(LABS::relativize))
          .containsExactlyInAnyOrderElementsOf(
              Stream.concat(
                      Stream.of("files.txt"), Files.readString(LABS.resolve("files.txt")).lines())
                  .map(Path::of)
                  .toList());
    }
  }

  @Test
  void labsAreFoundByNamesOfTheirOwn() {
    assertThat(Labs.names())
        .containsExactly("kernel-alarm", "kernel-channel", "kernel-lottery", "kernel-rwlock")
        .doesNotContainAnyElementsOf(Exercises.names());
    assertThat(Labs.title("kernel-rwlock")).isEqualTo("A reader-writer lock that prefers writers");
    assertThatThrownBy(() -> Labs.files("common", false)).hasMessageContaining("no lab");
  }

  @Test
  void theSolutionIsAddedOnlyOnRequest() {
    Map<String, String> plain = Labs.files("kernel-alarm", false);
    assertThat(plain).containsKeys("pom.xml", "README.md", Labs.TASK, "programs/sample.c");
    assertThat(Labs.files("kernel-alarm", true))
        .containsAllEntriesOf(plain)
        .containsKey("solution/Clock.java")
        .hasSize(plain.size() + 1);
  }

  @TestFactory
  List<DynamicContainer> rightAnswersPassAndWrongOnesAreToldWhy(@TempDir Path folder)
      throws IOException {
    List<DynamicContainer> labs = new ArrayList<>();
    for (String lab : Labs.names()) {
      labs.add(
          DynamicContainer.dynamicContainer(
              lab, cases(lab, new Project(lab, folder.resolve(lab)))));
    }
    return labs;
  }

  private static List<DynamicTest> cases(String lab, Project project) throws IOException {
    String other = Files.readString(ANSWERS.resolve(lab).resolve(project.ownFile));
    List<DynamicTest> cases = new ArrayList<>();
    cases.add(dynamicTest("the solution", () -> assertPasses(project, project.solution())));
    cases.add(dynamicTest("another design", () -> assertPasses(project, other)));
    cases.add(dynamicTest("the skeleton", () -> assertSkeletonFails(project)));
    TomlParseResult wrong = Toml.parse(ANSWERS.resolve(lab).resolve("wrong.toml"));
    assertThat(wrong.errors()).isEmpty();
    for (String name : wrong.keySet()) {
      TomlTable table = wrong.getTable(name);
      String right = table.getBoolean("other", () -> false) ? other : project.solution();
      cases.add(dynamicTest(name, () -> assertFails(project, edited(right, table), table)));
    }
    return cases;
  }

  private static void assertPasses(Project project, String answer) throws Exception {
    assertThat(project.mark(answer))
        .hasSizeGreaterThan(10)
        .allSatisfy((test, message) -> assertThat(message).as(test).isEqualTo(Project.PASSED));
  }

  private static void assertSkeletonFails(Project project) throws Exception {
    Map<String, String> marks = project.mark(project.skeleton());
    assertThat(marks.remove(HOST_TEST)).isEqualTo(Project.PASSED);
    assertThat(marks.values())
        .isNotEmpty()
        .allMatch(message -> message.contains("is yours to write"));
  }

  private static String edited(String answer, TomlTable wrong) {
    TomlArray edit = wrong.getArray("edit");
    for (int at = 0; at < edit.size(); at += 2) {
      assertThat(answer).containsOnlyOnce(edit.getString(at));
      answer = answer.replace(edit.getString(at), edit.getString(at + 1));
    }
    return answer;
  }

  private static void assertFails(Project project, String answer, TomlTable wrong)
      throws Exception {
    String[] tests = wrong.keySet().stream().filter(wrong::isString).toArray(String[]::new);
    assertThat(project.mark(answer, tests))
        .containsOnlyKeys(tests)
        .allSatisfy(
            (test, message) -> assertThat(message).as(test).contains(wrong.getString(test)));
  }
}
