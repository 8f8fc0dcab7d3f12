package weft.shell.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import weft.checker.Counterexample;
import weft.checker.Subject;
import weft.checker.explain.Explainer;
import weft.kernel.LaunchException;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.Image;
import weft.kernel.replay.ScheduleMismatch;
import weft.kernel.syscall.SystemCalls;
import weft.shell.Session;
import weft.shell.check.ScheduleFile;
import weft.shell.check.ScheduleReader;
import weft.shell.host.UserError;
import weft.shell.run.Execution;
import weft.shell.run.Program;
import weft.shell.text.Text;
import weft.userland.source.BuildException;
import weft.userland.source.TextFiles;

/** The way from {@code PROG --replay FILE} to an execution that is known to fit the program. */
public final class Replays {
  public static final Flag REPLAY =
      new Flag(
          "--replay", "FILE", "follow a saved schedule, with the settings, -D and input in it");

  private Replays() {}

  /**
   * Builds the program as the schedule's was built, and tries the schedule on it.
   *
   * @throws UserError if the file is no schedule, or is one for something else
   */
  public static Execution.Scheduled load(Session session, Arguments arguments, String name) {
    String file = arguments.value(REPLAY).orElseThrow();
    ScheduleFile stored =
        ScheduleReader.read(
            file,
            TextFiles.decode(TextFiles.bytes(session.host().path(file), ScheduleReader.MAX_BYTES)));
    Program program = build(session, arguments, name, stored, file);
    Subject subject =
        new Subject(program.image(), SystemCalls.STANDARD, session.library(), stored.input());
    try {
      Optional<Counterexample> shows =
          Explainer.verify(subject, stored.schedule(), stored.violates(), stored.threads());
      return new Execution.Scheduled(program, stored.schedule(), stored.input(), shows);
    } catch (ScheduleMismatch mismatch) {
      throw new UserError(
          file
              + ": this schedule does not fit "
              + name
              + ": "
              + mismatch.getMessage()
              + "; save it again");
    } catch (LaunchException noRoom) {
      throw new UserError(String.valueOf(noRoom.getMessage()));
    }
  }

  private static Program build(
      Session session, Arguments arguments, String name, ScheduleFile stored, String file) {
    Settings flags = SettingFlags.read(arguments);
    List<String> defines = new ArrayList<>(stored.defines());
    defines.addAll(arguments.values(Programs.DEFINE));
    Executable executable;
    try {
      executable = Programs.build(session, arguments, name, defines);
    } catch (BuildException refused) {
      // The stored -D may name constants that this program lacks, or it may be an executable.
      defines = arguments.values(Programs.DEFINE);
      executable = Programs.build(session, arguments, name, defines);
    }
    if (!ExecutableFormat.fingerprint(executable).equals(stored.fingerprint())) {
      throw new UserError(
          file
              + " is a schedule of "
              + Text.clip(Text.oneLine(stored.program()), 80)
              + (stored.program().equals(executable.name())
                  ? " as it was before a change to its code or constants; check it again for a new one"
                  : ", not of " + name));
    }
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
    Image image = Image.of(executable, settings, stored.arguments().toArray(new String[0]));
    return new Program(name, image, Programs.words(settings, defines, arguments));
  }
}
