package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.run.Runner;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Source;

/** A C program under test: compiled once, and run as often as needed. */
record CProgram(Source source, Executable executable, List<Diagnostic> warnings) {
  /** How one run went. The failure is "line: message", or empty. */
  record Run(Runner.Result result, String output, String failure) {}

  static final String INPUT = "12 abc 0x1f\nline two\n";

  static CProgram of(String text) {
    return of(Source.of("test.c", text), Map.of());
  }

  static CProgram baci(String text) {
    return of(Source.of("test.cm", text), Map.of());
  }

  static CProgram of(Source source, Map<String, String> defines) {
    List<Diagnostic> warnings = new ArrayList<>();
    return new CProgram(source, CCompiler.compile(source, defines, warnings::add), warnings);
  }

  static CProgram read(Path file) {
    return of(Source.read(file, List.of()), Map.of());
  }

  /** Returns the one error with which a program is refused. */
  static Diagnostic refusal(Source source) {
    try {
      of(source, Map.of());
    } catch (BuildException refused) {
      return refused.diagnostics().get(0);
    }
    throw new AssertionError("the program was accepted");
  }

  static Diagnostic refusal(String text) {
    return refusal(Source.of("test.c", text));
  }

  /** Returns the test programs in a folder of the resources. */
  static List<Path> samples(String folder) throws IOException, URISyntaxException {
    try (Stream<Path> files = Files.list(Path.of(CProgram.class.getResource(folder).toURI()))) {
      return files.sorted().toList();
    }
  }

  String assembly() {
    return CCompiler.assembly(source, Map.of(), warning -> {});
  }

  Run run(long seed, String flags, String... arguments) {
    Image image = Image.of(executable, Settings.of(flags), arguments);
    Kernel kernel = new Kernel(image.settings(), new SeededChooser(seed));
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
    kernel.keyboard().type(INPUT.getBytes(StandardCharsets.UTF_8));
    kernel.keyboard().close();
    Runner.Result result = new Runner(job).run(20_000_000);
    String failure =
        job.failure().map(found -> found.line().number() + ": " + found.message()).orElse("");
    return new Run(result, output.toString(StandardCharsets.UTF_8), failure);
  }

  Run run() {
    return run(1, "");
  }

  /** Returns what a run prints; the run must finish. */
  String output(String... arguments) {
    Run run = run(1, "", arguments);
    assertThat(run.result()).as(run.failure()).isEqualTo(Runner.Result.FINISHED);
    return run.output();
  }

  /** Returns the different ways in which runs with many seeds end. */
  Set<String> outcomes(String flags) {
    Set<String> outcomes = new TreeSet<>();
    for (int seed = 0; seed < 30; seed++) {
      Run run = run(seed, "quantum " + (2 + seed) + " " + flags);
      outcomes.add(
          run.result() == Runner.Result.FINISHED
              ? run.output()
              : (run.result() + " " + run.failure()).strip());
    }
    return outcomes;
  }
}
