package weft.views.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** What a page is given to show. {@link PageIT} tests how it shows it. */
class PageTest {
  static final String COUNTER =
      """
      .const N = 10
      .word counter
      main: ld r1, [counter]
            add r1, r1, 1
            st [counter], r1
            blt r1, N, main
            exit
      """;

  @TempDir Path folder;
  private Weft weft;
  private Result result;

  @BeforeEach
  void start() {
    weft = new Weft(folder).file("counter.asm", COUNTER);
  }

  private Page page(String command) throws IOException {
    result = weft.run(command + " --html page.html");
    assertThat(result.code()).as(result.all()).isNotEqualTo(2);
    return read(folder.resolve("page.html"));
  }

  static Page read(Path file) throws IOException {
    String html = Files.readString(file);
    int start = html.indexOf('{', html.indexOf("<script id=\"data\""));
    return new Gson().fromJson(html.substring(start, html.indexOf("</script>", start)), Page.class);
  }

  private Film.Reel reel(String command) throws IOException {
    return page(command).scenes().get(0).reel();
  }

  static <K, V> List<V> stateAt(Film.Reel reel, int at, Function<Frame, Map<K, V>> part) {
    Map<K, V> state = new TreeMap<>();
    reel.frames().subList(0, at + 1).forEach(frame -> state.putAll(part.apply(frame)));
    return state.values().stream().filter(Objects::nonNull).toList();
  }

  private static int last(Film.Reel reel) {
    return reel.frames().size() - 1;
  }

  private static Map<String, String> finalWords(Film.Reel reel) {
    Map<String, String> words = new HashMap<>();
    stateAt(reel, last(reel), Frame::words).forEach(word -> words.put(word.name(), word.value()));
    return words;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "race-counter",
        "producer-consumer",
        "peterson-fenced --memory tso",
        "lock-tsl --cores 4",
        "race-torn-write",
        "pthread-buffer",
        "counter.asm -D N=1500"
      })
  void theFramesAddUpToTheRunAndDoNotChangeIt(String program) throws IOException {
    String command = "run " + program + " --seed 3 --json";
    Film.Reel reel = reel(command);
    assertThat(result).isEqualTo(weft.run(command));
    assertThat(reel.frames().get(last(reel)).step())
        .isEqualTo(result.json().get("instructions").getAsLong());
    assertThat(String.join("", reel.frames().stream().map(Frame::output).toList()))
        .isEqualTo(result.json().get("output").getAsString());
    Map<String, String> memory = new HashMap<>();
    result.json().getAsJsonObject("memory").asMap().forEach((k, v) -> flatten(k, v, memory));
    assertThat(memory).containsAllEntriesOf(finalWords(reel));
  }

  private static void flatten(String name, JsonElement value, Map<String, String> words) {
    if (value.isJsonArray()) {
      for (int index = 0; index < value.getAsJsonArray().size(); index++) {
        flatten(name + "[" + index + "]", value.getAsJsonArray().get(index), words);
      }
    } else if (value.isJsonObject()) {
      value.getAsJsonObject().asMap().forEach((k, v) -> flatten(name + "." + k, v, words));
    } else {
      words.put(name, value.getAsString());
    }
  }

  @Test
  void aLongRunKeepsItsEnd() throws IOException {
    Film.Reel reel = reel("run counter.asm -D N=2000 --scheduler fcfs");
    assertThat(reel.frames()).hasSize(Film.WINDOW + 1);
    assertThat(finalWords(reel)).isEqualTo(Map.of("counter", "2000"));
    assertThat(reel.omissions()).singleElement().asString().contains("steps 4,001 to 8,001");
  }

  @Test
  void anEndlessSpinKeepsItsCause() throws IOException {
    weft.file("spin.asm", ".word flag\nmain: st [flag], 1\nl: ld r1, [flag]\nbne r1, 0, l\nexit\n");
    Film.Reel reel = reel("run spin.asm");
    assertThat(reel.frames()).hasSizeLessThan(50);
    assertThat(reel.frames().get(2).action().effects()).containsExactly("flag = 1");
    assertThat(stateAt(reel, last(reel), Frame::threads).get(0).state()).isEqualTo("spinning");
    assertThat(reel.omissions()).singleElement().asString().contains("busy-wait");
  }

  @Test
  void aBufferedStoreChangesNoVariable() throws IOException {
    Film.Reel reel = reel("check peterson --memory tso --only mutual-exclusion");
    assertThat(stateAt(reel, last(reel), Frame::threads))
        .allSatisfy(thread -> assertThat(thread.inside()).isNotEmpty())
        .anySatisfy(thread -> assertThat(thread.buffered()).anyMatch(it -> it.startsWith("flag")));
    assertThat(List.of(finalWords(reel).get("flag[0]"), finalWords(reel).get("flag[1]")))
        .contains("0");
  }

  @Test
  void heapWordsComeAndGoAndWideValuesAreWhole() throws IOException {
    weft.file(
        "heap.c",
        """
        #include <stdlib.h>
        struct { int a; long long b; } s;
        int big[1000];
        int main(void) {
          int *p = malloc(sizeof(int));
          *p = 77;
          free(p);
          s.b = 9007199254740993LL;
          big[900] = 5;
          return 0;
        }
        """);
    Film.Reel reel = reel("run heap.c");
    assertThat(reel.frames())
        .anyMatch(
            it -> it.words().values().stream().anyMatch(w -> w != null && w.value().equals("77")));
    assertThat(finalWords(reel))
        .containsEntry("s.b", "9007199254740993")
        .containsEntry("big[900]", "5")
        .doesNotContainKey("big[899]")
        .doesNotContainValue("77");
    assertThat(reel.omissions()).singleElement().asString().contains("array elements");
  }

  @Test
  void aLoopEndsAsItBeganAndAReplayShowsTheSame() throws IOException {
    Page checked = page("check readers-writers -D READERS=2 --save-schedule s.schedule");
    Scene scene = checked.scenes().get(0);
    Film.Reel reel = scene.reel();
    assertThat(scene.title()).isEqualTo("starvation");
    assertThat(reel.loopStart()).isBetween(1, last(reel) - 1);
    assertThat(stateAt(reel, reel.loopStart(), Frame::words))
        .isEqualTo(stateAt(reel, last(reel), Frame::words));
    assertThat(
            stateAt(reel, reel.loopStart(), Frame::threads).stream().map(Frame.ThreadShot::place))
        .isEqualTo(
            stateAt(reel, last(reel), Frame::threads).stream()
                .map(Frame.ThreadShot::place)
                .toList());
    assertThat(page("run readers-writers --replay s.schedule").scenes()).containsExactly(scene);
  }

  @Test
  void aRaceThatIsToleratedComesAfterTheSampleRun() throws IOException {
    Page page = page("check peterson");
    assertThat(page.verdict().result()).isEqualTo("holds");
    assertThat(page.scenes()).map(Scene::title).containsExactly("sample run", "data-race");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run counter.asm --html counter.asm",
        "run counter.asm --html missing/page.html",
        "check counter.asm --html .",
        "check counter.asm peterson --html page.html",
        "check flags --html page.html --save-schedule ./page.html",
        "check counter.asm --input notes.txt --html notes.txt"
      })
  void aBadNameIsRefusedBeforeAnyWork(String command) {
    Result refused = weft.file("notes.txt", "mine").run(command);
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).containsAnyOf("cannot write", "--html ");
    assertThat(folder.resolve("counter.asm")).hasContent(COUNTER);
    assertThat(folder.resolve("notes.txt")).hasContent("mine");
    assertThat(folder.resolve("page.html")).doesNotExist();
  }
}
