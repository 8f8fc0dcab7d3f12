package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs with files, processes and IPC. Beside each lies what it prints on a Linux terminal. */
class UnixProgramsTest {
  static List<Path> programs() throws IOException, URISyntaxException {
    return CProgram.samples("unix").stream()
        .filter(file -> file.toString().endsWith(".c"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void theyPrintWhatTheyDoOnLinux(Path file) throws IOException {
    String expected = Files.readString(Path.of(file.toString().replaceFirst("c$", "out")));
    assertThat(CProgram.read(file).output()).isEqualTo(expected);
  }
}
