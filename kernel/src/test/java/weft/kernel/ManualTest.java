package weft.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.cpu.isa.Opcode;
import weft.kernel.fault.Problem;
import weft.kernel.syscall.ErrorCode;
import weft.kernel.syscall.SystemCalls;

/** Holds the manual's tables to the code's. Calls and instructions of one's own need no row. */
class ManualTest {
  private static final int FIRST_OWN_CALL = 500;
  private static final int FIRST_OWN_INSTRUCTION = 128;

  private static String row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static List<String> table(String page, String header) throws IOException {
    return Files.readAllLines(Path.of("../docs", page)).stream()
        .dropWhile(line -> !line.startsWith(header))
        .skip(2)
        .takeWhile(line -> line.startsWith("|"))
        .toList();
  }

  private static void assertTable(String page, String header, Stream<String> rows)
      throws IOException {
    assertThat(table(page, header))
        .as("the table in docs/%s: paste in the rows that it lacks, in order of number", page)
        .containsExactlyElementsOf(rows.toList());
  }

  @Test
  void systemCalls() throws IOException {
    assertTable(
        "system-calls.md",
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
  void instructions() throws IOException {
    assertTable(
        "machine.md",
        "| code | instruction |",
        Stream.of(Opcode.values())
            .filter(opcode -> opcode.code() < FIRST_OWN_INSTRUCTION)
            .map(opcode -> row(opcode.code(), "`" + opcode.syntax() + "`", opcode.help())));
  }

  @Test
  void errorCodes() throws IOException {
    assertTable(
        "system-calls.md",
        "| name | value |",
        Stream.of(ErrorCode.values())
            .map(error -> row("`" + error + "`", error.code(), error.meaning())));
  }

  @Test
  void faults() throws IOException {
    assertThat(table("system-calls.md", "| fault |"))
        .map(line -> line.substring(2, line.indexOf(" | ")))
        .containsExactlyElementsOf(
            Stream.of(Problem.values()).filter(Problem::isFault).map(Problem::title).toList());
  }
}
