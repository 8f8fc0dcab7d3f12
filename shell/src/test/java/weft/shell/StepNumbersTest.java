package weft.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.shell.testing.Weft;

/** A step has one number: in the story, its JSON, the trace, the debugger and the page. */
class StepNumbersTest {
  private static final String DRAINS =
      """
      .word x
      .thread writer
      .thread reader
      writer: st [x], 1
              st [x], 2
      spin:   jmp spin
      reader: ld r1, [x]
              ld r2, [x]
              assert r1 == r2
              exit
      """;

  private static final String TIMES_OUT =
      """
      #include <assert.h>
      #include <pthread.h>
      pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
      pthread_cond_t c = PTHREAD_COND_INITIALIZER;
      int n;
      int main(void) {
        struct timespec soon = {1, 0};
        pthread_mutex_lock(&m);
        pthread_cond_timedwait(&c, &m, &soon);
        n++;
        assert(n == 0);
      }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "philosophers-naive, deadlock",
    "barber-unsynced, mutual-exclusion",
    "drains.asm --memory tso, assertions",
    "times-out.c, assertions"
  })
  void everyViewNumbersACounterexampleAlike(String program, String property) throws IOException {
    Weft weft = new Weft(folder).file("drains.asm", DRAINS).file("times-out.c", TIMES_OUT);
    String check = "check " + program + " --only " + property;
    String story = weft.run(check + " --save-schedule s --html p.html").out();
    String trace =
        weft.run("run " + program + " --replay s --trace").err().split(" violated", 2)[0];
    List<JsonObject> frames = frames(Files.readString(folder.resolve("p.html")));
    JsonObject found =
        weft.run(check + " --json").json().getAsJsonObject("properties").getAsJsonObject(property);
    List<JsonObject> steps = objects(found.getAsJsonObject("counterexample"), "steps");
    assertThat(steps).hasSizeGreaterThan(3);
    for (JsonObject step : steps) {
      int number = step.get("step").getAsInt();
      int line = step.get("line").getAsInt();
      String effect = step.get("effect").getAsString();
      assertThat(story)
          .containsPattern("(?m)^ *" + number + " +" + line + " .*" + Pattern.quote(effect));
      assertThat(frames).anyMatch(frame -> frame.get("step").getAsInt() == number);
      if (effect.matches(".*(reaches memory|times out|wakes spuriously).*")) {
        continue; // It is no instruction, and has the number of the one before.
      }
      assertThat(trace).containsPattern("(?m)^ *" + number + " +" + line + " ");
      assertThat(frames)
          .anyMatch(frame -> frame.get("step").getAsInt() == number && lineOf(frame) == line);
      String typed =
          "goto "
              + (number - 1)
              + "\nstepi\n"
              + (effect.contains("FAILED") || effect.contains("BROKEN") ? "stepi\n" : "");
      assertThat(weft.run("debug " + program + " --replay s", typed).out())
          .containsPattern(
              "(?m)^  " + Pattern.quote(step.get("thread").getAsString()) + " +" + line + " ")
          .containsPattern("(?m)^step " + number + "\\b");
    }
  }

  @Test
  void typedInputShiftsNoNumber() {
    Weft weft = new Weft(folder).file("a.asm", "main: sys read\nsys read\nprintln \"done\"\nexit");
    Matcher steps =
        Pattern.compile("after (\\d+) steps").matcher(weft.run("run a.asm --seed 1", "x\n").err());
    assertThat(steps.find()).isTrue();
    assertThat(weft.run("debug a.asm --seed 1", "continue\ninput x\ncontinue\n").out())
        .contains("step " + steps.group(1) + ": the program has finished");
  }

  private static List<JsonObject> frames(String html) {
    Matcher data = Pattern.compile("application/json\">(.*?)</script>").matcher(html);
    assertThat(data.find()).isTrue();
    JsonObject scene =
        objects(JsonParser.parseString(data.group(1)).getAsJsonObject(), "scenes").get(0);
    return objects(scene.getAsJsonObject("reel"), "frames");
  }

  private static int lineOf(JsonObject frame) {
    JsonElement place =
        frame.get("action").isJsonNull() ? null : frame.getAsJsonObject("action").get("place");
    return place == null || place.isJsonNull() ? 0 : place.getAsJsonObject().get("line").getAsInt();
  }

  private static List<JsonObject> objects(JsonObject owner, String key) {
    return owner.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }
}
