package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Manual;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;
import weft.views.text.Words;

/** A student has an empty folder, a JDK, the built jar and the manual, and makes three slips. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs sh")
class ExtensionIT {
  private final Manual manual = Manual.page("extending.md");
  @TempDir Path folder;

  private Result sh(String line) {
    String jdk = Words.quote(Objects.requireNonNull(Processes.JAVA.getParent()).toString());
    return Processes.sh(folder, "PATH=" + jdk + ":$PATH; set -e\n" + line);
  }

  /** Returns the manual's first command that starts so. */
  private String command(String start) {
    return manual.lines("console").stream()
        .filter(line -> line.startsWith("$ " + start))
        .findFirst()
        .orElseThrow()
        .substring(2);
  }

  @Test
  void aNewObjectIsTestedRunAndCheckedAndItsSlipsAreNamed() throws IOException {
    Files.copy(Processes.JAR, folder.resolve("weft.jar"));
    manual.files().forEach(new Weft(folder)::file);
    List<String> steps =
        List.of(
            "javac",
            "java ",
            "weft run start.asm",
            "weft run sum.c",
            "weft check start.asm",
            "weft check sum.c");
    Result sound = sh(String.join("\n", steps.stream().map(this::command).toList()));
    assertThat(sound.code()).as(sound.all()).isZero();
    assertThat(sound.out())
        .containsSubsequence("passed", "off\noff", "sum 42", "start.asm: holds", "sum.c: holds")
        .doesNotContain("warning");

    List<String> named = manual.lines("text slips");
    assertNamed("Latches.java", "Role.RELEASE", "Role.LOCAL", 0, named.get(0));
    assertNamed("Latch.java", "count = archive.word(count);", "", 2, named.get(1));
    assertNamed("Latch.java", "queue.wakeAll();", "", 1, named.get(2));
    assertNamed(
        "Latch.java",
        "queue.block(caller);",
        "while (count > 0) {}",
        2,
        "to wait, block in a queue. at Latch.java:");
  }

  private void assertNamed(String file, String right, String wrong, int code, String message) {
    Weft weft = new Weft(folder);
    manual.files().forEach(weft::file);
    weft.file(file, Objects.requireNonNull(manual.files().get(file)).replace(right, wrong));
    Result result = sh(command("javac") + "\n" + command("weft check start.asm"));
    assertThat(result.all().replaceAll("\\s+", " "))
        .contains(message)
        .doesNotContain("bug in Weft");
    assertThat(result.code()).isEqualTo(code);
  }
}
