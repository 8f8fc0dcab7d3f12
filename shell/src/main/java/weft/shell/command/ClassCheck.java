package weft.shell.command;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import weft.checker.Report;
import weft.checker.Request;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;
import weft.shell.host.OutputFile;
import weft.shell.host.UserError;
import weft.userland.source.BuildException;
import weft.views.BadRequest;
import weft.views.check.CheckJson;
import weft.views.check.Checked;
import weft.views.check.Verdicts;
import weft.views.run.Program;
import weft.views.schedule.ScheduleFile;
import weft.views.text.Grid;
import weft.views.text.Json;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/**
 * Checks many programs, each within the limits, goes on past broken ones, and ends with one table.
 */
final class ClassCheck {
  private static final List<String> SOURCE_ENDINGS = List.of(".asm", ".s", ".c", ".cm");

  /**
   * What became of one program. It keeps only the text of its report, so that a large class takes
   * no more memory than its largest member.
   */
  private record Row(
      String name, ExitCode code, Grid.Cell verdict, String states, String gist, String json) {}

  private final Session session;
  private final Host host;
  private final Arguments arguments;
  private final Request request;
  private final SearchFlags.Inputs inputs;
  private final Set<String> scheduleNames = new HashSet<>();

  ClassCheck(Session session, Arguments arguments, Request request) {
    this.session = session;
    this.host = session.host();
    this.arguments = arguments;
    this.request = request;
    this.inputs = new SearchFlags.Inputs(session, arguments);
  }

  ExitCode run(List<String> operands) {
    List<String> names = new ArrayList<>();
    for (String operand : operands) {
      names.addAll(programsIn(operand));
    }
    arguments.value(CheckCommand.SAVE_SCHEDULE).ifPresent(this::makeFolder);
    List<Row> rows = new ArrayList<>();
    ExitCode worst = ExitCode.OK;
    for (String name : names) {
      Row row =
          host.interrupt().isRaised()
              ? unchecked(name, ExitCode.LIMIT, "inconclusive", "not reached before Ctrl-C")
              : check(name);
      rows.add(row);
      worst = worst.worse(row.code());
    }
    print(rows);
    return worst;
  }

  private List<String> programsIn(String operand) {
    Path folder = host.path(operand);
    if (!Files.isDirectory(folder)) {
      return List.of(operand);
    }
    List<String> names = new ArrayList<>();
    addPrograms(folder, Path.of(operand), names);
    if (names.isEmpty()) {
      throw new UserError(operand + " has no file whose name ends in " + Text.list(SOURCE_ENDINGS));
    }
    return names;
  }

  /**
   * Hidden entries are passed over; so are links, which could lead out of a student's folder, and
   * pipes, which could keep the class waiting.
   */
  private static void addPrograms(Path folder, Path asTyped, List<String> names) {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        String name = String.valueOf(entry.getFileName());
        if (name.startsWith(".") || Files.isSymbolicLink(entry)) {
          continue;
        }
        if (Files.isDirectory(entry)) {
          addPrograms(entry, asTyped.resolve(name), names);
        } else if (Files.isRegularFile(entry)
            && SOURCE_ENDINGS.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith)) {
          names.add(asTyped.resolve(name).toString());
        }
      }
    } catch (IOException | UncheckedIOException unreadable) {
      names.add(asTyped.toString()); // Loading it will say what is wrong, in its own row.
    }
  }

  private void makeFolder(String name) {
    try {
      Files.createDirectories(host.path(name));
    } catch (IOException cannot) {
      throw new UserError(
          "cannot make the folder "
              + name
              + "; with several programs, --save-schedule names a folder");
    }
  }

  private Row check(String name) {
    try {
      Program program = Programs.load(session, arguments, List.of(name));
      Checked checked =
          Checked.run(session, session.library(), program, inputs.of(program), request);
      Report report = checked.report();
      Optional<String> saved =
          ExitCode.of(checked.report()) == ExitCode.FAILURE ? save(checked) : Optional.empty();
      String json =
          entry(
              name,
              writer -> {
                CheckJson.writeMembers(writer, report, !request.outcomes().isEmpty());
                if (saved.isPresent()) {
                  writer.name("schedule").value(saved.get());
                }
              });
      return new Row(
          name,
          ExitCode.of(checked.report()),
          Verdicts.cell(report.verdict()),
          Text.number(report.states()),
          Verdicts.gist(report),
          json);
    } catch (Printer.Broken broken) {
      throw broken;
    } catch (RuntimeException | Error refused) {
      boolean expected = refused instanceof BadRequest || refused instanceof BuildException;
      String message =
          expected
              ? String.valueOf(refused.getMessage())
              : name + ": " + session.extensionFiles().blame(refused);
      Printer err = host.err();
      if (refused instanceof BuildException errors) {
        err.print(Style.WARNING, errors.render(err.width())).println();
      } else {
        err.paragraph(0, Style.WARNING, message);
      }
      return unchecked(name, ExitCode.BAD_INPUT, "refused", message.lines().findFirst().orElse(""));
    }
  }

  private static Row unchecked(String name, ExitCode code, String verdict, String why) {
    String json =
        entry(name, writer -> writer.name("verdict").value(verdict).name("message").value(why));
    return new Row(name, code, new Grid.Cell(Style.WARNING, verdict), "", why, json);
  }

  private static String entry(String name, Json.Content members) {
    return Json.text(
        writer -> {
          members.writeTo(writer.beginObject().name("program").value(name));
          writer.endObject();
        });
  }

  private Optional<String> save(Checked checked) {
    Optional<String> folder = arguments.value(CheckCommand.SAVE_SCHEDULE);
    if (folder.isEmpty()) {
      return Optional.empty();
    }
    // Students' files often share a name, so the folders that they are in become a part of it.
    String base = checked.program().name().replaceAll("[/\\\\:]+", "_").replaceFirst("^[._]+", "");
    String unique = base;
    for (int count = 2; !scheduleNames.add(unique.toLowerCase(Locale.ROOT)); count++) {
      unique = base + "-" + count;
    }
    String file = Path.of(folder.get(), unique + ".schedule").toString();
    new OutputFile(host, file, SearchFlags.filesRead(arguments, checked.program()))
        .write(ScheduleFile.of(checked.failure().orElseThrow()).text());
    return Optional.of(file);
  }

  private void print(List<Row> rows) {
    if (arguments.has(Flag.JSON)) {
      Json.print(host.out(), json -> write(json, rows));
      return;
    }
    Grid grid = new Grid("program", "verdict", "states", "").alignRight(2);
    Map<String, Integer> tally = new TreeMap<>();
    for (Row row : rows) {
      grid.row(row.name(), row.verdict(), row.states(), Text.clip(Text.oneLine(row.gist()), 100));
      tally.merge(row.verdict().text(), 1, Integer::sum);
    }
    grid.print(host.out());
    List<String> counts =
        tally.entrySet().stream().map(count -> count.getValue() + " " + count.getKey()).toList();
    host.out().paragraph(Text.count(rows.size(), "program") + ": " + Text.list(counts));
  }

  private static void write(JsonWriter json, List<Row> rows) throws IOException {
    json.beginObject().name("format").value(CheckJson.FORMAT).name("results").beginArray();
    for (Row row : rows) {
      json.jsonValue(row.json());
    }
    json.endArray().endObject();
  }
}
