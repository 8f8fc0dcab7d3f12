package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each program of the folder "concurrent" under many seeds. Its comments list every way in
 * which a run can end, as "// ends: OUTPUT" or "// ends under FLAGS: OUTPUT".
 */
class ConcurrentProgramsTest {
  static List<Path> programs() throws IOException, URISyntaxException {
    return CProgram.samples("concurrent");
  }

  @ParameterizedTest
  @MethodSource("programs")
  void endsInJustTheWaysThatItLists(Path file) {
    CProgram program = CProgram.read(file);
    Map<String, List<String>> expected = new TreeMap<>();
    for (String line : program.source().lines()) {
      if (line.startsWith("// ends")) {
        String flags = line.substring("// ends".length(), line.indexOf(':')).replace(" under ", "");
        expected
            .computeIfAbsent(flags, key -> new ArrayList<>())
            .add(line.substring(line.indexOf(':') + 2));
      }
    }
    assertThat(expected).isNotEmpty();
    assertThat(program.warnings()).isEmpty();
    expected.forEach(
        (flags, ends) ->
            assertThat(program.outcomes(flags))
                .as(flags)
                .containsExactlyInAnyOrderElementsOf(ends));
  }
}
