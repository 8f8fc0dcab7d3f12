package weft.course.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import weft.course.grade.Mark;
import weft.views.text.Json;
import weft.views.text.Printer;

/** All marks as one JSON document, hidden checks included. */
public final class JsonReport {
  private static final int FORMAT = 1;

  private JsonReport() {}

  public static void print(Printer out, List<Graded> all) {
    Json.print(
        out,
        json -> {
          json.beginObject().name("format").value(FORMAT).name("results").beginArray();
          for (Graded graded : all) {
            write(json, graded);
          }
          json.endArray().endObject();
        });
  }

  private static void write(JsonWriter json, Graded graded) throws IOException {
    json.beginObject().name("submission").value(graded.name());
    json.name("score").value(graded.grade().score()).name("max").value(graded.grade().max());
    json.name("checks").beginArray();
    for (Mark mark : graded.marks()) {
      json.beginObject().name("name").value(mark.check().name());
      json.name("result").value(mark.result().key());
      json.name("points").value(mark.check().points());
      json.name("message").value(mark.message());
      json.name("earned").value(mark.earned());
      json.name("hidden").value(mark.check().hidden());
      json.endObject();
    }
    json.endArray();
    if (!graded.notes().isEmpty()) {
      Json.writeStrings(json.name("notes"), graded.notes());
    }
    json.endObject();
  }
}
