package weft.views.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import weft.checker.Warning;
import weft.checker.explain.Insides;
import weft.kernel.Job;
import weft.kernel.exe.Shape;
import weft.kernel.exe.SourceLine;
import weft.kernel.exe.Variable;
import weft.kernel.fault.Failure;
import weft.kernel.run.WaitGraph;
import weft.views.run.Run;
import weft.views.run.RunView;
import weft.views.text.Json;
import weft.views.text.Printer;

/** The result of a run as one line of JSON on standard output. */
public final class JsonView implements RunView {
  private static final int FORMAT = 1;

  private final Printer out;
  private final OutputView output;
  private final WarningsView warnings;
  private final @Nullable StatisticsView statistics;

  public JsonView(
      Printer out, OutputView output, WarningsView warnings, @Nullable StatisticsView statistics) {
    this.warnings = warnings;
    this.out = out;
    this.output = output;
    this.statistics = statistics;
  }

  @Override
  public void finish(Run run) {
    Json.print(out, json -> write(json, run));
  }

  private void write(JsonWriter json, Run run) throws IOException {
    Job job = run.job();
    json.beginObject().name("format").value(FORMAT);
    json.name("result").value(run.conclusion().result());
    json.name("seed").value(run.isReproducible() ? Long.valueOf(run.seed()) : null);
    json.name("instructions").value(run.instructions());
    json.name("output").value(output.kept());
    if (output.isTruncated()) {
      json.name("truncated").value(true);
    }
    json.name("memory").beginObject();
    for (Variable variable : job.process().image().executable().debug().variables()) {
      if (!Insides.isLibrarys(variable.name())) {
        writeValue(json.name(variable.name()), variable.shape(), job.words(variable), 0);
      }
    }
    json.endObject();
    switch (run.conclusion()) {
      case FINISHED -> json.name("status").value(job.process().status());
      case FAULT, VIOLATION -> writeFailure(json.name("failure"), job.failure().orElseThrow());
      default -> writeThreads(json.name("threads"), WaitGraph.of(job));
    }
    json.name("warnings").beginArray();
    for (Warning warning : warnings.of(run)) {
      WarningsView.writeMembers(json.beginObject(), warning);
      json.endObject();
    }
    json.endArray();
    if (statistics != null) {
      statistics.writeTo(json.name("stats"));
    }
    json.endObject();
  }

  /** Writes the value that starts at {@code words[at]}: a number, an array or an object. */
  public static void writeValue(JsonWriter json, Shape shape, int[] words, int at)
      throws IOException {
    if (shape instanceof Shape.Array array) {
      json.beginArray();
      for (int index = 0; index < array.length(); index++) {
        writeValue(json, array.element(), words, at + index * array.element().size());
      }
      json.endArray();
    } else if (shape instanceof Shape.Struct struct) {
      json.beginObject();
      for (Shape.Member member : struct.members()) {
        writeValue(json.name(member.name()), member.shape(), words, at + member.offset());
      }
      json.endObject();
    } else if (shape instanceof Shape.Scalar scalar) {
      Json.number(
          json,
          scalar.kind() == Shape.Scalar.Kind.POINTER
              ? Long.valueOf(Integer.toUnsignedLong(words[at]))
              : scalar.read(at, index -> words[index]));
    }
  }

  private static void writeFailure(JsonWriter json, Failure failure) throws IOException {
    json.beginObject();
    json.name("problem").value(failure.problem().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    json.name("message").value(failure.message());
    json.name("thread").value(failure.thread().name());
    writePlace(json, failure.line());
    json.endObject();
  }

  private static void writeThreads(JsonWriter json, WaitGraph graph) throws IOException {
    json.beginArray();
    for (WaitGraph.Node node : graph.threads()) {
      json.beginObject().name("name").value(node.thread().name()).name("holds").beginArray();
      for (String held : node.holds()) {
        json.value(held);
      }
      json.endArray().name("awaits").value(node.awaited().isEmpty() ? null : node.awaited());
      writePlace(json, node.line());
      json.endObject();
    }
    json.endArray();
  }

  /** Writes the members that say where a line is. */
  public static void writePlace(JsonWriter json, SourceLine line) throws IOException {
    json.name("file").value(line.file()).name("line").value(line.number());
  }
}
