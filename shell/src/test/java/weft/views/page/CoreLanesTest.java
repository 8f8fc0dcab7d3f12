package weft.views.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** What a page is given to show of the cores and the kernel. */
class CoreLanesTest {
  static final String CROWD =
      """
      .sem s = 8
      .thread w, 64
      w: p s
         v s
         add r1, r1, 1
         blt r1, 30, w
         exit
      """;

  @TempDir Path folder;
  private Weft weft;
  private Result result;

  @BeforeEach
  void start() {
    weft = new Weft(folder).file("crowd.asm", CROWD);
    weft.file("fault.asm", ".thread a\n.thread b\na: sleep 5\ndiv r1, r1, 0\nb: sleep 900\nexit\n");
  }

  private List<Scene> scenes(String command) throws IOException {
    result = weft.run(command + " --html page.html");
    assertThat(result.code()).as(result.all()).isNotEqualTo(2);
    return PageTest.read(folder.resolve("page.html")).scenes();
  }

  private Film.Reel reel(String command) throws IOException {
    return scenes(command).get(0).reel();
  }

  private static List<Frame.CoreShot> coresAt(Film.Reel reel, Frame frame) {
    return PageTest.stateAt(reel, reel.frames().indexOf(frame), Frame::cores);
  }

  private static Frame firstWith(Film.Reel reel, String words) {
    return reel.frames().stream()
        .filter(frame -> frame.deeds().stream().anyMatch(deed -> deed.words().contains(words)))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run lock-interrupts --cores 1 --seed 1",
        "run lock-interrupts --cores 2 --seed 2",
        "run lock-tsl --cores 4 --seed 2",
        "run producer-consumer --cores 3 --scheduler priority --seed 4",
        "run peterson-fenced --memory tso --seed 5",
        "run pthread-buffer --seed 1",
        "run fault.asm --seed 1",
        "run crowd.asm --cores 64 --seed 1",
        "check philosophers-naive -D N=3",
        "check peterson --memory tso --only mutual-exclusion"
      })
  void inEveryFrameTheCoresAgreeWithTheThreadsAndOneAtMostHoldsTheLock(String command)
      throws IOException {
    for (Scene scene : scenes(command)) {
      Map<Integer, Frame.CoreShot> cores = new TreeMap<>();
      Map<Integer, Frame.ThreadShot> threads = new TreeMap<>();
      for (Frame frame : scene.reel().frames()) {
        cores.putAll(frame.cores());
        threads.putAll(frame.threads());
        Map<Integer, String> byThreads = new TreeMap<>();
        cores.keySet().forEach(core -> byThreads.put(core, ""));
        threads.values().forEach(thread -> byThreads.replace(thread.core(), thread.name()));
        assertThat(cores.values().stream().map(Frame.CoreShot::thread).toList())
            .as("step %d", frame.step())
            .isEqualTo(List.copyOf(byThreads.values()));
        assertThat(
                cores.values().stream()
                    .filter(core -> core.mode().equals("kernel") && !core.cause().equals("fault")))
            .as("step %d", frame.step())
            .hasSizeLessThan(2);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lock-tsl --cores 4", "pthread-buffer", "crowd.asm --cores 64"})
  void theTotalsAreThoseOfTheStatistics(String program) throws IOException {
    Usage usage = reel("run " + program + " --seed 2 --stats --json").usage();
    JsonObject stats = result.json().getAsJsonObject("stats");
    JsonArray cores = stats.getAsJsonArray("cores");
    assertThat(usage.cores()).hasSize(cores.size());
    for (int number = 0; number < cores.size(); number++) {
      Usage.CoreTotals core = usage.cores().get(number);
      JsonObject expected = cores.get(number).getAsJsonObject();
      long busy = core.user() + core.busyWaiting() + core.kernel() + core.contending();
      assertThat(List.of(busy, core.kernel(), core.contending(), busy + core.idle()))
          .containsExactly(
              expected.get("busy").getAsLong(),
              expected.get("kernel-lock-held").getAsLong(),
              expected.get("kernel-lock-waited").getAsLong(),
              stats.get("cycles").getAsLong());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"run lock-interrupts --seed 1", "check lock-interrupts"})
  void onOneCoreTheTimerWaitsForSti(String command) throws IOException {
    Film.Reel reel = reel(command + " --cores 1");
    assertThat(coresAt(reel, firstWith(reel, "the timer fires")))
        .containsExactly(new Frame.CoreShot("running", "worker[0]", "", "", true, "timer"));
    Frame sti = firstWith(reel, "sti:");
    assertThat(coresAt(reel, sti))
        .containsExactly(new Frame.CoreShot("running", "worker[0]", "", "", false, "timer"));
    Frame taken = reel.frames().get(reel.frames().indexOf(sti) + 1);
    assertThat(taken.step()).isEqualTo(sti.step());
    assertThat(taken.action().thread()).isEqualTo(-1);
    assertThat(taken.action().effects())
        .containsExactly("takes a timer interrupt", "gives the core to worker[1]");
    assertThat(coresAt(reel, taken))
        .containsExactly(
            new Frame.CoreShot("kernel", "worker[1]", "timer interrupt", "", false, ""));
    assertThat(reel.usage().cores().get(0).held()).isEqualTo(6);
    assertThat(reel.usage().lesson()).contains("no other thread ran", "held pending 6 times");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run lock-interrupts --seed 1", "check lock-interrupts"})
  void onTwoCoresBothHaveInterruptsOffAsTheRegionBreaks(String command) throws IOException {
    Film.Reel reel = reel(command + " --cores 2");
    assertThat(coresAt(reel, firstWith(reel, "worker[1] makes the system call enter")))
        .extracting(Frame.CoreShot::thread, Frame.CoreShot::masked)
        .containsExactlyInAnyOrder(tuple("worker[0]", true), tuple("worker[1]", true));
    assertThat(reel.usage().lesson())
        .matches("cli acts on one core only: while worker.0. had .*, worker.1. ran on core ..");
  }

  @Test
  void aThreadThatSleepsWithInterruptsOffIsNotSaidToKeepOthersOut() throws IOException {
    weft.file("nap.asm", ".privileged\n.thread w, 2\nw: cli\nsleep 50\nsti\nexit\n");
    Film.Reel reel = reel("run nap.asm --cores 1");
    assertThat(reel.usage().lesson()).contains("gave up its core with interrupts off");
    assertThat(
            PageTest.stateAt(reel, reel.frames().indexOf(firstWith(reel, "idles")), Frame::threads))
        .allMatch(thread -> thread.state().equals("sleeping"));
    assertThat(reel("run race-counter").usage().lesson()).isEmpty();
  }

  @Test
  void aScheduleHasNoTimeAndNoInterruptsAndSwitchesInTheStepThatNeedsIt() throws IOException {
    Scene scene = scenes("check philosophers-naive -D N=3").get(0);
    List<Frame> frames = scene.reel().frames();
    assertThat(scene.reel().usage().timed()).isFalse();
    assertThat(scene.reel().usage().cores().stream().mapToLong(Usage.CoreTotals::user).sum())
        .isEqualTo(frames.get(frames.size() - 1).step());
    assertThat(frames).flatMap(Frame::deeds).allMatch(deed -> deed.sign().isEmpty());
    assertThat(frames.subList(1, frames.size())).allMatch(frame -> frame.action().thread() >= 0);
    assertThat(scene.settings()).map(SettingShot::name).contains("queue").doesNotContain("quantum");
  }

  @Test
  void busyWaitingIsCountedInFullThoughItsFramesAreLeftOut() throws IOException {
    weft.file(
        "spin.asm",
        ".word f\n.thread a\n.thread b\na: ld r1, [f]\nbeq r1, 0, a\nexit\nb: sleep 20000\nst [f], 1\nexit\n");
    Film.Reel reel = reel("run spin.asm --cores 2 --seed 1");
    assertThat(reel.frames()).hasSizeLessThan(60);
    assertThat(reel.usage().cores())
        .anyMatch(core -> core.busyWaiting() > 15_000 && core.timers() > 100 && core.user() < 10);
  }

  @Test
  void aLongRunOnManyCoresStaysSmall() throws IOException {
    Film.Reel reel = reel("run crowd.asm --cores 64 --seed 1");
    assertThat(reel.frames()).hasSize(Film.WINDOW + 1);
    assertThat(reel.frames().get(0).cores()).hasSize(64);
    assertThat(Files.size(folder.resolve("page.html"))).isLessThan(4_000_000);
  }

  @Test
  void theSettingsAreThoseInForceWhoeverChoseThem() throws IOException {
    assertThat(scenes("run pthread-buffer --quantum 7").get(0).settings())
        .extracting(SettingShot::name, SettingShot::value, SettingShot::notable)
        .contains(
            tuple("cores", "2", true),
            tuple("quantum", "7", true),
            tuple("monitor", "mesa", true),
            tuple("memory", "sc", false));
  }
}
