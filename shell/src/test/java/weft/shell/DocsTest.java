package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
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
import weft.shell.testing.Processes;
import weft.shell.testing.Result;
import weft.shell.testing.Samples;
import weft.shell.testing.Weft;

/**
 * Runs the commands that the README and the manual show, page by page in a scratch folder.
 *
 * <p>In a {@code console} block, a line that starts with {@code $ weft} is a command, and may end
 * with {@code > FILE}. Lines that start with a prompt are its input. All others must appear in its
 * output one after another, but for the width of spaces; a line of three dots skips any. A block
 * whose fence says {@code file=NAME} is written to that file. A command may also be one of the
 * JDK's. One that says {@code source=CLASS} quotes that class, in the same way as output is quoted.
 */
class DocsTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```([^\\n]*)\\n(.*?)^```$");
  private static final Pattern FILE = Pattern.compile("file=(\\S+)");
  private static final Pattern SOURCE = Pattern.compile("source=(\\w+)");
  private static final Pattern COMMAND =
      Pattern.compile("\\$ (?:\\./|bin/)?weft(| .*?)(?: > (\\S+))?");
  private static final Pattern JDK = Pattern.compile("\\$ (javac|java|jar) .*");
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
    assertThatThrownBy(() -> runPage("```java source=Semaphore\nvalue -= 2;\n```\n", weft))
        .isInstanceOf(AssertionError.class);
  }

  private static void runPage(String page, Weft weft) {
    for (Matcher block = BLOCK.matcher(page); block.find(); ) {
      Matcher file = FILE.matcher(block.group(1));
      Matcher source = SOURCE.matcher(block.group(1));
      if (source.find()) {
        requireQuoted(block.group(2), sourceOf(source.group(1)), source.group(1));
      } else if (file.find()) {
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
    if (JDK.matcher(lines.get(0)).matches()) {
      runJdk(lines, weft);
      return;
    }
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
    boolean showsOutput = requireQuoted(String.join("\n", expected), result.all(), lines.get(0));
    if (result.code() == ExitCode.BAD_INPUT.number()) {
      assertThat(showsOutput).as("%s is refused:%n%s", lines.get(0), result.err()).isTrue();
    }
  }

  private static String sourceOf(String name) {
    try (Stream<Path> files = Stream.of("cpu-emulator", "kernel").flatMap(DocsTest::sourcesOf)) {
      return Files.readString(
          files.filter(file -> file.endsWith(name + ".java")).findFirst().orElseThrow());
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  @SuppressWarnings("StreamResourceLeak") // flatMap closes it
  private static Stream<Path> sourcesOf(String module) {
    try {
      return Files.walk(Weft.CHECKOUT.resolve(module).resolve("src/main/java"));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Fails unless the quotation's lines are in the text. Returns whether it has any. */
  private static boolean requireQuoted(String quotation, String text, String origin) {
    String output = "\n" + squeeze(text);
    int from = 0;
    boolean showsOutput = false;
    for (String stretch : squeeze(quotation).split("(?m)^\\.\\.\\.\\n", -1)) {
      int at = output.indexOf("\n" + stretch, from);
      assertThat(at).as("%s%nshould have%n%sin%n%s", origin, stretch, text).isNotNegative();
      from = at + stretch.length();
      showsOutput |= !stretch.isEmpty();
    }
    return showsOutput;
  }

  /** The jar is not built yet, so this test's class path stands in for it. */
  private static void runJdk(List<String> lines, Weft weft) {
    List<String> words = new ArrayList<>();
    for (String word : lines.get(0).substring(2).split(" ", -1)) {
      words.add(
          word.replace(":", File.pathSeparator)
              .replace("weft.jar", System.getProperty("java.class.path")));
    }
    words.set(0, Processes.JAVA.resolveSibling(words.get(0)).toString());
    Result result = Processes.run(weft.folder(), words);
    assertThat(result.code()).as(result.all()).isZero();
    assertThat(result.out().lines()).containsExactlyElementsOf(lines.subList(1, lines.size()));
  }

  /** Drops blank lines, and makes every run of spaces one. */
  private static String squeeze(String text) {
    return text.lines()
        .filter(line -> !line.isBlank())
        .map(line -> line.strip().replaceAll("\\s+", " ") + "\n")
        .collect(Collectors.joining());
  }
}
