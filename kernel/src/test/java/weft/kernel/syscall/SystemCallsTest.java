package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.kernel.rig.Rig;

class SystemCallsTest {
  @Test
  void everyCallInTheTableHasARigTest() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src/test/java"))) {
      for (Path file : files.filter(path -> path.toString().endsWith("Test.java")).toList()) {
        sources.append(Files.readString(file));
      }
    }
    for (SystemCall call : SystemCalls.STANDARD.all()) {
      String constant = call.name().toUpperCase(Locale.ROOT);
      assertThat(
              Pattern.compile("\\.call\\(\\s*(\\w+\\.)?" + constant + "\\b")
                  .matcher(sources)
                  .find())
          .withFailMessage(
              "no test in kernel/src/test makes the call %s; write one with thread.call(%s, ...)",
              call, constant)
          .isTrue();
    }
  }

  @Test
  void aNameOrNumberCanBeUsedOnce() {
    for (SystemCall clash :
        List.of(
            SystemCall.of(SemaphoreCalls.P.number(), "mine", "", call -> {}),
            SystemCall.of(1000, "p", "", call -> {}),
            SystemCall.of(1024, "mine", "", call -> {}))) {
      assertThatThrownBy(() -> Rig.boot("", clash)).isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void aCallOfOnesOwnRunsInTheRig() {
    SystemCall twice =
        SystemCall.of(
            1000, "twice number -> double", "", call -> call.returns(2 * call.argument(0)));
    assertThat(Rig.boot("", twice).thread("a").call(twice, 21).value()).isEqualTo(42);
  }
}
