package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;
import weft.views.text.Words;

/**
 * Installs a copy of the kernel, and tests a new system call from a project that only depends on
 * it.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs sh and links")
class StudentProjectIT {
  @TempDir Path folder;

  @Test
  void aProjectOutsideTheCheckoutTestsItsOwnSystemCall() throws IOException {
    // A repository of its own, which borrows all but Weft's artifacts from the user's.
    Path repository = Files.createDirectory(folder.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("weft.repository")))) {
      for (Path group : groups.filter(group -> !group.endsWith("weft")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    String version = System.getProperty("weft.version");
    Result result =
        Processes.sh(
            folder,
            """
            set -e
            export MAVEN_OPTS="$MAVEN_OPTS -XX:TieredStopAtLevel=1"
            maven() { %s -B -Dmaven.repo.local=%s "$@"; }
            mkdir copy
            (cd %s && tar -cf - pom.xml .mvn */pom.xml cpu-emulator/src/main kernel/src/main \\
              shell/src/test/student) | tar -xf - -C copy
            mv copy/shell/src/test/student student
            (cd copy && maven -Dquick -Dmaven.test.skip=true -pl kernel -am install)
            rm -r copy
            cd student && maven -Dweft.version=%s test
            """
                .formatted(
                    Words.quote(System.getProperty("weft.maven")),
                    Words.quote(repository.toString()),
                    Words.quote(Weft.CHECKOUT.toString()),
                    version));
    assertThat(result.code()).as(result.all()).isZero();
    assertThat(result.out()).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
    assertThat(repository.resolve("weft/kernel/" + version).toFile().list())
        .contains("kernel-" + version + "-sources.jar", "kernel-" + version + "-javadoc.jar");
  }
}
