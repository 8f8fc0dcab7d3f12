package weft.userland;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import weft.kernel.exe.ExecutableFormat;

/**
 * A schedule of format 1 fits only the very code that it was saved from, so the toolchain must go
 * on building that code. The fingerprints here came from Weft 1.0.0: never change them.
 */
class ReleasedCodeTest {
  private static final Path RESOURCES = Path.of("src/test/resources/weft/userland");

  private static Map<String, String> pinned(String file) throws IOException {
    Map<String, String> fingerprints = new TreeMap<>();
    for (String line : Files.readAllLines(RESOURCES.resolve(file))) {
      String[] words = line.split(" ", 2);
      fingerprints.put(words[1], words[0]);
    }
    return fingerprints;
  }

  private static String fingerprint(String program) {
    return ExecutableFormat.fingerprint(
        Toolchain.load(program, Map.of(), List.of(), warning -> {}));
  }

  @Test
  void everyBundledProgramIsBuiltAsItWasReleased() throws IOException {
    assertThat(pinned("fingerprints-of-programs.txt"))
        .hasSize(70)
        .allSatisfy((name, pin) -> assertThat(fingerprint(name)).as(name).isEqualTo(pin));
  }

  @Test
  void theCFilesOfTheTestsAreBuiltAsTheyWereReleased() throws IOException {
    assertThat(pinned("fingerprints-of-c-files.txt"))
        .hasSize(17)
        .allSatisfy(
            (name, pin) ->
                assertThat(fingerprint(RESOURCES + "/c/" + name)).as(name).isEqualTo(pin));
  }
}
