package weft.fuzz;

import java.util.Map;
import java.util.function.Supplier;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Blueprint;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.LaunchException;
import weft.kernel.config.Settings;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.Image;
import weft.kernel.run.Runner;
import weft.kernel.run.WaitGraph;
import weft.userland.Toolchain;
import weft.userland.asm.Disassembler;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Source;
import weft.userland.source.TextFiles;

/** Does with an accepted input what a user would do next. */
final class Exercise {
  private static final int INSTRUCTIONS = 500;

  private Exercise() {}

  /** Builds a source. What the toolchain writes, the loader must take. */
  static void source(String name, byte[] bytes) {
    built(
        () -> Toolchain.build(Source.of(name, TextFiles.decode(bytes)), Map.of(), Exercise::show));
  }

  static void show(Diagnostic warning) {
    requirePlain(warning.toString());
  }

  /** Like {@link #source}, for any way to build. */
  static void built(Supplier<Executable> builder) {
    Executable program;
    try {
      program = builder.get();
    } catch (BuildException refused) {
      requirePlain(String.valueOf(refused.getMessage()));
      return;
    }
    program(ExecutableFormat.read(ExecutableFormat.write(program)));
  }

  /** Lists a program, runs it for a moment with every event made, and describes its threads. */
  static void program(Executable program) {
    requirePlain(Disassembler.disassemble(program));
    Image image = Image.of(program, Settings.DEFAULTS);
    if (Blueprint.STANDARD.lacks(program, image.settings()).isPresent()) {
      return; // The commands refuse a program that needs an extension.
    }
    Kernel kernel = new Kernel(image.settings(), new SeededChooser(1));
    kernel.events().listen(Level.INSTRUCTION, event -> {});
    kernel.keyboard().close();
    Job job;
    try {
      job = kernel.launch(image);
    } catch (LaunchException refused) {
      return;
    }
    new Runner(job).run(INSTRUCTIONS);
    WaitGraph.of(job).threads().forEach(WaitGraph.Node::describe);
  }

  private static void requirePlain(String text) {
    if (text.indexOf('\033') >= 0) {
      throw new AssertionError("an escape code got through");
    }
  }
}
