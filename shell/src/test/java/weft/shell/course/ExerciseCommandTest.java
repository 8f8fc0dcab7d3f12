package weft.shell.course;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.course.exercise.Exercises;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

class ExerciseCommandTest {
  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void writeExercise() {
    weft = Door.in(folder);
  }

  private List<String> filesIn(String name) throws IOException {
    Path top = folder.resolve(name);
    try (Stream<Path> files = Files.walk(top)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> top.relativize(file).toString().replace('\\', '/'))
          .toList();
    }
  }

  @Test
  void theListIsInTheOrderOfTheCourse() {
    assertThat(weft.run("exercise").out().lines().map(line -> line.strip().split(" ", 2)[0]))
        .containsSubsequence(Exercises.names());
  }

  @Test
  void aNameAloneShowsTheTask() {
    assertThat(weft.run("exercise door/").out()).isEqualTo("One at a time.\n");
  }

  @Test
  void theCommandThatIsOfferedWorksEvenInAFolderOfTheSameName() throws IOException {
    assertThat(weft.run("exercise lock --asm --solution -o lock").out())
        .endsWith("weft grade lock lock/lock.asm\n");
    assertThat(filesIn("lock")).containsExactlyInAnyOrder("task.md", "lock.asm", "solution.asm");
    assertThat(weft.run("grade lock lock/lock.asm").code()).isEqualTo(1);
    assertThat(weft.run("grade lock lock/solution.asm").code()).isZero();
  }

  @Test
  void nothingIsOverwrittenButTheAnswerCanBeAddedLater() throws IOException {
    weft.file("hw/lock.c", "mine");
    Result refused = weft.run("exercise lock -o hw");
    assertThat(refused.err()).contains("hw/lock.c is there already");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(filesIn("hw")).containsExactly("lock.c");
    assertThat(weft.run("exercise lock --solution -o hw").code()).isZero();
    assertThat(folder.resolve("hw/solution.c")).exists();
    assertThat(folder.resolve("hw/lock.c")).hasContent("mine");
  }

  @Test
  void studentsCanGradeThemselvesWithoutWhatIsHidden() throws IOException {
    weft.file("door/other-answer.c", Door.RIGHT).file("door/notes.md", "A secret.");
    weft.run("exercise door --github -o hw");
    for (String file : filesIn("hw")) {
      assertThat(Files.readString(folder.resolve("hw/" + file)))
          .as(file)
          .doesNotContain("secret", "hidden", "P(key)");
    }
    assertThat(filesIn("hw")).contains("door.h", ".github/workflows/weft.yml");
    weft.file("hw/door.c", Door.SPINS);
    assertThat(weft.run("grade hw/door hw").out()).contains("score: 6 of 6");
    assertThat(weft.run("grade hw/.github/weft/door/ hw --as student").code()).isZero();
  }

  @Test
  void hiddenChecksGoFromAnInlineListToo() {
    weft.file(
        "door/exercise.toml",
        """
        functions = ["void go_in(void)", "void go_out(void)"]
        check = [
          { kind = "no-deadlock", points = 2, hidden = true }, # secret
          { kind = "safety", points = 1, hidden = false, sizes.N = 2 },
        ]
        """);
    weft.run("exercise door -o hw");
    assertThat(folder.resolve("hw/door/exercise.toml"))
        .content()
        .doesNotContain("secret", "deadlock");
    assertThat(weft.run("grade hw/door door/solution.c").out()).contains("score: 1 of 1");
  }

  @Test
  void aTeacherGetsTheWholeFolderAndCanWorkInIt() {
    weft.run("exercise door --teacher -o mine");
    assertThat(folder.resolve("mine/exercise.toml")).hasContent(Door.SETTINGS);
    Weft inside = new Weft(folder.resolve("mine"));
    assertThat(inside.run("grade . solution.c").out()).contains("score: 7 of 7");
    assertThat(inside.run("exercise . -o ../hw").out()).contains("Fill in mine.c");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -o hw                     | needs the name of an exercise
          lock --asm                | with -o DIR
          door --asm -o hw          | does not take assembly
          lock --teacher --asm -o x | no option but -o
          lock -o door/task.md      | a file has that name
          door -o .                 | is there already
          """)
  void badUsageIsRefused(String words, String message) {
    Result result = weft.run("exercise " + words);
    assertThat(result.err()).contains(message);
    assertThat(result.code()).isEqualTo(2);
  }
}
