package weft.userland.programs;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.run.Runner;
import weft.userland.Bundled;
import weft.userland.Toolchain;
import weft.userland.source.Source;

/** A program with its settings, ready to be run under any seed on a freshly booted machine. */
record Trial(Executable executable, Settings flags) {
  private static final long MOST_INSTRUCTIONS = 2_000_000;

  /**
   * One run.
   *
   * @param ending the name of the problem that stopped it, or else of the runner's result
   * @param mostInside the most threads that were in regions at one time
   */
  record Run(int seed, String ending, String output, int mostInside, Job job) {
    boolean finished() {
      return ending.equals("FINISHED");
    }

    List<String> linesWith(String text) {
      return output.lines().filter(line -> line.contains(text)).toList();
    }

    @Override
    public String toString() {
      return "seed " + seed + ": " + ending;
    }
  }

  static Source source(String name) {
    return Bundled.find(name).orElseThrow(() -> new AssertionError("no program " + name));
  }

  static Trial of(String name) {
    return of(source(name), Map.of());
  }

  /** Builds a program, and fails the test at any warning. */
  static Trial of(Source source, Map<String, String> defines) {
    Executable executable =
        Toolchain.build(
            source,
            defines,
            warning -> {
              throw new AssertionError(warning.toString());
            });
    return new Trial(executable, Settings.DEFAULTS);
  }

  /** Returns this trial under settings such as {@code "cores 1 monitor mesa"}. */
  Trial with(String settings) {
    return new Trial(executable, Settings.of(settings));
  }

  /** Runs seeds 1 to {@code count}. */
  List<Run> seeds(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(this::run).toList();
  }

  Run run(int seed) {
    Image image = Image.of(executable, flags);
    Kernel kernel = new Kernel(image.settings(), new SeededChooser(seed));
    List<Detail> details = new ArrayList<>();
    kernel.events().listen(Level.KERNEL, event -> details.add(event.detail()));
    Job job = kernel.launch(image);
    Runner.Result result = new Runner(job).run(MOST_INSTRUCTIONS);
    String ending = job.failure().map(failure -> failure.problem().name()).orElse(result.name());
    return new Run(seed, ending, output(details), mostInside(details), job);
  }

  private static String output(List<Detail> details) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Detail detail : details) {
      if (detail instanceof Detail.Output output) {
        bytes.writeBytes(output.bytes());
      }
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  private static int mostInside(List<Detail> details) {
    int inside = 0;
    int most = 0;
    for (Detail detail : details) {
      if (detail instanceof Detail.Marked marked && marked.marker() != Detail.Marker.WANT) {
        inside += marked.marker() == Detail.Marker.ENTER ? 1 : -1;
        most = Math.max(most, inside);
      }
    }
    return most;
  }
}
