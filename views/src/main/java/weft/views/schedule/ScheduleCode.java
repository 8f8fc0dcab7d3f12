package weft.views.schedule;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import weft.checker.Subject;
import weft.checker.explain.Explainer;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.replay.ScheduleMismatch;
import weft.kernel.syscall.ProcessCalls;
import weft.views.BadRequest;
import weft.views.run.Execution;
import weft.views.run.Program;

/**
 * All the code that a schedule runs. With it, the schedule plays whatever becomes of the source,
 * the compiler or the bundled programs.
 *
 * @param source the bundled name or the path that the executable was built from, as it was typed
 * @param linked the other C files, as they were typed
 * @param encoding what {@code --encoding} gave, or empty
 * @param started what {@code exec} found for each name that it was given
 */
public record ScheduleCode(
    String source,
    List<String> linked,
    String encoding,
    Executable executable,
    Map<String, Optional<Executable>> started) {

  /** Collects the code of an execution. Only playing it shows which programs it starts. */
  static ScheduleCode of(Execution.Scheduled execution, ProgramLibrary library) {
    Executable executable = execution.program().executable();
    Map<String, Optional<Executable>> started = new TreeMap<>();
    if (executable.uses(ProcessCalls.EXEC)) {
      ProgramLibrary noting = name -> started.computeIfAbsent(name, library::find);
      Subject subject =
          new Subject(
              execution.program().image(),
              execution.program().blueprint(),
              noting,
              execution.input());
      try {
        Explainer.verify(subject, execution.schedule(), Optional.empty(), List.of());
      } catch (ScheduleMismatch mismatch) {
        throw new BadRequest(
            "no schedule was saved, since it could not be played again: " + mismatch.getMessage());
      }
    }
    Program program = execution.program();
    int flag = program.flags().indexOf("--encoding");
    String encoding = flag < 0 ? "" : program.flags().get(flag + 1);
    return new ScheduleCode(program.name(), program.linked(), encoding, executable, started);
  }

  /** Returns what {@code exec} sees: these programs, and others once the schedule is over. */
  ProgramLibrary before(ProgramLibrary others) {
    return name -> started.containsKey(name) ? started.get(name) : others.find(name);
  }

  /** Returns an executable's file, gzipped and in Base64. */
  static String pack(Executable program) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(packed)) {
      zip.write(ExecutableFormat.write(program));
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  /**
   * Returns the first bytes of the file that {@link #pack} packed, and at most so many.
   *
   * @throws IllegalArgumentException if the text is damaged
   */
  static byte[] unpack(String text, int most) {
    try (InputStream zip =
        new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      return zip.readNBytes(most);
    } catch (IOException | IllegalArgumentException damaged) {
      throw new IllegalArgumentException("the program in it cannot be unpacked", damaged);
    }
  }
}
