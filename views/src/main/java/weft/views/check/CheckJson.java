package weft.views.check;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import weft.checker.Counterexample;
import weft.checker.Finding;
import weft.checker.Outcome;
import weft.checker.Possibility;
import weft.checker.Property;
import weft.checker.Report;
import weft.checker.Story;
import weft.checker.Warning;
import weft.views.report.JsonView;
import weft.views.report.WarningsView;
import weft.views.text.Json;

/** The report of a check as JSON. */
public final class CheckJson {
  public static final int FORMAT = 1;

  private CheckJson() {}

  /** Writes the report's members into an object that the caller has begun. */
  public static void writeMembers(JsonWriter json, Report report, boolean listsOutcomes)
      throws IOException {
    json.name("verdict").value(report.verdict().key());
    json.name("states").value(report.states());
    Json.writeStrings(json.name("assumptions"), report.assumptions());
    json.name("properties").beginObject();
    for (Map.Entry<Property, Finding> entry : report.findings().entrySet()) {
      boolean hasPlaces = entry.getKey() == Property.MUTUAL_EXCLUSION;
      writeFinding(
          json.name(entry.getKey().key()), entry.getValue(), hasPlaces ? report.mostInside() : 0);
    }
    json.endObject();
    if (!report.possibilities().isEmpty()) {
      json.name(Verdicts.POSSIBLE).beginArray();
      for (Possibility each : report.possibilities()) {
        JsonView.writePlace(
            json.beginObject().name("result").value(each.result().key()), each.line());
        json.endObject();
      }
      json.endArray();
    }
    json.name("warnings").beginArray();
    for (Warning warning : report.warnings()) {
      WarningsView.writeMembers(json.beginObject(), warning);
      if (warning.story().isPresent()) {
        writeCounterexample(json.name("counterexample"), warning.story().get());
      }
      json.endObject();
    }
    json.endArray();
    if (listsOutcomes) {
      json.name("outcomes").beginArray();
      for (Outcome outcome : report.outcomes()) {
        writeOutcome(json, outcome);
      }
      json.endArray();
    }
    if (report.cut().isPresent()) {
      Report.Cut cut = report.cut().get();
      json.name("incomplete").beginObject();
      json.name("cause").value(cut.name().toLowerCase(Locale.ROOT).replace('_', '-'));
      json.name("message").value(cut.reason());
      json.name("depth").value(report.depth()).name("randomSchedules").value(report.randomRuns());
      json.endObject();
    }
  }

  private static void writeFinding(JsonWriter json, Finding finding, int mostInside)
      throws IOException {
    json.beginObject().name("result").value(finding.result().key());
    if (finding.bound().isPresent()) {
      json.name("bound").value(finding.bound().getAsInt());
    }
    if (mostInside > 0) {
      json.name("mostInside").value(mostInside);
    }
    if (!finding.threads().isEmpty()) {
      Json.writeStrings(json.name("threads"), finding.threads());
    }
    if (finding.counterexample().isPresent()) {
      json.name("required").value(finding.required());
      writeCounterexample(json.name("counterexample"), finding.counterexample().get());
    }
    json.endObject();
  }

  private static void writeCounterexample(JsonWriter json, Counterexample found)
      throws IOException {
    json.beginObject().name("summary").value(found.summary());
    json.name("loops").value(found.schedule().hasLoop());
    json.name("steps").beginArray();
    for (Story.Line line : found.story().lines()) {
      json.beginObject().name("step").value(line.number()).name("thread").value(line.thread());
      json.name("effect").value(line.text()).name("inLoop").value(line.inLoop());
      if (line.leftOut() > 0) {
        json.name("leftOut").value(line.leftOut());
      }
      JsonView.writePlace(json, line.source());
      json.endObject();
    }
    json.endArray().name("threads").beginArray();
    for (Counterexample.Standing standing : found.standings()) {
      json.beginObject()
          .name("name")
          .value(standing.thread())
          .name("situation")
          .value(standing.situation());
      JsonView.writePlace(json, standing.line());
      json.endObject();
    }
    Json.writeStrings(json.endArray().name("advice"), found.advice());
    json.endObject();
  }

  private static void writeOutcome(JsonWriter json, Outcome outcome) throws IOException {
    json.beginObject();
    for (Outcome.Value value : outcome.values()) {
      json.name(value.name());
      if (value.scalar()) {
        Json.number(json, value.exact().get(0));
        continue;
      }
      json.beginArray();
      for (Number number : value.exact()) {
        Json.number(json, number);
      }
      json.endArray();
    }
    json.endObject();
  }
}
