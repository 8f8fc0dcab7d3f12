package weft.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.kernel.fault.Problem;
import weft.kernel.syscall.ErrorCode;
import weft.kernel.syscall.SystemCalls;

/** Holds the manual's tables to the code's. A call of one's own needs no row. */
class ManualTest {
  private static final int FIRST_OWN_CALL = 500;

  private static String row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static List<String> table(String header) throws IOException {
    return Files.readAllLines(Path.of("../docs/system-calls.md")).stream()
        .dropWhile(line -> !line.startsWith(header))
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .toList();
  }

  private static void assertTable(String header, Stream<String> rows) throws IOException {
    assertThat(table(header))
        .as(
            "the table in docs/system-calls.md: paste in the rows that it lacks, in order of number")
        .containsExactlyElementsOf(rows.toList());
  }

  @Test
  void systemCalls() throws IOException {
    assertTable(
        "| number | call |",
        SystemCalls.STANDARD.all().stream()
            .filter(call -> call.number() < FIRST_OWN_CALL)
            .map(
                call ->
                    row(
                        call.number(),
                        "`" + call + "`",
                        String.join(", ", call.parameters()),
                        String.join(", ", call.results()),
                        call.help())));
  }

  @Test
  void errorCodes() throws IOException {
    assertTable(
        "| name | value |",
        Stream.of(ErrorCode.values())
            .map(error -> row("`" + error + "`", error.code(), error.meaning())));
  }

  @Test
  void faults() throws IOException {
    assertThat(table("| fault |"))
        .map(line -> line.substring(2, line.indexOf(" | ")))
        .containsExactlyElementsOf(
            Stream.of(Problem.values()).filter(Problem::isFault).map(Problem::title).toList());
  }
}
