package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import weft.checker.Finding.Result;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.syscall.SystemCalls;
import weft.userland.Bundled;
import weft.userland.Toolchain;

/**
 * Every bundled program gets the verdicts that its own opening comment promises. A promise is a
 * line {@code expect FLAGS: CLAIM, CLAIM}, where a claim is one of:
 *
 * <ul>
 *   <li>{@code holds} or {@code violated}: the verdict
 *   <li>{@code correct}: safe, no deadlock, progress and no starvation
 *   <li>{@code PROPERTY RESULT}
 *   <li>{@code bound N}
 *   <li>{@code starves NAME NAME}: exactly these
 *   <li>{@code outcomes a=1/b=2 a=2/b=2}: exactly these
 * </ul>
 */
class CatalogueTest {
  static List<Arguments> promises() {
    List<Arguments> promises = new ArrayList<>();
    for (Bundled.Program program : Bundled.list()) {
      List<String> lines =
          program
              .source()
              .text()
              .lines()
              .filter(line -> line.matches("(;|//) expect\\b.*:.*"))
              .toList();
      assertThat(lines).as("the expect lines of " + program.name()).isNotEmpty();
      for (String line : lines) {
        String[] halves = line.replaceFirst("^\\S+ expect", "").split(":", 2);
        promises.add(Arguments.of(program.name(), halves[0].strip(), halves[1].strip()));
      }
    }
    return promises;
  }

  @ParameterizedTest(name = "{0} {1}: {2}")
  @MethodSource("promises")
  void keepsItsPromise(String name, String flags, String claims) {
    Request request = Request.EVERYTHING.limitedTo(500_000, Duration.ZERO);
    if (claims.contains("outcomes ")) {
      String first = claims.replaceFirst(".*outcomes ([^ ,]+).*", "$1");
      request = request.withOutcomes(List.of(first.replaceAll("=[^/]*", "").split("/", -1)));
    }
    Report report = Checks.check(subject(name, flags), request);

    assertThat(report.cut().filter(Report.Cut::isLimit)).as(name + " " + flags).isEmpty();
    for (String claim : claims.split(", *", -1)) {
      assertClaim(report, List.of(claim.split(" +", -1)), name + " " + flags + ": " + claim);
    }
  }

  private static Subject subject(String name, String flags) {
    Map<String, String> defines = new HashMap<>();
    Settings settings = Settings.DEFAULTS;
    for (Iterator<String> words = List.of(flags.split(" +", -1)).iterator();
        !flags.isEmpty() && words.hasNext(); ) {
      String word = words.next();
      if (word.equals("-D")) {
        String[] define = words.next().split("=", 2);
        defines.put(define[0], define.length == 1 ? "1" : define[1]);
      } else if (word.startsWith("--no-")) {
        settings =
            settings.with(Setting.named(word.substring("--no-".length())).orElseThrow(), "off");
      } else {
        Setting setting = Setting.named(word.substring("--".length())).orElseThrow();
        settings = settings.with(setting, setting.isSwitch() ? "on" : words.next());
      }
    }
    Executable program = Toolchain.build(Bundled.find(name).orElseThrow(), defines, warning -> {});
    return new Subject(
        Image.of(program, settings), SystemCalls.STANDARD, Toolchain.library(), new byte[0]);
  }

  private static void assertClaim(Report report, List<String> words, String claim) {
    List<String> values = words.subList(1, words.size());
    switch (words.get(0)) {
      case "holds", "violated" ->
          assertThat(report.verdict().key()).as(claim).isEqualTo(words.get(0));
      case "correct" -> {
        assertThat(report.verdict()).as(claim).isEqualTo(Report.Verdict.HOLDS);
        assertThat(
                List.of(
                    Property.MUTUAL_EXCLUSION,
                    Property.DEADLOCK,
                    Property.PROGRESS,
                    Property.STARVATION))
            .as(claim)
            .allMatch(property -> report.finding(property).result() == Result.HOLDS);
      }
      case "bound" ->
          assertThat(report.finding(Property.BOUNDED_WAITING).bound())
              .as(claim)
              .hasValue(Integer.parseInt(values.get(0)));
      case "starves" ->
          assertThat(report.finding(Property.STARVATION).threads())
              .as(claim)
              .containsExactlyInAnyOrderElementsOf(values);
      case "outcomes" ->
          assertThat(report.outcomes())
              .as(claim)
              .map(
                  outcome ->
                      outcome.values().stream()
                          .map(value -> value.toString().replace(" ", ""))
                          .collect(Collectors.joining("/")))
              .containsExactlyInAnyOrderElementsOf(values);
      default ->
          assertThat(report.finding(Property.named(words.get(0)).orElseThrow()).result().key())
              .as(claim)
              .isEqualTo(values.get(0));
    }
  }
}
