package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import weft.shell.testing.Manual;
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;
import weft.views.text.Words;

/**
 * Installs a copy of Weft's libraries, and from a project that only depends on them tests a new
 * system call, and the manual's latch with the manual's test.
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
    Weft student = new Weft(folder.resolve("student"));
    Map<String, String> latch = Manual.page("extending.md").files();
    for (String name : List.of("Latch.java", "Latches.java")) {
      student.file("src/main/java/course/" + name, Objects.requireNonNull(latch.get(name)));
    }
    student.file("sum.c", Objects.requireNonNull(latch.get("sum.c")));
    Manual.page("rig.md").files().forEach(student::file);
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
              runtime/src/main userland/src/main userland/programs checker/src/main shell/src/test/student) | tar -xf - -C copy
            cp -R copy/shell/src/test/student/. student
            (cd copy && maven -Dquick -Dmaven.test.skip=true -pl checker -am install)
            rm -r copy
            cd student && maven -Dweft.version=%s test
            """
                .formatted(
                    Words.quote(System.getProperty("weft.maven")),
                    Words.quote(repository.toString()),
                    Words.quote(Weft.CHECKOUT.toString()),
                    version));
    assertThat(result.code()).as(result.all()).isZero();
    assertThat(result.out()).contains("Tests run: 4, Failures: 0, Errors: 0, Skipped: 0");
    assertThat(repository.resolve("weft/kernel/" + version).toFile().list())
        .contains("kernel-" + version + "-sources.jar", "kernel-" + version + "-javadoc.jar");
  }
}
