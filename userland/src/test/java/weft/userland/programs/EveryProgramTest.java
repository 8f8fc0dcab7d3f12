package weft.userland.programs;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import weft.userland.Bundled;
import weft.userland.programs.Trial.Run;
import weft.userland.source.Source;

/** What holds for each bundled program. The checker's tests judge the {@code expect} lines. */
class EveryProgramTest {
  /** The programs that go wrong when run as they come, and how. All others must finish. */
  private static final Map<String, Set<String>> BROKEN =
      Map.ofEntries(
          entry("producer-consumer-swapped", Set.of("DEADLOCK")),
          entry("producer-consumer-counter", Set.of("ASSERTION", "ENDLESS_SPIN")),
          entry("philosophers-naive", Set.of("DEADLOCK")),
          entry("barber-unsynced", Set.of("BROKEN_REGION")),
          entry("flags", Set.of("ENDLESS_SPIN")),
          entry("lock-interrupts", Set.of("BROKEN_REGION")),
          entry("lock-sleep-lost-wakeup", Set.of("DEADLOCK")),
          entry("deadlock-two-locks", Set.of("DEADLOCK")),
          entry("barrier-counter", Set.of("ENDLESS_SPIN")),
          entry("race-balance", Set.of("ASSERTION")),
          entry("race-seats", Set.of("ASSERTION")),
          entry("race-torn-write", Set.of("ASSERTION")),
          entry("milk-1", Set.of("ASSERTION")),
          entry("milk-2", Set.of("ASSERTION")),
          entry("milk-3", Set.of("ASSERTION")),
          entry("counting-from-binary", Set.of("DEADLOCK")),
          entry("monitor-notify", Set.of("DEADLOCK")),
          entry("monitor-from-semaphores-naive", Set.of("DEADLOCK")),
          entry("misprint-condition-semaphore", Set.of("ASSERTION")),
          entry("misprint-left-neighbour", Set.of("BAD_INDEX")),
          entry("misprint-tsl-scan", Set.of("ENDLESS_SPIN")));

  private static final Pattern HEADER =
      Pattern.compile(
          """
          (?<mark>;|//) (?<name>[a-z0-9-]+): .{1,60}
          \\k<mark> topic: (The five problems|Races|Software locks|Hardware locks|Semaphores\
          |Monitors|Barriers|Misprints)
          \\k<mark>
          (\\k<mark>( (?!try:|expect).+)?
          )+(\\k<mark> try: weft (run|check|compare|debug) \\k<name>( .+)?
          )+(\\k<mark> expect( -[^:\\n]+)?: .+
          )+
          """);

  private static final Pattern SIZE =
      Pattern.compile(
          "(?m)^(?:\\.const|#define) +(N|ITEMS|PRODUCERS|CONSUMERS|PAIRS|READERS|WRITERS|CHAIRS"
              + "|CUSTOMERS|EASTBOUND|WESTBOUND|PHASES|VISITS|WORKERS|REQUESTS|PEOPLE|FLATMATES"
              + "|LINES|AGENTS|CAPACITY|TIMES|SLOTS|K)[ =]+(\\d+)");

  static List<String> all() {
    return Bundled.names();
  }

  static List<String> broken() {
    return BROKEN.keySet().stream().sorted().toList();
  }

  static List<String> sound() {
    return all().stream().filter(name -> !BROKEN.containsKey(name)).toList();
  }

  static List<String> sized() {
    return all().stream().filter(name -> SIZE.matcher(Trial.source(name).text()).find()).toList();
  }

  @ParameterizedTest
  @MethodSource("all")
  void opensWithWhatItTeachesWhatToTryAndWhatToExpect(String name) {
    Matcher header = HEADER.matcher(Trial.source(name).text());
    assertThat(header.lookingAt()).as("the form of the opening comment").isTrue();
    assertThat(header.group("name")).isEqualTo(name);
  }

  @ParameterizedTest
  @MethodSource("sound")
  void finishesAndTellsItsStory(String name) {
    assertThat(Trial.of(name).seeds(20))
        .allMatch(Run::finished)
        .noneMatch(run -> run.output().isBlank());
  }

  /** At two runs in five, twenty seeds all miss the bug less than once in 25,000 times. */
  @ParameterizedTest
  @MethodSource("broken")
  void showsItsBugOftenAndTheSameWayForTheSameSeed(String name) {
    // With a second core, the consumer that monitor-notify wakes mostly beats the producer.
    Trial trial = Trial.of(name).with(name.equals("monitor-notify") ? "cores 1" : "");
    List<Run> failed = trial.seeds(50).stream().filter(run -> !run.finished()).toList();
    assertThat(failed).hasSizeGreaterThanOrEqualTo(20);
    assertThat(failed).extracting(Run::ending).isSubsetOf(BROKEN.get(name));

    Run first = failed.get(0);
    Run again = trial.run(first.seed());
    assertThat(first.seed()).isLessThanOrEqualTo(20);
    assertThat(again.output()).isEqualTo(first.output());
    assertThat(again.ending()).isEqualTo(first.ending());
  }

  @ParameterizedTest
  @MethodSource("sized")
  void worksWithLargerSizes(String name) {
    Source source = Trial.source(name);
    Map<String, String> larger = new TreeMap<>();
    for (Matcher size = SIZE.matcher(source.text()); size.find(); ) {
      larger.put(size.group(1), Integer.toString(2 * Integer.parseInt(size.group(2)) + 1));
    }
    Trial trial = Trial.of(source, larger);
    Set<String> failures = BROKEN.getOrDefault(name, Set.of());
    assertThat(trial.seeds(3)).allMatch(run -> run.finished() || failures.contains(run.ending()));
  }
}
