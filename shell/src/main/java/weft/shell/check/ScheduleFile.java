package weft.shell.check;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import weft.checker.Counterexample;
import weft.checker.Property;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;
import weft.shell.run.Execution;
import weft.shell.run.Program;
import weft.shell.text.Json;

/**
 * A schedule as it is stored: JSON that holds all that is needed to play it again, but the program.
 *
 * @param fingerprint of the program's code and data, so that another program is refused
 * @param settings the semantics under which the execution happened
 * @param defines the values of {@code -D}, each as NAME=VALUE
 * @param violates what the execution is a counterexample to, if anything
 * @param threads the serials of the threads that the violation is about
 */
@SuppressWarnings("ArrayRecordComponent")
public record ScheduleFile(
    String program,
    String fingerprint,
    Settings settings,
    List<String> defines,
    List<String> arguments,
    byte[] input,
    Schedule schedule,
    Optional<Property> violates,
    List<Integer> threads) {

  static final String KIND = "weft-schedule";
  static final int FORMAT = 1;

  /** The settings that decide what a step does. The others only decide which step comes next. */
  public static final List<Setting> SEMANTICS =
      List.of(Setting.CORES, Setting.QUEUE, Setting.MONITOR, Setting.SPURIOUS, Setting.MEMORY);

  public static ScheduleFile of(Execution.Scheduled execution) {
    Program program = execution.program();
    // Only what was chosen is kept: a program that exec starts applies its own options to the rest.
    Settings settings = Settings.DEFAULTS;
    for (Setting setting : SEMANTICS) {
      if (program.image().settings().isChosen(setting)) {
        settings = settings.with(setting, program.image().settings().text(setting));
      }
    }
    List<String> defines = new ArrayList<>();
    for (int index = 0; index + 1 < program.flags().size(); index++) {
      if (program.flags().get(index).equals("-D")) {
        defines.add(program.flags().get(++index));
      }
    }
    return new ScheduleFile(
        program.executable().name(),
        ExecutableFormat.fingerprint(program.executable()),
        settings,
        defines,
        program.image().arguments(),
        execution.input(),
        execution.schedule(),
        execution.shows().map(Counterexample::property),
        execution.shows().map(Counterexample::threads).orElse(List.of()));
  }

  /** Returns the file's text. */
  public String text() {
    return Json.text(this::write) + "\n";
  }

  private void write(JsonWriter json) throws IOException {
    json.setIndent(" ");
    json.beginObject().name("kind").value(KIND).name("format").value(FORMAT);
    json.name("program").value(program).name("fingerprint").value(fingerprint);
    json.name("settings").value(settings.toString());
    CheckJson.writeStrings(json.name("defines"), defines);
    CheckJson.writeStrings(json.name("arguments"), arguments);
    json.name("input").value(Base64.getEncoder().encodeToString(input));
    if (violates.isPresent()) {
      json.name("violates")
          .value(violates.get().key())
          .name("threads")
          .jsonValue(threads.toString());
    }
    json.name("moves").beginArray();
    for (int index = 0; index < schedule.moves().size(); index++) {
      Move move = schedule.moves().get(index);
      if (index == schedule.loopStart()) {
        json.value("loop");
      }
      json.value(word(move.kind()) + " " + move.thread() + " " + move.times());
    }
    json.endArray().name("answers").beginArray();
    for (Schedule.Answer answer : schedule.answers()) {
      json.value(word(answer.choice()) + " " + answer.value());
    }
    json.endArray().endObject();
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
