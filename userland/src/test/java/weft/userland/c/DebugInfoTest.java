package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import weft.cpu.chance.SeededChooser;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.event.Detail;
import weft.kernel.event.Level;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.kernel.exe.Image;
import weft.kernel.exe.Variable;
import weft.kernel.process.UserThread;
import weft.kernel.run.Runner;

class DebugInfoTest {
  @Test
  void theRecordedDepthIsTheRealOneAtEveryInstructionThatRuns() throws Exception {
    List<CProgram> programs = new ArrayList<>();
    CProgram.samples("sequential").forEach(file -> programs.add(CProgram.read(file)));
    for (int seed = 0; seed < 2; seed++) {
      programs.add(CProgram.of(new RandomProgram(seed).text()));
    }
    for (CProgram program : programs) {
      Executable stored = ExecutableFormat.read(ExecutableFormat.write(program.executable()));
      assertThat(depthErrors(stored)).as(program.source().name()).containsOnly(0);
    }
  }

  /** Runs a program, and returns how far each depth is from what the calls and returns show. */
  private static Set<Integer> depthErrors(Executable program) {
    Image image = Image.of(program, Settings.DEFAULTS);
    Kernel kernel = new Kernel(image.settings(), new SeededChooser(1));
    IdentityHashMap<UserThread, Deque<Integer>> basesByThread = new IdentityHashMap<>();
    Set<Integer> errors = new TreeSet<>();
    kernel
        .events()
        .listen(
            Level.INSTRUCTION,
            event -> {
              // A forked process starts in the middle of a function, so only the first is followed.
              if (event.detail() instanceof Detail.Executed executed && event.thread().pid() == 1) {
                UserThread thread = kernel.threads().get(event.thread().slot());
                int sp = thread.context().registers()[Registers.SP];
                Deque<Integer> bases =
                    basesByThread.computeIfAbsent(thread, any -> new ArrayDeque<>());
                if (bases.isEmpty()) {
                  bases.push(sp);
                }
                errors.add(
                    bases.element()
                        - sp
                        - program.debug().depthOf()[program.indexOf(executed.pc())]);
                Instruction instruction = program.instructionAt(executed.pc());
                if (instruction.form() == Form.CALL || instruction.form() == Form.CALL_REGISTER) {
                  bases.push(sp - 1);
                } else if (instruction.opcode() == Opcode.RET) {
                  bases.pop();
                }
              }
            });
    kernel.keyboard().close();
    new Runner(kernel.launch(image)).run(15_000);
    return errors;
  }

  @Test
  void unusedGlobalsAreKeptIfTheyArePlainDataAndChangeNoCode() {
    String rest = "int used; int main() { puts(\"hi\"); return used; }";
    Executable program =
        CProgram.of(
                """
                int spare = 7, row[] = {1, 2};
                long long wide = -1;
                char word[] = "ab", *text = "cd", huge[4000000];
                double real = 1.5;
                const int N = 3;
                semaphore idle = 1;
                extern int elsewhere[];
                int helper() { static int calls; return rand(); }
                int (*pointer)() = helper;
                """
                    + rest)
            .executable();
    assertThat(program.debug().variables())
        .extracting(Variable::name)
        .containsExactly("used", "spare", "row", "wide", "word", "real");
    assertThat(program.code()).isEqualTo(CProgram.of(rest).executable().code());
    assertThat(program.objects()).isEmpty();
  }
}
