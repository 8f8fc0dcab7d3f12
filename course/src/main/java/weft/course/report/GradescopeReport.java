package weft.course.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import weft.course.grade.Mark;
import weft.views.text.Json;

/**
 * The marks as the results.json of a Gradescope autograder, whose form is given at
 * gradescope-autograders.readthedocs.io under "Autograder Specifications".
 */
public final class GradescopeReport {
  /** The text with which every such report begins. */
  public static final String OPENING = "{\n  \"score\": ";

  private GradescopeReport() {}

  /** Gradescope reads one student's marks. Of several, each test is named after its submission. */
  public static String text(List<Graded> all) {
    return Json.text(json -> write(json, all)) + "\n";
  }

  private static void write(JsonWriter json, List<Graded> all) throws IOException {
    json.setIndent("  ");
    json.beginObject();
    json.name("score").value(all.stream().mapToInt(graded -> graded.grade().score()).sum());
    json.name("output").value(all.size() == 1 ? String.join("\n", all.get(0).notes()) : "");
    // Unless it is told otherwise, Gradescope takes this output for HTML.
    json.name("output_format").value("text");
    json.name("tests").beginArray();
    for (Graded graded : all) {
      for (Mark mark : graded.marks()) {
        writeTest(json, all.size() == 1 ? "" : graded.name() + ": ", graded, mark);
      }
    }
    json.endArray().endObject();
  }

  private static void writeTest(JsonWriter json, String prefix, Graded graded, Mark mark)
      throws IOException {
    boolean undecided = mark.result() == Mark.Result.INCONCLUSIVE;
    json.beginObject();
    json.name("name").value(prefix + mark.check().name() + (undecided ? " (inconclusive)" : ""));
    json.name("score").value(mark.earned()).name("max_score").value(mark.check().points());
    json.name("status").value(mark.result() == Mark.Result.PASSED ? "passed" : "failed");
    json.name("output").value(Failure.inFull(graded, mark));
    // With "hidden", a student would never learn where the points went.
    json.name("visibility").value(mark.check().hidden() ? "after_published" : "visible");
    json.endObject();
  }
}
