package weft.shell.course;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.shell.course.Door.RIGHT;
import static weft.shell.course.Door.SPINS;
import static weft.shell.course.Door.UNSAFE;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import weft.shell.Main;
import weft.shell.host.Host;
import weft.shell.host.Terminals;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

class GradeReportsTest {
  /** Its variable takes more values than a search may store. */
  private static final String ENDLESS =
      "int visits;\n"
          + RIGHT.replace("P(key);", "P(key); do visits++; while (visits > 0 && random(2));");

  @TempDir Path folder;
  private Weft weft;

  @BeforeEach
  void writeClass() {
    weft = Door.in(folder).file("c/ann.c", RIGHT).file("c/bob.c", UNSAFE).file("c/cat.c", SPINS);
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  private Map<Path, String> readAll(String name) throws IOException {
    Map<Path, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder.resolve(name))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(file, Files.readString(file));
      }
    }
    return texts;
  }

  @Test
  void jsonIsAsTheContractSays() {
    Result result = weft.run("grade door ./c/ann.c --json");
    JsonObject row = result.json().getAsJsonArray("results").get(0).getAsJsonObject();
    assertThat(result.out())
        .startsWith(
            "{\"format\":1,\"results\":[{\"submission\":\"./c/ann.c\",\"score\":7,\"max\":7,");
    assertThat(row.getAsJsonArray("checks").get(2).toString())
        .matches(
            "\\{\"name\":\"secret\",\"result\":\"passed\",\"points\":1,\"message\":\".+\","
                + "\"earned\":1,\"hidden\":true}");
    assertThat(result.code()).isZero();
  }

  @Test
  void aStoryThatFailsTwoChecksIsToldOnce() {
    weft.file("stuck.c", RIGHT.replace("V(key);", ""));
    weft.file("door/exercise.toml", Door.SETTINGS + "[[check]]\nname='b'\nkind='safety'\npoints=1");
    assertThat(weft.run("grade door stuck.c").out())
        .containsOnlyOnce("How it fails")
        .contains("How it fails safety, b:", "stuck.c:2");
  }

  @Test
  void buildErrorsAreShownInFull() {
    Result result = weft.file("x.c", RIGHT.replace("(key)", "(kee)")).run("grade door x.c");
    assertThat(result.out())
        .contains("x.c:2:", "void go_in(void) { P(kee); }", "^", "score: 0 of 7");
    assertThat(result.code()).isEqualTo(1);
  }

  @Test
  void aTableGroupsFailuresAndFlagsWhatIsInconclusive() {
    weft.file("c/dan.c", "\n" + UNSAFE.replace("key", "other")).file("c/eve.c", ENDLESS);
    assertThat(weft.run("grade door c").out())
        .containsPattern("2 submissions: .*\\(safety\\).*\n +bob.c, dan.c\n")
        .contains("Inconclusive, so mark by hand: eve.c\n")
        .endsWith("5 submissions: 1 with full marks, 1 inconclusive\n");
  }

  @Test
  void gradingTwiceGivesTheSameBytes() throws IOException {
    String command = "grade door c --html c/out --csv c/out/m.csv --junit c/out/j.xml --jobs ";
    Result first = weft.run(command + 1);
    Map<Path, String> files = readAll("c/out");
    assertThat(weft.run(command + 3)).isEqualTo(first);
    assertThat(readAll("c/out")).isEqualTo(files).hasSize(7);
  }

  @Test
  void studentsLearnOnlyTheResultOfAHiddenCheck() throws IOException {
    String command = "grade door c/cat.c --html out --junit out/pages/j.xml";
    weft.run("grade door c/cat.c --html out");
    assertThat(weft.run(command + " --show-hidden").out()).contains("How it fails secret");
    assertThat(readAll("out/pages")).hasSize(3);
    assertThat(weft.run(command).out())
        .containsPattern("hidden check 1 +failed +0/1\n")
        .doesNotContain("secret", "taken");
    assertThat(readAll("out/pages").values())
        .hasSize(2)
        .noneMatch(text -> text.contains("secret") || text.contains("taken"));
    assertThat(read("out/index.html")).contains("secret (hidden)");
  }

  @Test
  void pagesLinkToEachOther() throws IOException {
    weft.file("c/bob!c.c", UNSAFE).file("c/bob c.c", RIGHT).run("grade door c --html out");
    assertThat(read("out/index.html")).contains("\"pages/bob_c_c-2/index.html\">bob!c.c</a>");
    assertThat(read("out/pages/bob_c_c-2/index.html")).contains("href=\"failure-1.html\"");
    assertThat(read("out/pages/bob_c_c-2/failure-1.html")).contains("P(key)");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aStudentsTextStaysText() throws Exception {
    weft.file("c/=SUM(A1).c", RIGHT).file("c/a,\"b\"\n;@c.c", RIGHT);
    weft.file("c/<img src=x>\033.c", UNSAFE.replace("P(key);", "P(key); /*<img>]]>\1\uFFFF*/"));
    weft.file("c/bad.c", RIGHT + "#error <img>]]>\1\uFFFF\n");
    Result result = weft.run("grade door c --csv m.csv --junit j.xml --html out");
    assertThat(result.out()).doesNotContain("\033", "\1");
    assertThat(readAll("out").values()).noneMatch(page -> page.contains("<img"));
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(read("m.csv"))) {
      assertThat(csv.stream().map(row -> row.getFields().subList(0, 6)))
          .contains(
              List.of("'=SUM(A1).c", "7", "7", "4", "2", "1"),
              List.of("a,\"b\"\\n;'@c.c", "7", "7", "4", "2", "1"));
    }
    Element suites =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("j.xml").toFile())
            .getDocumentElement();
    assertThat(suites.getAttribute("tests")).isEqualTo("21");
    assertThat(suites.getElementsByTagName("failure").getLength()).isEqualTo(10);
    assertThat(suites.getTextContent()).contains("<img>]]>");
  }

  /** The keys and values are those of Gradescope's "Autograder Specifications". */
  @Test
  void gradescopeGetsWhatItSpecifies() throws IOException {
    weft.run("grade door c/cat.c --gradescope r.json");
    JsonObject results = JsonParser.parseString(read("r.json")).getAsJsonObject();
    assertThat(results.keySet()).containsExactly("score", "output", "output_format", "tests");
    assertThat(results.get("score").getAsInt()).isEqualTo(6);
    assertThat(results.get("output_format").getAsString()).isEqualTo("text");
    List<JsonObject> tests =
        results.getAsJsonArray("tests").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    assertThat(tests.get(2).remove("output").getAsString()).contains("taken");
    assertThat(tests.get(2).toString().replace('"', '\''))
        .isEqualTo(
            "{'name':'secret','score':0,'max_score':1,'status':'failed','visibility':'after_published'}");
    assertThat(tests.get(0).get("visibility").getAsString()).isEqualTo("visible");
  }

  @Test
  void ctrlCLeavesTheRestInconclusive() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Host host = new Host(InputStream.nullInputStream(), out, out, Terminals.NONE, Map.of(), folder);
    host.interrupt().raise();
    assertThat(Main.run(host, List.of("grade", "door", "c")).number()).isEqualTo(1);
    assertThat(out.toString(StandardCharsets.UTF_8)).contains("before its turn", "3 inconclusive");
  }

  @Test
  void anEarlierReportAmongTheSubmissionsIsReplaced() {
    weft.file("c/dan.c", RIGHT + "#error 李\n");
    String command = "grade door c --csv c/m.csv --junit c/j.xml --gradescope c/r.json";
    assertThat(weft.run(command).out())
        .isEqualTo(weft.run(command).out())
        .contains("4 submissions");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          door                           | needs both
          lcok c                         | did you mean 'lock'?
          c c                            | has no exercise.toml
          door c nobody.c                | no file or folder 'nobody.c'
          door c --jobs 0                | from 1 up
          door c --as pupil              | student or class
          door c --csv c/ann.c           | it is a source file
          door c --csv c/dan.txt         | a file of a submission
          door c --junit c/eve/work.xml  | a file of a submission
          door c --csv door/task.md      | or of the exercise
          door c --csv x --junit ./x     | name the same file
          door c --html c                | a folder of submissions
          door c --html c/eve            | a folder of submissions
          door c --html door             | or of the exercise
          door c --html site             | not Weft's
          door c --html site/index.html  | a file has that name
          broken c                       | driver.c:1
          """)
  void badUsageIsRefusedAndChangesNothing(String words, String message) throws IOException {
    weft.file("c/dan.txt", RIGHT).file("c/eve/work.xml", "<a/>").file("site/index.html", "Mine");
    weft.run("exercise door --teacher -o broken");
    weft.file("broken/driver.c", "void main(void) { ( }");
    Map<Path, String> before = readAll("");
    Result result = weft.run("grade " + words);
    assertThat(result.err()).contains(message);
    assertThat(result.code()).isEqualTo(2);
    assertThat(readAll("")).isEqualTo(before);
  }
}
