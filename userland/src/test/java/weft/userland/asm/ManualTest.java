package weft.userland.asm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.cpu.isa.Opcode;
import weft.userland.source.TextFiles;

/** When one of these fails, its message holds the table to paste into the manual. */
class ManualTest {
  @Test
  void instructions() throws IOException {
    assertTable(
        "instruction", Stream.of(Opcode.values()).map(row -> row(row.syntax(), row.help())));
  }

  @Test
  void shorthands() throws IOException {
    assertTable(
        "shorthand", Stream.of(Shorthand.values()).map(row -> row(row.syntax(), row.help())));
  }

  @Test
  void directives() throws IOException {
    assertTable(
        "directive", Stream.of(Directive.values()).map(row -> row(row.syntax(), row.help())));
  }

  private static String manual() throws IOException {
    return TextFiles.decode(Files.readAllBytes(Path.of("../docs/assembly.md")));
  }

  private static String row(String syntax, String help) {
    return "| `" + syntax + "` | " + help + " |\n";
  }

  private static void assertTable(String heading, Stream<String> rows) throws IOException {
    String table =
        "| " + heading + " | meaning |\n|---|---|\n" + rows.collect(Collectors.joining()) + "\n";
    assertThat(manual()).withFailMessage(table).contains(table);
  }
}
