package weft.userland.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.fault.Failure;
import weft.kernel.run.Runner;
import weft.userland.source.BuildException;
import weft.userland.source.Diagnostic;
import weft.userland.source.Source;

/** Assembles and runs small programs. In their text, " | " stands for a line break. */
final class Programs {
  record Run(Runner.Result result, String output, String failure) {}

  private Programs() {}

  static Executable assemble(String text) {
    return assemble(text, Map.of());
  }

  static Executable assemble(String text, Map<String, String> defines) {
    return Assembler.assemble(Source.of("test.asm", text.replace(" | ", "\n")), defines);
  }

  static List<Diagnostic> errors(String text) {
    BuildException failure = catchThrowableOfType(BuildException.class, () -> assemble(text));
    assertThat(failure).as("the program is refused").isNotNull();
    return failure.diagnostics();
  }

  static Run run(Executable program, int instructions) {
    Kernel kernel = new Kernel(Settings.DEFAULTS, new SeededChooser(1));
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
    Job job = kernel.launch(Image.of(program, Settings.DEFAULTS));
    Runner.Result result = new Runner(job).run(instructions);
    return new Run(
        result,
        output.toString(StandardCharsets.UTF_8),
        job.failure().map(Failure::toString).orElse(""));
  }

  static Run run(String text) {
    return run(assemble(text), 10_000);
  }

  static String output(String text) {
    Run run = run(text);
    assertThat(run.result()).as(run.failure()).isEqualTo(Runner.Result.FINISHED);
    return run.output();
  }

  static List<String> instructions(String text) {
    Executable program = assemble(text);
    Disassembler disassembler = new Disassembler(program);
    List<String> lines = new ArrayList<>();
    for (int index = 0; index < program.instructionCount(); index++) {
      lines.add(disassembler.instructionAt(Executable.addressOf(index)));
    }
    return lines;
  }

  /** A program that uses every kind of declaration and operand. */
  static final String EVERYTHING =
      """
      .const N = 3
      .word counter = 5
      .word table[] = worker, counter, -1
      .string hello = "héllo\\t\\xff"
      .sem fork[N] = 1, 0, 2
      .binsem gate = 1
      .mutex guard
      .adaptive quick
      .rwlock book
      .cond ready[2], shop
      .monitor shop
      .cond loose
      .barrier meet = N
      .event go = 1
      .mailbox box[N] = 2
      .region cs
      .option monitor mesa
      .privileged
      .thread worker, N
      .daemon idler
      worker: lock guard
              enter cs
              ld r1, [counter]
              faa r2, [table + r0], N * (2 + 1)
              leave cs
              unlock guard
              v fork[r0]
              sys send, box[r0], r1
              call greet
              assert r1 <= N + 2, "too many"
              menter shop
              signal ready[1]
              mleave shop
              exit
      greet:  println "worker ", r0, ' ', sp
              ret
      idler:  sleep 10
              jmp idler
      """;
}
