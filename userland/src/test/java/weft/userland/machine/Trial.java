package weft.userland.machine;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import weft.cpu.chance.Chooser;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.run.Runner;
import weft.userland.asm.Assembler;
import weft.userland.source.Source;

/** One program, launched on a machine of its own, with its output collected. */
final class Trial {
  /** No program in these tests needs more instructions to end. */
  static final long ENOUGH = 2_000_000;

  final Kernel kernel;
  final Job job;
  private final Executable program;
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();

  Trial(Executable program, String settings, Chooser chooser) {
    this.program = program;
    Settings flags = Settings.of(settings);
    kernel = new Kernel(flags, chooser);
    kernel.events().listen(Level.OUTPUT, this::hear);
    job = kernel.launch(Image.of(program, flags));
  }

  Trial(Executable program, String settings, long seed) {
    this(program, settings, new SeededChooser(seed));
  }

  static Executable assemble(String text) {
    return Assembler.assemble(Source.of("test.asm", text), Map.of());
  }

  private void hear(Event event) {
    if (event.detail() instanceof Detail.Output written) {
      output.writeBytes(written.bytes());
    } else if (event.detail() instanceof Detail.Failed failed) {
      output.writeBytes((failed.failure() + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  Runner.Result run() {
    return new Runner(job).run(ENOUGH);
  }

  /** Returns what was printed, with a line for each failure. */
  String output() {
    return output.toString(StandardCharsets.UTF_8);
  }

  int word(String name) {
    return job.words(program.debug().variableNamed(name).orElseThrow())[0];
  }

  int[] globals() {
    return job.process().space().data().backing();
  }

  /** Returns a list that gets a line, with its time and core, for every event from now on. */
  List<String> trace(Level level) {
    List<String> lines = new ArrayList<>();
    kernel.events().listen(level, event -> lines.add(describe(event)));
    return lines;
  }

  private static String describe(Event event) {
    Object detail =
        event.detail() instanceof Detail.Output written
            ? Arrays.toString(written.bytes())
            : event.detail();
    return event.time()
        + " "
        + event.core()
        + " "
        + event.thread()
        + " "
        + event.line()
        + " "
        + detail;
  }
}
