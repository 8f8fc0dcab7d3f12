package weft.views.schedule;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import weft.checker.Counterexample;
import weft.checker.Property;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.Disk;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.replay.Move;
import weft.kernel.replay.Schedule;
import weft.userland.Toolchain;
import weft.userland.rules.Rules;
import weft.userland.source.Edition;
import weft.views.BadRequest;
import weft.views.run.Execution;
import weft.views.run.Extensions;
import weft.views.run.Program;
import weft.views.text.Json;

/**
 * A schedule as it is stored: JSON that holds all that is needed to play it again.
 *
 * @param fingerprint of the program's code and data
 * @param code empty in format 1, which knows the program by its fingerprint alone
 * @param settings the semantics under which the execution happened
 * @param defines the values of {@code -D}, each as NAME=VALUE
 * @param rules each rule flag and then its value; the code already watches these rules
 * @param violates what the execution is a counterexample to, if anything
 * @param threads the serials of the threads that the violation is about
 * @param extensions those whose system calls the program makes. They are only named, and never
 *     loaded
 */
@SuppressWarnings("ArrayRecordComponent")
public record ScheduleFile(
    String program,
    String fingerprint,
    Optional<ScheduleCode> code,
    Settings settings,
    List<String> defines,
    List<String> rules,
    List<String> arguments,
    byte[] input,
    Disk disk,
    Schedule schedule,
    Optional<Property> violates,
    List<Integer> threads,
    List<Extensions.Loaded> extensions) {

  static final String KIND = "weft-schedule";

  /** The newest format. Only a schedule that needs it is written in it. */
  static final int FORMAT = 3;

  /** The flags that state a rule from outside the program. Each takes one value. */
  static final List<String> RULE_FLAGS =
      List.of(Rules.EXCLUSIVE, Rules.SHARED, Rules.AT_MOST, Rules.INVARIANT);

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
    List<String> rules = new ArrayList<>();
    for (int index = 0; index + 1 < program.flags().size(); index++) {
      String flag = program.flags().get(index);
      if (flag.equals("-D")) {
        defines.add(program.flags().get(++index));
      } else if (RULE_FLAGS.contains(flag)) {
        rules.addAll(List.of(flag, program.flags().get(++index)));
      }
    }
    return new ScheduleFile(
        program.executable().name(),
        ExecutableFormat.fingerprint(program.executable()),
        Optional.of(ScheduleCode.of(execution, program.library(Toolchain.library()))),
        settings,
        defines,
        rules,
        program.image().arguments(),
        execution.input(),
        program.image().disk(),
        execution.schedule(),
        execution.shows().map(Counterexample::property),
        execution.shows().map(Counterexample::threads).orElse(List.of()),
        program.extensions().usedBy(program.executable()));
  }

  /** Returns the programs that {@code exec} starts in a replay. */
  public ProgramLibrary library(ProgramLibrary present) {
    return code.isPresent() ? code.get().before(present) : Toolchain.library(Edition.RELEASED);
  }

  /**
   * Returns the file's text. It is read back first, so that no schedule is saved in vain.
   *
   * @throws BadRequest if it is past one of the reader's limits
   */
  public String text() {
    String text = Json.text(this::write) + "\n";
    ScheduleReader.requireReadable(text);
    return text;
  }

  private void write(JsonWriter json) throws IOException {
    ScheduleCode held = code.orElseThrow();
    json.setIndent(" ");
    json.beginObject()
        .name("kind")
        .value(KIND)
        .name("format")
        .value(needsNewest(held) ? FORMAT : 2);
    json.name("program").value(program).name("fingerprint").value(fingerprint);
    json.name("source").value(held.source());
    if (!held.linked().isEmpty()) {
      Json.writeStrings(json.name("linked"), held.linked());
    }
    if (!held.encoding().isEmpty()) {
      json.name("encoding").value(held.encoding());
    }
    json.name("settings").value(settings.toString());
    Json.writeStrings(json.name("defines"), defines);
    Json.writeStrings(json.name("rules"), rules);
    Json.writeStrings(json.name("arguments"), arguments);
    if (!extensions.isEmpty()) {
      Json.writeStrings(
          json.name("extensions"),
          extensions.stream().map(each -> each.digest() + " " + each.path()).toList());
    }
    json.name("input").value(Base64.getEncoder().encodeToString(input));
    if (!disk.files().isEmpty()) {
      writeFiles(json.name("files"));
    }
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
    json.endArray().name("executable").value(ScheduleCode.pack(held.executable()));
    json.name("started").beginObject();
    for (Map.Entry<String, Optional<Executable>> entry : held.started().entrySet()) {
      Optional<Executable> found = entry.getValue();
      json.name(entry.getKey()).value(found.isPresent() ? ScheduleCode.pack(found.get()) : "");
    }
    json.endObject().endObject();
  }

  private void writeFiles(JsonWriter json) throws IOException {
    json.beginObject();
    for (Map.Entry<String, String> file : disk.files().entrySet()) {
      byte[] bytes = file.getValue().getBytes(StandardCharsets.ISO_8859_1);
      json.name(file.getKey()).value(Base64.getEncoder().encodeToString(bytes));
    }
    json.endObject();
  }

  /** A reader of format 2 skips the keys that it does not know, and would play something else. */
  private boolean needsNewest(ScheduleCode held) {
    return !held.linked().isEmpty()
        || !held.encoding().isEmpty()
        || !extensions.isEmpty()
        || !disk.files().isEmpty()
        || Stream.concat(
                Stream.of(held.executable()),
                held.started().values().stream().flatMap(Optional::stream))
            .anyMatch(each -> ExecutableFormat.versionOf(each) > ExecutableFormat.VERSION);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
