package weft.userland.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.Executable;
import weft.userland.asm.Assembler;
import weft.userland.source.Source;

/** The shapes of code on which the checker's speed and soundness rest. */
class ConventionsTest {
  static List<Path> programs() throws IOException, URISyntaxException {
    List<Path> programs = new ArrayList<>(CProgram.samples("sequential"));
    programs.addAll(CProgram.samples("concurrent"));
    return programs;
  }

  @ParameterizedTest
  @MethodSource("programs")
  void spIsOnlyABaseForLocalsAndIsRaisedOnlyByConstants(Path file) {
    Executable program = CProgram.read(file).executable();
    for (int index = 0; index < program.instructionCount(); index++) {
      Instruction instruction = program.instructionAt(Executable.addressOf(index));
      assertThat(instruction.rx()).isNotEqualTo(Registers.SP);
      if (instruction.rd() == Registers.SP) {
        assertThat(instruction)
            .isEqualTo(
                new Instruction(
                    Opcode.ADD,
                    Registers.SP,
                    Registers.SP,
                    Registers.ZERO,
                    Math.abs(instruction.immediate()),
                    0,
                    0,
                    0));
      } else if (instruction.ra() == Registers.SP) {
        assertThat(instruction.opcode()).isIn(Opcode.LD, Opcode.ST);
        assertThat(instruction.address() + instruction.bias()).isNotNegative();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void theAssemblyTextIsTheSameProgram(Path file) {
    CProgram program = CProgram.read(file);
    Executable assembled = Assembler.assemble(Source.of("out.asm", program.assembly()), Map.of());
    assertThat(assembled.code()).isEqualTo(program.executable().code());
    assertThat(assembled.options()).isEqualTo(program.executable().options());
  }

  @Test
  void anIncrementIsVisiblyLoadAddStore() {
    assertThat(CProgram.of("int counter;\nint main() {\n  counter++;\n}").assembly())
        .contains(
            "; 3: counter++;\n    ld    r0, [counter]\n    add   r0, r0, 1\n    st    [counter], r0\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          printf("%s %d\\n", "a", g);                      | print
          cout << "a" << g << 'c' << endl;                 | print
          puts("a");                                       | print
          g = printf("a");                                 | printf
          printf("%s", text);                              | printf
          g = rand() % 16;                                 | choose
          g = rand() & 1;                                  | choose
          g = rand() % 17;                                 | random
          g = random(g);                                   | choose random
          sleep(rand() % 3 + 1);                           | random sleep
          int t = rand() % 3; printf("%d", t); usleep(t);  | random print sleep
          nap(rand() % 3);                                 | random sleep
          int t = rand() % 3; sleep(t); if (t) g++;        | choose sleep
          int t = rand() % 3; sleep(6 / t);                | choose sleep
          int t; sleep(g = t = rand() % 3);                | choose sleep
          srand(time(NULL));                               | ''
          time_t t; time(&t);                              | time
          int v; sem_getvalue(&s, &v);                     | sem_value
          int status; wait(&status);                       | wait_process
          wait();                                          | wait_process
          bool key = true; Swap(&g, &key);                 | ''
          int x; keep(&x);                                 | alloc
          pthread_t t; void *r; pthread_create(&t, 0, keep, 0); pthread_join(t, &r); | thread_create thread_ticket ticket_thread thread_join thread_exit
          """)
  void aStatementMakesJustTheseSystemCalls(String statement, String calls) {
    String others =
        "int g; char *text; sem_t s; void nap(int n) { sleep(n); } void keep(int *p) {} void unused() { fork(); }\n";
    Stream<String> made =
        CProgram.of(others + "int main() { " + statement + " }")
            .assembly()
            .lines()
            .filter(line -> line.startsWith("    sys "))
            .map(line -> line.substring("    sys ".length()).strip().replaceAll(",.*", ""))
            .filter(call -> !List.of("exit_process", "flush", "getppid").contains(call));
    assertThat(made.collect(Collectors.joining(" "))).isEqualTo(calls);
  }

  @Test
  void scanfIntoAPlainLocalNeedsNoBlock() {
    CProgram program = CProgram.of("int main() { int x; scanf(\"%d\", &x); printf(\"%d\", x); }");
    assertThat(program.output()).isEqualTo("12");
    assertThat(program.executable().debug().blocks()).isEmpty();
  }

  @Test
  void aSemaphoreThatNothingChangesIsNotInMemory() {
    CProgram program = CProgram.of("semaphore s[2] = {1, 2}; int main() { P(s[1]); V(&s[0]); }");
    assertThat(program.executable().data()).isEmpty();
    assertThat(program.executable().objects())
        .extracting(DeclaredObject::name)
        .containsExactly("s[0]", "s[1]");
  }
}
