package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.shell.host.ExitCode;
import weft.shell.testing.Result;
import weft.shell.testing.Samples;
import weft.shell.testing.Weft;

/**
 * Runs the commands that the README and the manual show, page by page in a scratch folder.
 *
 * <p>In a {@code console} block, a line that starts with {@code $ weft} is a command, and may end
 * with {@code > FILE}. Lines that start with a prompt are its input. All others must appear in its
 * output one after another, but for the width of spaces; a line of three dots skips any. A block
 * whose fence says {@code file=NAME} is written to that file.
 */
class DocsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```([^\\n]*)\\n(.*?)^```$");
  private static final Pattern FILE = Pattern.compile("file=(\\S+)");
  private static final Pattern COMMAND =
      Pattern.compile("\\$ (?:\\./|bin/)?weft(| .*?)(?: > (\\S+))?");
  private static final Pattern TYPED = Pattern.compile("(?:weft>|\\(debug\\))(| .*)");

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Weft.CHECKOUT.resolve("docs"))) {
      Stream<String> names = docs.map(page -> "docs/" + page.getFileName());
      return Stream.concat(
              Stream.of("README.md"), names.filter(name -> name.endsWith(".md")).sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsWorkAsPrinted(String page, @TempDir Path folder) throws IOException {
    runPage(Files.readString(Weft.CHECKOUT.resolve(page)), new Weft(folder));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(String page) throws IOException {
    Path file = Weft.CHECKOUT.resolve(page);
    String prose =
        BLOCK.matcher(Files.readString(file)).replaceAll("").replaceAll("`[^`\\n]*`", "");
    Stream<String> targets =
        Pattern.compile("]\\(([^):#]+)[)#]").matcher(prose).results().map(link -> link.group(1));
    assertThat(targets).allMatch(target -> Files.exists(file.resolveSibling(target)));
  }

  @Test
  void aPageThatIsUntrueFails(@TempDir Path folder) {
    Weft weft = Samples.in(folder);
    runPage("```console\nweft> run hello.asm\nhello\n```\n", weft);
    for (String untrue : List.of("$ weft run hello.asm\ngoodbye", "$ weft run nothing", "$ ls")) {
      assertThatThrownBy(() -> runPage("```console\n" + untrue + "\n```\n", weft))
          .isInstanceOf(AssertionError.class);
    }
  }

  private static void runPage(String page, Weft weft) {
    for (Matcher block = BLOCK.matcher(page); block.find(); ) {
      Matcher file = FILE.matcher(block.group(1));
      if (file.find()) {
        weft.file(file.group(1), block.group(2));
      } else if (block.group(1).strip().equals("console")) {
        String text =
            block.group(2).startsWith("$ ") ? block.group(2) : "$ weft\n" + block.group(2);
        for (String example : text.split("(?m)^(?=\\$ )", -1)) {
          runExample(example.lines().toList(), weft);
        }
      }
    }
  }

  private static void runExample(List<String> lines, Weft weft) {
    Matcher command = COMMAND.matcher(lines.get(0));
    assertThat(command.matches()).as("'%s' is a weft command", lines.get(0)).isTrue();
    StringBuilder input = new StringBuilder();
    List<String> expected = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      Matcher typed = TYPED.matcher(line);
      input.append(typed.matches() ? typed.group(1).strip() + "\n" : "");
      expected.add(typed.matches() ? "..." : line);
    }
    Result result = weft.run(command.group(1), input.toString());
    if (command.group(2) != null) {
      weft.file(command.group(2), result.out());
    }
    String output = "\n" + squeeze(result.all());
    int from = 0;
    boolean showsOutput = false;
    for (String stretch : squeeze(String.join("\n", expected)).split("(?m)^\\.\\.\\.\\n", -1)) {
      int at = output.indexOf("\n" + stretch, from);
      assertThat(at)
          .as("%s%nshould print%n%sin%n%s", lines.get(0), stretch, result.all())
          .isNotNegative();
      from = at + stretch.length();
      showsOutput |= !stretch.isEmpty();
    }
    if (result.code() == ExitCode.BAD_INPUT.number()) {
      assertThat(showsOutput).as("%s is refused:%n%s", lines.get(0), result.err()).isTrue();
    }
  }

  /** Drops blank lines, and makes every run of spaces one. */
  private static String squeeze(String text) {
    return text.lines()
        .filter(line -> !line.isBlank())
        .map(line -> line.strip().replaceAll("\\s+", " ") + "\n")
        .collect(Collectors.joining());
  }
}
