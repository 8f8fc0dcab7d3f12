package weft.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.kernel.syscall.SystemCall;

/** Holds the manual and a module's tests to that module's system calls. */
public final class CallTables {
  private CallTables() {}

  static String row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
  }

  /** Returns the rows of the first table after a heading. */
  static List<String> table(String heading) throws IOException {
    return Files.readAllLines(Path.of("../docs/system-calls.md")).stream()
        .dropWhile(line -> !line.equals(heading))
        .dropWhile(line -> !line.startsWith("|"))
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .toList();
  }

  public static void assertInManual(String heading, Stream<SystemCall> calls) throws IOException {
    assertThat(table(heading))
        .as(
            "the table in docs/system-calls.md: paste in the rows that it lacks, in order of number")
        .containsExactlyElementsOf(
            calls
                .map(
                    call ->
                        row(
                            call.number(),
                            "`" + call + "`",
                            String.join(", ", call.parameters()),
                            String.join(", ", call.results()),
                            call.help()))
                .toList());
  }

  public static void assertEachHasARigTest(String module, List<SystemCall> calls)
      throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("src/test/java"))) {
      for (Path file : files.filter(path -> path.toString().endsWith("Test.java")).toList()) {
        sources.append(Files.readString(file));
      }
    }
    for (SystemCall call : calls) {
      String constant = call.name().toUpperCase(Locale.ROOT);
      assertThat(
              Pattern.compile("\\.call\\(\\s*(\\w+\\.)?" + constant + "\\b")
                  .matcher(sources)
                  .find())
          .withFailMessage(
              "no test in %s/src/test makes the call %s; write one with thread.call(%s, ...)",
              module, call, constant)
          .isTrue();
    }
  }
}
