package weft.bench;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.exe.Image;
import weft.kernel.state.Snapshot;
import weft.userland.asm.Assembler;
import weft.userland.source.Source;

/** The three things that a run or the debugger does most often. Each program runs for ever. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class KernelBenchmarks {
  private static final int BATCH = 10_000;

  private static final String COUNTER_LOOP =
      """
      .word   counter
      .thread main, %d
      main:   ld    r1, [counter]
              add   r1, r1, 1
              st    [counter], r1
              sub   r0, r0, 1
              jmp   main
      """;

  private static final String PING_PONG =
      """
      .sem    turn[2] = 0
      .thread ping
      .thread pong
      ping:   v     turn[1]
              p     turn[0]
              jmp   ping
      pong:   p     turn[1]
              v     turn[0]
              jmp   pong
      """;

  /** A P and a V, each with the instruction that loads its handle, and a jump. */
  private static final int INSTRUCTIONS_PER_HANDOVER = 5;

  private final Kernel oneCore = launch(COUNTER_LOOP.formatted(1), "cores 1");
  private final Kernel fourCores = launch(COUNTER_LOOP.formatted(4), "cores 4");
  private final Kernel pingPong = launch(PING_PONG, "cores 1");

  private static Kernel launch(String program, String pairs) {
    Settings settings = Settings.of(pairs);
    Kernel kernel = new Kernel(settings, new SeededChooser(1));
    kernel.launch(
        Image.of(Assembler.assemble(Source.of("bench.asm", program), Map.of()), settings));
    if (!kernel.run(BATCH)) {
      throw new IllegalStateException("the program has stopped");
    }
    return kernel;
  }

  /** One instruction, with its share of the timer interrupts. */
  @Benchmark
  @OperationsPerInvocation(BATCH)
  public boolean instruction() {
    return oneCore.run(BATCH);
  }

  /** The same, while four cores interleave. */
  @Benchmark
  @OperationsPerInvocation(BATCH)
  public boolean instructionOnFourCores() {
    return fourCores.run(BATCH);
  }

  /** A V that wakes a thread, a P that blocks, and the context switch between them. */
  @Benchmark
  @OperationsPerInvocation(BATCH)
  public boolean handOver() {
    return pingPong.run((long) BATCH * INSTRUCTIONS_PER_HANDOVER);
  }

  /** Saving a whole machine with two threads and two semaphores. */
  @Benchmark
  public Snapshot save() {
    return Snapshot.of(pingPong);
  }
}
