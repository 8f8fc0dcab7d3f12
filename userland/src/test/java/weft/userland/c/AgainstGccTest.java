package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.userland.Bundled;

/**
 * Sequential programs print the same under Weft as when gcc builds them. None of them depends on
 * the width of a long or a pointer, so a host that cannot run 32-bit code compares with its own.
 */
class AgainstGccTest {
  private record Finished(boolean succeeded, String output) {}

  @TempDir static Path folder;
  private static String width = "-m32";
  private static boolean hasGcc;

  @BeforeAll
  static void findGcc() throws Exception {
    Path empty =
        Files.writeString(
            folder.resolve("empty.c"), "#include <stdio.h>\nint main(void) { return 0; }");
    if (!buildAndRun(empty).succeeded()) {
      width = "-O0";
    }
    hasGcc = buildAndRun(empty).succeeded();
  }

  private static Finished execute(String... command) throws InterruptedException {
    try {
      Path input = Files.writeString(folder.resolve("input"), CProgram.INPUT);
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectInput(input.toFile())
              .start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Finished(process.waitFor() == 0, output);
    } catch (IOException cannotStart) {
      return new Finished(false, cannotStart.toString());
    }
  }

  private static Finished buildAndRun(Path file) throws InterruptedException {
    String program = folder.resolve("program").toString();
    Finished built =
        execute(
            "gcc",
            width,
            "-std=gnu17",
            "-fpermissive",
            "-w",
            "-fwrapv",
            "-fsigned-char",
            "-o",
            program,
            file.toString(),
            "-lm");
    return built.succeeded() ? execute(program) : built;
  }

  private static void assertSameOutput(Path file) throws InterruptedException {
    assumeTrue(hasGcc, "there is no gcc here to compare with");
    Finished expected = buildAndRun(file);
    assertThat(expected.succeeded()).as(expected.output()).isTrue();
    assertThat(CProgram.read(file).output()).isNotEmpty().isEqualTo(expected.output());
  }

  static List<Path> handWritten() throws IOException, URISyntaxException {
    return CProgram.samples("sequential");
  }

  @ParameterizedTest
  @MethodSource("handWritten")
  void handWrittenProgramsPrintTheSame(Path file) throws Exception {
    assertSameOutput(file);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("weft.randomPrograms", 8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomProgramsPrintTheSame(int seed) throws Exception {
    assertSameOutput(Files.writeString(folder.resolve("random.c"), new RandomProgram(seed).text()));
  }

  /** Writes the program with markers beside a copy of weft.h, or with no copy. */
  private static Path withMarkers(String include, boolean withCopy) throws IOException {
    Path own = Files.createTempDirectory(folder, "markers");
    if (withCopy) {
      Files.writeString(own.resolve("weft.h"), Bundled.header("weft.h").orElseThrow().text());
    }
    String text = Files.readString(Path.of("src/test/resources/weft/userland/c/markers.c"));
    return Files.writeString(
        own.resolve("markers.c"), text.replace("#include \"weft.h\"", include));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-std=c99", "-std=gnu17", "-O2", "-DNDEBUG"})
  void withTheHeaderMarkersBuildWithoutAWarningAndDoNothing(String flag) throws Exception {
    assumeTrue(hasGcc, "there is no gcc here to compare with");
    Path file = withMarkers("#include \"weft.h\"", true);
    String program = folder.resolve("program").toString();
    assertThat(
            execute(
                "gcc",
                flag,
                "-Wall",
                "-Wextra",
                "-pedantic",
                "-pthread",
                "-o",
                program,
                file.toString()))
        .isEqualTo(new Finished(true, ""));
    assertThat(execute(program)).isEqualTo(new Finished(true, CProgram.read(file).output()));
    Finished failing = execute(program, "an argument");
    assertThat(failing.succeeded()).isEqualTo(flag.equals("-DNDEBUG"));
    assertThat(failing.output().contains("assertion failed: it takes no arguments"))
        .isNotEqualTo(failing.succeeded());
  }

  @ParameterizedTest
  @CsvSource({"\"weft.h\", true", "\"weft.h\", false", "<weft.h>, true", "<weft.h>, false"})
  void underWeftTheHeaderChangesNothing(String header, boolean withCopy) throws IOException {
    CProgram with = CProgram.read(withMarkers("#include " + header, withCopy));
    Executable without = CProgram.read(withMarkers("", false)).executable();
    assertThat(with.warnings()).isEmpty();
    assertThat(ExecutableFormat.fingerprint(with.executable()))
        .isEqualTo(ExecutableFormat.fingerprint(without));
    assertThat(with.executable().debug().sizes()).isEqualTo(without.debug().sizes());
  }

  @Test
  void sizesAndOffsetsAreThoseOfGccFor32Bits() throws Exception {
    String types =
        """
        #include <pthread.h>
        #include <semaphore.h>
        #include <stddef.h>
        #include <time.h>
        struct a { char c; long long w; short s; long l; void *p; char t[3]; };
        struct b { char c; union { short s; char t[5]; } u; sem_t s; double d; _Bool last; };
        """;
    Path file = Files.writeString(folder.resolve("sizes.c"), types);
    assumeTrue(
        execute("gcc", "-m32", "-fsyntax-only", file.toString()).succeeded(),
        "there is no gcc here with 32-bit headers");
    List<String> measures =
        List.of(
            "sizeof(struct a)",
            "offsetof(struct a, w)",
            "offsetof(struct a, t)",
            "sizeof(struct b)",
            "offsetof(struct b, s)",
            "offsetof(struct b, last)",
            "sizeof(pthread_t)",
            "sizeof(pthread_mutex_t)",
            "sizeof(pthread_cond_t)",
            "sizeof(pthread_rwlock_t)",
            "sizeof(pthread_barrier_t)",
            "sizeof(struct timespec)",
            "sizeof(double)",
            "sizeof 2147483648",
            "sizeof 1L");
    String prints =
        measures.stream()
            .map(measure -> "printf(\"%d\\n\", " + measure + ");")
            .collect(Collectors.joining());
    List<String> values =
        CProgram.of(types + "int main() {" + prints + "}").output().lines().toList();
    StringBuilder claims = new StringBuilder(types);
    for (int index = 0; index < measures.size(); index++) {
      claims.append(
          "_Static_assert(" + measures.get(index) + " == " + values.get(index) + ", \"\");\n");
    }
    Finished verdict =
        execute("gcc", "-m32", "-fsyntax-only", Files.writeString(file, claims).toString());
    assertThat(verdict.succeeded()).as(verdict.output()).isTrue();
  }
}
