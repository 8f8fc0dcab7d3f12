package weft.userland.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.userland.asm.Programs.assemble;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.exe.DeclaredThread;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.userland.Bundled;
import weft.userland.Toolchain;
import weft.userland.source.Source;

class DisassemblerTest {
  static String assertRoundTrip(Executable program) {
    String text = Disassembler.disassemble(program);
    Executable again = Assembler.assemble(Source.of("again.asm", text), Map.of());
    assertThat(again.code()).as(text).isEqualTo(program.code());
    assertThat(again.constants()).as(text).isEqualTo(program.constants());
    assertThat(again.data()).as(text).isEqualTo(program.data());
    assertThat(again.objects()).isEqualTo(program.objects());
    assertThat(again.threads())
        .extracting(DeclaredThread::entry)
        .isEqualTo(program.threads().stream().map(DeclaredThread::entry).toList());
    assertThat(again.options()).isEqualTo(program.options());
    return text;
  }

  @Test
  void theListingSpeaksInTheProgramsNames() {
    Executable program = assemble(Programs.EVERYTHING);
    String text = assertRoundTrip(program);
    assertThat(text)
        .contains(
            ".word table[3] = worker, counter, -1",
            ".sem fork[3] = 1, 0, 2",
            ".thread worker, 3",
            "faa r2, [table + r0], 9",
            "mov a0, guard",
            "; test.asm:21  worker: lock guard");
    assertThat(ExecutableFormat.fingerprint(assemble(text)))
        .isEqualTo(ExecutableFormat.fingerprint(program));
  }

  @Test
  void everyBundledProgramSurvivesDisassemblyAndTheFileFormat() {
    for (String name : Bundled.names()) {
      Executable program = Toolchain.library().find(name).orElseThrow();
      assertRoundTrip(ExecutableFormat.read(ExecutableFormat.write(program)));
    }
  }

  @Property(seed = "1", tries = 100)
  void whatCanBeWrittenComesBackAsInstructions(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(".word w | .word a[9] | .string s = \"hi\" | main:\n");
    for (Opcode opcode : Opcode.values()) {
      StringJoiner line = new StringJoiner(", ", opcode.mnemonic() + " ", "\n");
      opcode.form().operands().forEach(operand -> line.add(written(operand, random)));
      text.append(line);
    }
    assertThat(assertRoundTrip(assemble(text + "end:"))).doesNotContain(".raw");
  }

  @Property(seed = "2", tries = 100)
  void anyWordsComeBack(@ForAll long seed) {
    Random random = new Random(seed);
    int[] likely = {
      0,
      0,
      0,
      0,
      1,
      9,
      -1,
      Integer.MIN_VALUE,
      Layout.CODE,
      Layout.CONSTANTS,
      Layout.DATA,
      Layout.DATA + 3
    };
    StringBuilder text = new StringBuilder(".word a[9] | .string s = \"\" | .mutex m | main:\n");
    for (int index = 0; index < 200; index++) {
      int head =
          Encoding.head(
              random.nextInt(90),
              random.nextBoolean() ? 0 : random.nextInt(16),
              field(random),
              field(random),
              random.nextInt(4) / 3);
      text.append(".raw ").append(head);
      random.ints(3, 0, likely.length).forEach(pick -> text.append(", ").append(likely[pick]));
      text.append('\n');
    }
    assertRoundTrip(assemble(text.toString()));
  }

  @Property(seed = "3", tries = 200)
  void anyStringComesBack(@ForAll @Size(max = 20) byte[] bytes, @ForAll String unicode) {
    HexFormat escapes = HexFormat.of().withPrefix("\\x");
    assertRoundTrip(
        assemble(
            ".string a = \""
                + escapes.formatHex(bytes)
                + "\" | .string b = \""
                + escapes.formatHex(unicode.getBytes(StandardCharsets.UTF_8))
                + "\" | main:"));
  }

  private static int field(Random random) {
    return random.nextBoolean() ? Registers.ZERO : random.nextInt(16);
  }

  private static String written(Operand operand, Random random) {
    String register = Registers.NAMES.get(random.nextInt(Registers.FP));
    String number = Integer.toString(random.nextInt() >> random.nextInt(32));
    List<String> ways =
        switch (operand) {
          case RESULT, UPDATED, SOURCE, SECOND -> List.of(register);
          case FUNCTION -> List.of("add", "sqrt", "from_int");
          case VALUE -> List.of(register, number, "a + 2", "s", "end");
          case MEMORY ->
              List.of(
                  "[w]",
                  "[a + 8]",
                  "[a + " + register + " - 3]",
                  "[" + register + " + " + number + "]",
                  "[s + " + register + "]");
          case TARGET -> List.of("main", "end", "main + 8", number);
          case SERVICE -> List.of("p", "print", "777");
        };
    return ways.get(random.nextInt(ways.size()));
  }
}
