package weft.userland.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.Image;
import weft.kernel.exe.Mark;
import weft.kernel.process.UserThread;
import weft.kernel.run.Runner;
import weft.runtime.rule.Place;
import weft.runtime.rule.Places;
import weft.userland.Bundled;
import weft.userland.Toolchain;
import weft.userland.source.BuildException;
import weft.userland.source.Source;

/** Adding a rule changes nothing else about a program. */
class WeavingTest {
  private static final String C =
      """
      int total;
      int fib(int n) {
        if (n < 2) return n;
        return fib(n - 1) + fib(n - 2);
      }
      void twice(int *p) { while (*p < 9) *p *= 2; }
      int main() {
        for (int i = 0; i < 5; i++) {
          int kept = i + 1;
          switch (i) {
            case 1: continue;
            case 2: twice(&kept);
            default: total += fib(kept % 5);
          }
          printf("%d %d\\n", kept, total);
        }
        return 100 / (total - 8);
      }
      """;

  private static final String ASSEMBLY =
      """
      .word total
      .thread t
      show: println a0, " ", a1, " ", r1
            ret
      t:    mov a2, 3
      top:  mov a0, 7
            add a1, a2, 1
            add r1, a0, a1
            sub a2, a2, 1
            st [total], r1
            bne a2, 0, top
            call show
            nop
      """;

  private static Executable build(String name, String text) {
    return Toolchain.build(Source.of(name, text), Map.of(), warning -> {});
  }

  private static Rules shared(String... places) {
    return new Rules(List.of(), List.of(places), OptionalInt.empty(), List.of());
  }

  /**
   * Returns what a run prints and how it fails, and with {@code counts} how full the places get.
   */
  private static List<String> run(Executable program, boolean counts) {
    Image image = Image.of(program, Settings.DEFAULTS);
    Kernel kernel = new Kernel(image.settings(), new SeededChooser(1));
    List<String> seen = new ArrayList<>();
    kernel.events().listen(Level.KERNEL, event -> note(kernel, event, counts, seen));
    Job job = kernel.launch(image);
    seen.add(new Runner(job).run(100_000) + " " + job.failure().map(Object::toString).orElse(""));
    return seen;
  }

  private static void note(Kernel kernel, Event event, boolean counts, List<String> seen) {
    if (event.detail() instanceof Detail.Output output) {
      seen.add(new String(output.bytes(), StandardCharsets.UTF_8));
    } else if (counts && event.detail() instanceof Detail.Marked marked) {
      UserThread thread = Objects.requireNonNull(kernel.threads().peek(event.thread().slot()));
      Places places = Places.around(kernel, thread, marked.handle());
      seen.add(marked.region() + " " + places.threadsHere() + "/" + places.threadsInAll());
    }
  }

  @Test
  void everyRangeOfLinesLeavesOutputAndFaultsAsTheyWere() {
    for (Executable plain : List.of(build("p.c", C), build("p.asm", ASSEMBLY))) {
      List<String> expected = run(plain, false);
      int lines = plain.debug().files().get(0).lines().size();
      int fitted = 0;
      for (int pair = 0; pair < lines * lines; pair++) {
        String place = (1 + pair / lines) + ".." + (1 + pair % lines) + " by total on 1 / total, 2";
        Rules rules =
            new Rules(List.of("6"), List.of(place), OptionalInt.of(1), List.of("total<99"));
        try {
          Executable stored = ExecutableFormat.read(ExecutableFormat.write(rules.applyTo(plain)));
          assertThat(run(stored, false)).as(place).isEqualTo(expected);
          fitted++;
        } catch (BuildException refused) {
          assertThat(refused).hasMessageMatching("(?s).*(no code|can go on to).*");
        }
      }
      assertThat(fitted).isGreaterThan(50);
    }
  }

  @Test
  void reportsCanListThePlacesAndCountWhoIsInside() {
    Executable program = shared("twice", "6").applyTo(build("p.c", C));
    List<Place> places = Place.allOf(program);

    assertThat(places).map(Place::name).containsExactly("twice", "line 6");
    assertThat(places).allMatch(place -> place.line().number() == 6);
    assertThat(places.get(0).entries())
        .singleElement()
        .matches(at -> program.debug().has(at, Mark.RULE));
    assertThat(run(program, true))
        .containsSequence("twice 1/1", "line 6 1/1", "twice 0/1", "line 6 0/0");
  }

  @Test
  void everyGuessFitsItsProgram() {
    int guessed = 0;
    for (String name : Bundled.names()) {
      Executable program = Toolchain.build(Bundled.find(name).orElseThrow(), Map.of(), any -> {});
      List<String> words = LikelyPlaces.of(program);
      for (int at = 0; at < words.size(); at += 2) {
        assertThat(Place.allOf(shared(words.get(at + 1)).applyTo(program))).as(name).hasSize(1);
        guessed++;
      }
    }
    assertThat(guessed).isGreaterThan(30);
  }
}
