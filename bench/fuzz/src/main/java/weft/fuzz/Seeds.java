package weft.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.checker.Checker;
import weft.checker.Counterexample;
import weft.checker.Finding;
import weft.checker.Request;
import weft.checker.Subject;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.Image;
import weft.views.schedule.ScheduleFile;
import weft.views.run.Execution;
import weft.views.run.Program;
import weft.userland.Bundled;
import weft.userland.Toolchain;

/** Writes each target's first inputs: the bundled sources, executables and counterexamples. */
public final class Seeds {
  private static final Request BRIEFLY = Request.EVERYTHING.limitedTo(2000, Duration.ZERO);

  /** Programs whose counterexamples need other semantics than the default. */
  private static final Map<String, String> SEMANTICS =
      Map.of("peterson", "memory tso", "semaphore-mutex", "queue weak", "barber", "queue any");

  private final Path folder;

  private Seeds(Path folder) {
    this.folder = folder;
  }

  /** Takes the folder in which to make {@code TARGET/corpus} for each target. */
  public static void main(String[] arguments) throws IOException {
    Seeds seeds = new Seeds(Path.of(arguments[0]));
    for (Bundled.Program bundled : Bundled.list()) {
      seeds.add(bundled);
    }
  }

  private void add(Bundled.Program bundled) throws IOException {
    String name = bundled.name();
    boolean isAssembly = bundled.source().name().endsWith(".asm");
    write(isAssembly ? "Assembler" : "Compiler", name, bytes(bundled.source().text()));
    Executable executable = Toolchain.build(bundled.source(), Map.of(), warning -> {});
    write("Loader", name, ExecutableFormat.write(executable));

    Image image = Image.of(executable, Settings.of(SEMANTICS.getOrDefault(name, "")));
    Program program = new Program(name, image, List.of());
    for (Finding finding :
        Checker.check(Subject.of(image), BRIEFLY, states -> true).findings().values()) {
      if (finding.counterexample().isPresent()) {
        Counterexample found = finding.counterexample().get();
        ScheduleFile file =
            ScheduleFile.of(
                new Execution.Scheduled(
                    program, found.schedule(), new byte[0], Optional.of(found)));
        write("Schedule", name + "-" + found.property().key(), bytes(file.text()));
      }
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private void write(String target, String name, byte[] bytes) throws IOException {
    Path corpus = Files.createDirectories(folder.resolve(target).resolve("corpus"));
    Files.write(corpus.resolve(name), bytes);
  }
}
