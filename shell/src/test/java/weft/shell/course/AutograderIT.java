package weft.shell.course;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.views.text.Words;

/** Runs the autograders' commands on the files that their services would lay out. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "the services run Linux")
class AutograderIT {
  private static final String WITH_JAVA =
      "PATH=" + Words.quote(Processes.JAVA.resolveSibling("").toString()) + ":$PATH\n";

  @TempDir Path folder;

  @Test
  void runAutograderLeavesResultsEvenIfMarksAreLost() throws IOException {
    Door.in(folder)
        .file("autograder/submission/door.c", Door.SPINS)
        .file("autograder/submission/try.c", Door.UNSAFE);
    Result result =
        Processes.sh(
            folder,
            WITH_JAVA
                + """
                weft exercise door --gradescope -o autograder/source
                bash -n autograder/source/setup.sh &&
                  cp -p autograder/source/run_autograder autograder && autograder/run_autograder
                """);
    assertThat(result.code()).as(result.all()).isZero();
    String results = Files.readString(folder.resolve("autograder/results/results.json"));
    assertThat(JsonParser.parseString(results).getAsJsonObject().get("score").getAsInt())
        .isEqualTo(6);
    assertThat(folder.resolve("autograder/source/door/solution.c")).doesNotExist();
  }

  @Test
  void theWorkflowsCommandGradesARepository() throws IOException {
    Door.in(folder);
    Processes.sh(folder, "weft exercise door --github -o repo");
    Files.writeString(folder.resolve("repo/door.c"), Door.RIGHT);
    String workflow = Files.readString(folder.resolve("repo/.github/workflows/weft.yml"));
    String command = workflow.replaceFirst("(?s).*run: >-(.*?)- name.*", "$1").replace('\n', ' ');
    Result result = Processes.sh(folder, WITH_JAVA + "RUNNER_TEMP=$PWD; cd repo\n" + command);
    assertThat(result.out()).as(result.err()).contains("score: 6 of 6");
    assertThat(folder.resolve("junit.xml")).exists();
    assertThat(folder.resolve("marks/index.html")).exists();
  }

  @Test
  void theArchiveHasThemAndTheExercises() throws IOException {
    String name = "weft-" + System.getProperty("weft.version");
    try (FileSystem zip = FileSystems.newFileSystem(Processes.JAR.resolveSibling(name + ".zip"))) {
      assertThat(zip.getPath(name, "autograders/gradescope/run_autograder")).exists();
      assertThat(zip.getPath(name, "autograders/github/weft.yml")).exists();
      assertThat(zip.getPath(name, "exercises/lock/exercise.toml")).exists();
    }
  }
}
