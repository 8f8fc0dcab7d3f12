package lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import weft.checker.Checker;
import weft.checker.Counterexample;
import weft.checker.Progress;
import weft.checker.Report;
import weft.checker.Request;
import weft.checker.Story;
import weft.checker.Subject;
import weft.checker.Warning;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Blueprint;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.event.Level;
import weft.kernel.exe.Image;
import weft.kernel.run.Runner;
import weft.userland.Toolchain;
import weft.userland.source.Source;

/** A program of the folder {@code programs}, built for a kernel that has the lab's code in it. */
final class Program {
  private static final long MOST_INSTRUCTIONS = 5_000_000;
  private static final long MOST_STATES = 200_000;

  /** The warnings that are about the kernel's Java, and not about the program. */
  private static final Set<Warning.Kind> SLIPS =
      Set.of(
          Warning.Kind.WRONG_ROLE,
          Warning.Kind.WRONG_RESULT,
          Warning.Kind.CHANGE_BEFORE_RETRY,
          Warning.Kind.TIMING);

  private final Blueprint blueprint = Blueprint.STANDARD.with(new Lab());
  private final String path;
  private final Image image;

  Program(String name) {
    path = "programs/" + name;
    try (InputStream file = Objects.requireNonNull(getClass().getResourceAsStream("/" + name))) {
      Source source = Source.of(path, new String(file.readAllBytes(), StandardCharsets.UTF_8));
      image = Image.of(Toolchain.build(source, Map.of(), any -> {}, blueprint), Settings.DEFAULTS);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Runs it once, and returns what it printed. */
  String run() {
    Kernel kernel =
        new Kernel(image.settings(), new SeededChooser(1), blueprint, name -> Optional.empty());
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    kernel
        .events()
        .listen(
            Level.OUTPUT,
            event -> {
              if (event.detail() instanceof Detail.Output written) {
                output.writeBytes(written.bytes());
              }
            });
    Job job = kernel.launch(image);
    Runner.Result result = new Runner(job).run(MOST_INSTRUCTIONS);
    job.failure().ifPresent(failure -> fail(path + " fails: " + failure + "\n" + see("run")));
    assertEquals(Runner.Result.FINISHED, result, path + " does not finish. " + see("run"));
    return output.toString(StandardCharsets.UTF_8);
  }

  /** Tries every interleaving of its threads, and fails the test with one that goes wrong. */
  void check() {
    Request request = Request.EVERYTHING.limitedTo(MOST_STATES, Duration.ZERO);
    Report report = Checker.check(Subject.of(image, blueprint), request, Progress.SILENT);
    for (Warning warning : report.warnings()) {
      if (SLIPS.contains(warning.kind())) {
        fail("In " + path + ", " + warning.message());
      }
    }
    if (report.verdict() == Report.Verdict.VIOLATED) {
      fail(tell(report.firstCounterexample().orElseThrow()));
    }
    report
        .cut()
        .ifPresent(
            cut -> fail(path + " was not checked in full: " + cut.reason() + ". " + see("check")));
  }

  private String tell(Counterexample example) {
    StringBuilder text = new StringBuilder(path + " can go wrong: " + example.summary() + "\n");
    boolean repeating = false;
    for (Story.Line line : example.story().lines()) {
      if (line.inLoop() && !repeating) {
        text.append("and then, again and again:\n");
        repeating = true;
      }
      text.append(
          "  %-12s line %-3d %s%n".formatted(line.thread(), line.source().number(), line.text()));
    }
    example.advice().forEach(advice -> text.append(advice).append('\n'));
    return text + see("check");
  }

  private String see(String command) {
    return "To see more: weft " + command + " " + path + " --extension target/classes";
  }
}
