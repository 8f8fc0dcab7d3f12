package weft.shell.course;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import weft.shell.testing.Result;
import weft.shell.testing.Weft;

/** A teacher's exercise that is small enough to be graded hundreds of times, and answers to it. */
final class Door {
  static final String SKELETON = "void go_in(void) {}\nvoid go_out(void) {}\n";

  /** Earns all 7 points. */
  static final String RIGHT =
      "semaphore key = 1;\nvoid go_in(void) { P(key); }\nvoid go_out(void) { V(key); }\n";

  /** Earns 6, since it spins, which only the hidden check minds. */
  static final String SPINS =
      """
      int taken;
      void go_in(void) { while (TestAndSet(&taken)) {} }
      void go_out(void) { taken = 0; }
      """;

  /** Earns nothing. */
  static final String UNSAFE = RIGHT.replace("= 1", "= 2");

  static final String DRIVER =
      """
      #include "door.h"
      region room;
      void visitor(void) { go_in(); enter(room); leave(room); go_out(); }
      void main(void) { cobegin { visitor(); visitor(); } }
      """;

  static final String SETTINGS =
      """
      # The secret check is the last.
      title = "The door"
      functions = ["void go_in(void)", "void go_out(void)"]
      states = 2000

      [[check]]
      kind = "safety"
      points = 4

      [[check]]
      kind = "no-deadlock"
      points = 2

      # A secret.
      [[check]]
      name = "secret" # Still a secret.
      kind = "no-busy-waiting"
      hidden = true
      points = 1
      """;

  private Door() {}

  static Weft in(Path folder) {
    return new Weft(folder)
        .file("door/exercise.toml", SETTINGS)
        .file("door/task.md", "One at a time.\n")
        .file("door/door.h", "void go_in(void), go_out(void);\n")
        .file("door/driver.c", DRIVER)
        .file("door/skeleton.c", SKELETON)
        .file("door/solution.c", "// The teacher's own.\n" + RIGHT);
  }

  /** Returns the scores that {@code --json} printed, in their order, by submission. */
  static Map<String, Integer> scores(Result result) {
    Map<String, Integer> scores = new LinkedHashMap<>();
    for (JsonElement each : result.json().getAsJsonArray("results")) {
      JsonObject row = each.getAsJsonObject();
      scores.put(row.get("submission").getAsString(), row.get("score").getAsInt());
    }
    return scores;
  }
}
