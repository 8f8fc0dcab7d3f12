package weft.shell.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import weft.shell.testing.Processes;
import weft.shell.testing.Weft;

class ReleasedApiIT {
  static Release released() throws IOException {
    return Release.parse(Files.readString(Weft.CHECKOUT.resolve("api/released.txt")));
  }

  @Test
  void theJarKeepsWhatWasReleased() throws IOException {
    Release released = released();
    assertThat(released.contracts())
        .containsKeys("weft.cpu.Machine", "weft.kernel.Kernel", "weft.userland.Toolchain");
    try (Build build = new Build(Processes.JAR)) {
      assertThat(String.join("\n", released.breaksIn(build))).as("see docs/api.md").isEmpty();
    }
  }
}
