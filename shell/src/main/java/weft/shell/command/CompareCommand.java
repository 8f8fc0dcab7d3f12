package weft.shell.command;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import weft.checker.Report;
import weft.checker.Request;
import weft.checker.Subject;
import weft.checker.Variations;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.views.check.CheckJson;
import weft.views.check.Checked;
import weft.views.check.Verdicts;
import weft.views.run.Program;
import weft.views.text.Grid;
import weft.views.text.Json;
import weft.views.text.Printer;
import weft.views.text.Text;

/** Checks one program under each choice of semantics that could matter to it. */
final class CompareCommand extends Command {
  private record Row(Settings change, boolean isPresent, Checked checked) {}

  CompareCommand() {
    super(
        "compare",
        "PROG [-- ARGS]",
        "check a program under each choice of semantics that could matter");
  }

  @Override
  public List<Flag> flags() {
    return SearchFlags.with();
  }

  @Override
  public String details() {
    return """
        Each row changes one setting: the queue if the program waits, the monitor style
        if it has a monitor, the cores if it uses cli, and the memory model. The others
        stay as the program and the flags set them. The limits apply to each row.
        """;
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    Request request = SearchFlags.read(arguments);
    Program program = Programs.load(session, arguments, Programs.names(arguments));
    byte[] input = new SearchFlags.Inputs(session, arguments).of(program);
    Subject subject = Subject.of(program.image(), program.blueprint());
    List<Row> rows = new ArrayList<>();
    Checked present = null;
    ExitCode worst = ExitCode.OK;
    for (Settings change : Variations.of(subject)) {
      boolean isPresent = changesNothing(change, program.image().settings());
      Program changed = program.with(change);
      Checked checked =
          isPresent && present != null
              ? present
              : Checked.run(session, session.library(), changed, input, request);
      present = isPresent ? checked : present;
      rows.add(new Row(change, isPresent, checked));
      worst = worst.worse(ExitCode.of(checked.report()));
    }
    if (arguments.has(Flag.JSON)) {
      Json.print(session.host().out(), json -> write(json, rows, !request.outcomes().isEmpty()));
    } else {
      print(session, program, rows, !request.outcomes().isEmpty());
    }
    return worst;
  }

  private static boolean changesNothing(Settings change, Settings settings) {
    return Arrays.stream(Setting.values())
        .noneMatch(
            setting ->
                change.isChosen(setting) && !change.text(setting).equals(settings.text(setting)));
  }

  private static void print(
      Session session, Program program, List<Row> rows, boolean listsOutcomes) {
    Printer out = session.host().out();
    Grid grid =
        new Grid("", "semantics", "verdict", "states", listsOutcomes ? "outcomes" : "", "")
            .alignRight(3);
    for (Row row : rows) {
      Report report = row.checked().report();
      grid.row(
          row.isPresent() ? "*" : "",
          String.join(" ", SettingFlags.words(row.change())),
          Verdicts.cell(report.verdict()),
          Text.number(report.states()),
          listsOutcomes ? Text.number(report.outcomes().size()) : "",
          Verdicts.gist(report));
    }
    grid.print(out);
    out.paragraph(
        "* as " + Text.oneLine(program.name()) + " stands; each other row changes one thing");
    for (Row row : rows) {
      if (ExitCode.of(row.checked().report()) == ExitCode.FAILURE) {
        String[] flags = SettingFlags.words(row.change()).toArray(new String[0]);
        out.command("for a row's story:", session.asTyped(program.command("check", flags)));
        return;
      }
    }
  }

  private static void write(JsonWriter json, List<Row> rows, boolean listsOutcomes)
      throws IOException {
    json.beginObject().name("format").value(CheckJson.FORMAT).name("results").beginArray();
    for (Row row : rows) {
      json.beginObject().name("settings").beginObject();
      for (Setting setting : Setting.values()) {
        if (row.change().isChosen(setting)) {
          json.name(setting.key()).value(row.change().text(setting));
        }
      }
      json.endObject().name("unchanged").value(row.isPresent());
      CheckJson.writeMembers(json, row.checked().report(), listsOutcomes);
      json.endObject();
    }
    json.endArray().endObject();
  }
}
