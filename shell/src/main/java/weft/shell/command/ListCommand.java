package weft.shell.command;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import weft.shell.Session;
import weft.shell.host.ExitCode;
import weft.userland.Bundled;
import weft.views.text.Grid;
import weft.views.text.Json;
import weft.views.text.Printer;
import weft.views.text.Style;

/** Lists the bundled programs by topic. */
final class ListCommand extends Command {
  ListCommand() {
    super("list", "[WORD]", "list the bundled programs, or those that mention a word");
  }

  @Override
  public List<Flag> flags() {
    return List.of(Flag.JSON);
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    String word = String.join("", arguments.operands(0, 1));
    List<Bundled.Program> programs = new ArrayList<>();
    for (Bundled.Program program : Bundled.list()) {
      String about = program.name() + " " + program.topic() + " " + program.summary();
      if (about.toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT))) {
        programs.add(program);
      }
    }
    if (arguments.has(Flag.JSON)) {
      Json.print(session.host().out(), json -> write(json, programs));
    } else if (programs.isEmpty()) {
      session.host().err().paragraph("no bundled program mentions '" + word + "'");
    } else {
      print(session.host().out(), programs);
    }
    return ExitCode.OK;
  }

  private static void print(Printer out, List<Bundled.Program> programs) {
    Map<String, Grid> topics = new LinkedHashMap<>();
    for (Bundled.Program program : programs) {
      topics.putIfAbsent(program.topic(), new Grid().indent(2));
      topics.get(program.topic()).row(program.name(), program.summary());
    }
    for (Map.Entry<String, Grid> topic : topics.entrySet()) {
      out.paragraph(0, Style.STRONG, topic.getKey());
      topic.getValue().print(out);
    }
  }

  private static void write(JsonWriter json, List<Bundled.Program> programs) throws IOException {
    json.beginObject().name("format").value(1).name("programs").beginArray();
    for (Bundled.Program program : programs) {
      json.beginObject().name("name").value(program.name());
      json.name("topic").value(program.topic()).name("summary").value(program.summary());
      json.endObject();
    }
    json.endArray().endObject();
  }
}
