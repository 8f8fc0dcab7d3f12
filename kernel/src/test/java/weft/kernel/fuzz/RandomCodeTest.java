package weft.kernel.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import weft.cpu.chance.SeededChooser;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.Invariants;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.LaunchException;
import weft.kernel.Limits;
import weft.kernel.config.Settings;
import weft.kernel.event.Level;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.replay.Recorder;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;

class RandomCodeTest {
  private static final int LENGTH = 40;
  private static final List<DeclaredObject> OBJECTS =
      Stream.of(DeclaredObject.Kind.values())
          .map(
              kind ->
                  new DeclaredObject(
                      kind, kind.name(), kind == DeclaredObject.Kind.CONDITION ? 5 : 1))
          .toList();

  private static Executable program(
      int[] code, List<DeclaredObject> objects, List<DeclaredThread> threads) {
    return new Executable(
        "noise",
        code,
        new int[] {'%', 'd', 0},
        new int[16],
        objects,
        threads,
        Settings.DEFAULTS,
        true,
        false,
        DebugInfo.NONE);
  }

  private static int likelyValue(Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> random.nextInt();
      case 1 -> Layout.DATA + random.nextInt(16);
      case 2 -> Executable.addressOf(random.nextInt(LENGTH));
      default -> random.nextInt(12);
    };
  }

  /**
   * Pure noise faults at once, so most of these words are bent into instructions that might run.
   */
  private static int[] noise(Random random, int purity) {
    int[] code = random.ints(LENGTH * Encoding.WORDS).toArray();
    List<SystemCall> calls = SystemCalls.STANDARD.all();
    for (int at = 0; at < code.length; at += Encoding.WORDS) {
      if (random.nextInt(100) >= purity) {
        Opcode opcode =
            random.nextInt(4) == 0
                ? Opcode.SYS
                : Opcode.values()[random.nextInt(Opcode.values().length)];
        int immediate =
            opcode == Opcode.SYS
                ? calls.get(random.nextInt(calls.size())).number()
                : likelyValue(random);
        int address =
            opcode.form().has(Operand.TARGET)
                ? Executable.addressOf(random.nextInt(LENGTH))
                : Layout.DATA + random.nextInt(16);
        int ra = random.nextInt(4) == 0 ? random.nextInt(Registers.COUNT) : Registers.ZERO;
        new Instruction(opcode, 6 + random.nextInt(7), ra, Registers.ZERO, immediate, address, 0, 0)
            .encode(code, at);
      }
    }
    return code;
  }

  @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF)
  void noiseFaultsOnlyItsOwnProcess(
      @ForAll long seed, @ForAll boolean pure, @ForAll boolean watched) {
    Random random = new Random(seed);
    Settings settings = Settings.of(Monkey.settings(random));
    Kernel kernel = new Kernel(settings, new SeededChooser(seed));
    if (watched) {
      kernel.events().listen(Level.INSTRUCTION, new Recorder());
    }
    int[] read = new int[Encoding.WORDS];
    new Instruction(
            Opcode.SYS, 0, Registers.ZERO, Registers.ZERO, ConsoleCalls.READ.number(), 0, 0, 0)
        .encode(read, 0);
    Job bystander =
        kernel.launch(
            Image.of(
                program(
                    read, List.of(), List.of(new DeclaredThread("calm", Layout.CODE, 0, false))),
                settings));
    int[] code = noise(random, pure ? 100 : 3);
    for (int job = 0; job < 6; job++) {
      List<DeclaredThread> threads = new ArrayList<>();
      for (int count = 1 + random.nextInt(3); count > 0; count--) {
        threads.add(
            new DeclaredThread("t", Executable.addressOf(random.nextInt(LENGTH)), count, false));
      }
      if (kernel.processes().count() < Limits.PROCESSES) {
        kernel.launch(Image.of(program(code, OBJECTS, threads), settings));
      }
      kernel.run(random.nextInt(200));
      Invariants.check(kernel);
    }
    assertThat(bystander.threads()).hasSize(1);
    Invariants.checkNothingLeaks(kernel);
  }

  @Test
  void theLoaderRefusesObjectsThatMakeNoSense() {
    Kernel kernel = new Kernel(Settings.DEFAULTS, new SeededChooser(1));
    for (DeclaredObject.Kind kind :
        List.of(DeclaredObject.Kind.SEMAPHORE, DeclaredObject.Kind.CONDITION)) {
      Executable bad = program(new int[0], List.of(new DeclaredObject(kind, "odd", -1)), List.of());
      assertThatThrownBy(() -> kernel.launch(Image.of(bad, Settings.DEFAULTS)))
          .isInstanceOf(LaunchException.class)
          .hasMessageContaining("odd: ");
    }
    Invariants.checkNothingLeaks(kernel);
  }
}
