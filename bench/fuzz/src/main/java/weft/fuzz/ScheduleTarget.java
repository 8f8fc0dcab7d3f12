package weft.fuzz;

import weft.checker.Subject;
import weft.checker.explain.Explainer;
import weft.kernel.LaunchException;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.replay.ScheduleMismatch;
import weft.kernel.syscall.SystemCalls;
import weft.userland.Toolchain;
import weft.userland.source.TextFiles;
import weft.views.BadRequest;
import weft.views.schedule.ScheduleCode;
import weft.views.schedule.ScheduleFile;
import weft.views.schedule.ScheduleReader;

/**
 * Any schedule is refused, or plays on its own code, or else on the bundled program that it names.
 */
public final class ScheduleTarget {
  /** A longer schedule is only read: playing it is slow, and no fault. */
  private static final int MOST_MOVES = 5000;

  private static final ProgramLibrary PROGRAMS = Toolchain.library();

  private ScheduleTarget() {}

  public static void fuzzerTestOneInput(byte[] data) {
    try {
      ScheduleFile file = ScheduleReader.read("fuzz.schedule", TextFiles.decode(data));
      if (file.schedule().length() <= MOST_MOVES) {
        Executable program =
            file.code()
                .map(ScheduleCode::executable)
                .or(() -> PROGRAMS.find(file.program()))
                .or(() -> PROGRAMS.find("peterson"))
                .orElseThrow();
        Image image =
            Image.of(program, file.settings(), file.arguments().toArray(new String[0]))
                .with(file.disk());
        Subject subject =
            new Subject(image, SystemCalls.STANDARD, file.library(PROGRAMS), file.input());
        Explainer.verify(subject, file.schedule(), file.violates(), file.threads());
      }
    } catch (BadRequest | ScheduleMismatch | LaunchException refused) {
      // Each of these reaches the user as one plain message.
    }
  }
}
