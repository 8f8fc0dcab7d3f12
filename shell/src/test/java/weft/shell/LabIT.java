package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Manual;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.views.text.Words;

/** With the built jar and real Maven, a lab is written, solved, marked and run as its page says. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs sh")
class LabIT {
  @Test
  void aSolvedLabPassesItsTestsAndLoads(@TempDir Path folder) {
    Result result =
        Processes.sh(
            folder,
            """
            set -e
            export MAVEN_OPTS="$MAVEN_OPTS -XX:TieredStopAtLevel=1"
            mvn() { command %s -B -Dmaven.repo.local=%s -DargLine=-XX:TieredStopAtLevel=1 "$@"; }
            weft exercise kernel-alarm --solution -o alarm
            cp alarm/solution/Clock.java alarm/src/main/java/lab
            %s
            """
                .formatted(
                    Words.quote(System.getProperty("weft.maven")),
                    Words.quote(System.getProperty("weft.repository")),
                    String.join("\n", Manual.page("labs.md").lines("sh"))));
    assertThat(result.code()).as(result.all()).isZero();
    assertThat(result.out())
        .containsSubsequence("Tests run: 14, Failures: 0, Errors: 0, Skipped: 0", "the time is 6");
    assertThat(folder.resolve("alarm/lib/weft.jar")).hasSameBinaryContentAs(Processes.JAR);
  }
}
