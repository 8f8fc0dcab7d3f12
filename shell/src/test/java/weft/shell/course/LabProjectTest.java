package weft.shell.course;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

class LabProjectTest {
  private static final String CLOCK = "lab/src/main/java/lab/Clock.java";

  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void start() {
    weft = new Weft(folder);
  }

  @Test
  void labsAreListedAndTheirTasksShown() {
    assertThat(weft.run("exercise").out()).containsPattern("kernel-alarm +An alarm clock.* Java");
    assertThat(weft.run("exercise kernel-lottery").out()).startsWith("# A lottery scheduler");
  }

  @Test
  void theSolutionIsAddedToWorkThatHasBegun() {
    assertThat(weft.run("exercise kernel-alarm -o lab").out()).contains("mvn -f lab/pom.xml test");
    assertThat(folder.resolve("lab/solution")).doesNotExist();
    weft.file(CLOCK, "mine");

    assertThat(weft.run("exercise kernel-alarm -o lab").code()).isEqualTo(2);
    assertThat(weft.run("exercise kernel-channel -o lab --solution").code()).isEqualTo(2);
    assertThat(folder.resolve("lab/solution")).doesNotExist();
    assertThat(weft.run("exercise kernel-alarm -o lab --solution").code()).isZero();
    assertThat(folder.resolve("lab/solution/Clock.java")).exists();
    assertThat(folder.resolve(CLOCK)).hasContent("mine");
  }

  @Test
  void aTeachersFolderWinsOverALabOfTheSameName() {
    weft.run("exercise lock --teacher -o kernel-alarm");
    assertThat(weft.run("exercise kernel-alarm").out()).isEqualTo(weft.run("exercise lock").out());
  }

  @ParameterizedTest
  @CsvSource({
    "grade kernel-alarm, mvn test",
    "grade kernel-rwlock/ ann.java, mvn test",
    "exercise kernel-alarm --asm -o lab, takes only -o and --solution",
    "exercise kernel-alarm --solution, with -o DIR",
    "exercise kernel-alarn, did you mean 'kernel-alarm'"
  })
  void misuseIsRefused(String command, String words) {
    Result result = weft.run(command);
    assertThat(result.err().replaceAll("\\s+", " ")).contains(words);
    assertThat(result.code()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }
}
