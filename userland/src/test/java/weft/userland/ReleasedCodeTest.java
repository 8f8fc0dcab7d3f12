package weft.userland;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.kernel.exe.ExecutableFormat;
import weft.userland.source.Edition;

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
        Toolchain.load(program, Map.of(), List.of(), warning -> {}, Edition.RELEASED));
  }

  @Test
  void everyBundledProgramIsBuiltAsItWasReleased() throws IOException {
    assertThat(pinned("fingerprints-of-programs.txt"))
        .hasSize(70)
        .allSatisfy((name, pin) -> assertThat(fingerprint(name)).as(name).isEqualTo(pin));
  }

  /** Users' programs call parts of the library that none of the programs here does. */
  @Test
  void theFrozenLibraryIsUntouched() throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/weft/released/c"))) {
      for (Path file : files.sorted().toList()) {
        digest.update(Files.readAllBytes(file));
      }
    }
    assertThat(HexFormat.of().formatHex(digest.digest()))
        .isEqualTo("e85bef31086c7396bb8db1897fa902ec251e01f8b3b1862980e2382cd48950b5");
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
