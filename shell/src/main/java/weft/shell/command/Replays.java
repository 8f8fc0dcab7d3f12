package weft.shell.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.checker.Counterexample;
import weft.checker.Subject;
import weft.checker.explain.Explainer;
import weft.kernel.LaunchException;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Disk;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.replay.Schedule;
import weft.kernel.replay.ScheduleMismatch;
import weft.shell.Session;
import weft.shell.host.UserError;
import weft.userland.source.CodePages;
import weft.userland.source.TextFiles;
import weft.views.run.Execution;
import weft.views.run.Extensions;
import weft.views.run.Program;
import weft.views.schedule.ScheduleCode;
import weft.views.schedule.ScheduleFile;
import weft.views.schedule.ScheduleReader;
import weft.views.schedule.StoppedRuns;
import weft.views.text.Text;
import weft.views.text.Words;

/** The way from {@code PROG --replay FILE} to an execution that is known to fit the program. */
public final class Replays {
  public static final Flag REPLAY =
      new Flag(
          "--replay",
          "FILE",
          "follow a saved schedule, with the settings, rules, -D and input in it");

  private Replays() {}

  /**
   * Reads a schedule, and tries it on the code that it was saved from.
   *
   * @throws UserError if the file is no schedule, or is one for something else
   */
  public static Execution.Scheduled load(Session session, Arguments arguments, List<String> names) {
    String file = arguments.value(REPLAY).orElseThrow();
    ScheduleFile stored =
        ScheduleReader.read(
            file,
            TextFiles.decode(
                TextFiles.bytes(file, session.host().path(file), ScheduleReader.MAX_BYTES)));
    Program program = build(session, arguments, names, stored, file);
    for (Extensions.Loaded then : stored.extensions()) {
      if (!program.extensions().has(then.digest())) {
        session
            .host()
            .err()
            .paragraph(
                "note: "
                    + shown(then)
                    + " was different when "
                    + file
                    + " was saved. This replays the same steps with the extension as it is now, so they may go another way.");
      }
    }
    Subject subject =
        new Subject(
            program.image(),
            program.blueprint(),
            program.library(session.library()),
            stored.input());
    try {
      return fit(program, subject, stored);
    } catch (ScheduleMismatch mismatch) {
      throw new UserError(
          file
              + ": this schedule does not fit "
              + names.get(0)
              + ": "
              + mismatch.getMessage()
              + "; save it again");
    } catch (LaunchException noRoom) {
      throw new UserError(String.valueOf(noRoom.getMessage()));
    }
  }

  private static Execution.Scheduled fit(Program program, Subject subject, ScheduleFile stored) {
    try {
      Optional<Counterexample> shows =
          Explainer.verify(subject, stored.schedule(), stored.violates(), stored.threads());
      return new Execution.Scheduled(program, stored.schedule(), stored.input(), shows);
    } catch (ScheduleMismatch mismatch) {
      if (stored.code().isPresent() || stored.violates().isPresent()) {
        throw mismatch;
      }
      Schedule stopped = StoppedRuns.migrate(subject, stored.schedule());
      return new Execution.Scheduled(program, stopped, stored.input(), Optional.empty());
    }
  }

  private static Program build(
      Session session, Arguments arguments, List<String> names, ScheduleFile stored, String file) {
    Settings flags = SettingFlags.read(session, arguments);
    requireSameRules(arguments, stored, file);
    requireSameEncoding(arguments, stored, file);
    if (stored.code().isPresent()) {
      requireSameDefines(arguments, stored, stored.code().get().executable(), file);
      requireExtensions(session, stored, Image.of(stored.code().get().executable(), flags), file);
    }
    ReplayedProgram replayed = new ReplayedProgram(session, arguments, names, stored, file);
    ReplayedProgram.Built built = replayed.find();
    Executable executable = built.executable();
    Settings semantics = executable.options().overriddenBy(stored.settings());
    for (Setting setting : ScheduleFile.SEMANTICS) {
      if (flags.isChosen(setting) && !flags.text(setting).equals(semantics.text(setting))) {
        throw new UserError(
            file
                + " was saved under "
                + setting.key()
                + " "
                + semantics.text(setting)
                + ", and cannot be replayed under another; leave out --"
                + setting.key());
      }
    }
    if (!arguments.rest().isEmpty() && !arguments.rest().equals(stored.arguments())) {
      throw new UserError(file + " was saved with other arguments; leave out those after --");
    }
    Settings settings = flags.overriddenBy(stored.settings());
    Image image =
        Image.of(executable, settings, stored.arguments().toArray(new String[0]))
            .with(stored.disk());
    Disk given = GivenFiles.read(session.host(), arguments, image, names.get(0));
    if (!stored.disk().files().entrySet().containsAll(given.files().entrySet())) {
      throw new UserError(
          file + " was saved with other files, and holds copies of them; leave out --file");
    }
    List<String> words =
        new ArrayList<>(Programs.words(session, settings, built.defines(), arguments));
    if (!arguments.has(Programs.ENCODING) && !replayed.encoding().isEmpty()) {
      words.addAll(List.of(Programs.ENCODING.name(), replayed.encoding()));
    }
    words.addAll(stored.rules());
    return new Program(
        replayed.files(),
        image,
        words,
        Optional.of(stored.library(session.library())),
        session.extensions());
  }

  /** A schedule only names its extensions: no file that Weft reads may make it run Java code. */
  private static void requireExtensions(
      Session session, ScheduleFile stored, Image image, String file) {
    List<String> flags =
        stored.extensions().stream()
            .map(then -> Extensions.FLAG + " " + Words.quote(shown(then)))
            .toList();
    Programs.requireExtensions(
        session, file, image, flags.isEmpty() ? Extensions.FLAG : String.join(" ", flags));
  }

  private static String shown(Extensions.Loaded extension) {
    return Text.clip(Text.oneLine(extension.path()), 200);
  }

  /** The schedule's code already watches its rules, so a flag can only repeat one of them. */
  private static void requireSameRules(Arguments arguments, ScheduleFile stored, String file) {
    List<String> given = RuleFlags.read(arguments).words();
    for (int index = 0; index < given.size(); index += 2) {
      if (Collections.indexOfSubList(stored.rules(), given.subList(index, index + 2)) < 0) {
        throw notSavedWith(file, given.get(index), given.get(index + 1));
      }
    }
  }

  private static void requireSameEncoding(Arguments arguments, ScheduleFile stored, String file) {
    String saved = stored.code().map(ScheduleCode::encoding).orElse("");
    String given = arguments.value(Programs.ENCODING).orElse(saved);
    if (!saved.isEmpty() && !CodePages.named(given).equals(CodePages.named(saved))) {
      throw notSavedWith(file, Programs.ENCODING.name(), given);
    }
  }

  private static void requireSameDefines(
      Arguments arguments, ScheduleFile stored, Executable executable, String file) {
    Map<String, String> saved = values(stored.defines());
    for (Map.Entry<String, String> given : Programs.defines(arguments).entrySet()) {
      boolean same = given.getValue().equals(saved.get(given.getKey()));
      for (DebugInfo.Size size : executable.debug().sizes()) {
        same |= size.name().equals(given.getKey()) && given.getValue().equals("" + size.value());
      }
      if (!same) {
        throw notSavedWith(file, Programs.DEFINE.name(), given.getKey() + "=" + given.getValue());
      }
    }
  }

  private static UserError notSavedWith(String file, String flag, String value) {
    return new UserError(
        file
            + " was not saved with "
            + flag
            + " "
            + Words.quote(value)
            + "; leave that out, or check again with it for a new schedule");
  }

  /** Returns stored values of {@code -D} by their names. */
  static Map<String, String> values(List<String> defines) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String define : defines) {
      String[] parts = define.split("=", 2);
      values.put(parts[0], parts.length == 2 ? parts[1] : "1");
    }
    return values;
  }
}
