package weft.userland.asm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import weft.kernel.exe.BadExecutableException;
import weft.kernel.exe.Executable;
import weft.kernel.exe.ExecutableFormat;
import weft.userland.source.BuildException;

/** Damaged input is refused with a message, or else it loads, runs and can be reported on. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 800);
  private static final int HEADER = 20;
  private static final List<String> PIECES =
      List.of(
          "",
          "[",
          "]",
          "(",
          ",",
          ":",
          "=",
          "\"",
          "'",
          "\\",
          "\n",
          "-",
          "/ 0",
          "+ r1",
          "a0",
          "sp",
          "N",
          "fork",
          "worker",
          "0",
          "0x7FFFFFFF",
          "-2147483648",
          ".",
          "“",
          "😀",
          "\ud83d",
          "\033",
          " * ");

  @Test
  void mutatedSource() {
    Random random = new Random(1);
    int accepted = 0;
    for (int round = 0; round < ROUNDS; round++) {
      StringBuilder text = new StringBuilder(Programs.EVERYTHING);
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
      }
      Executable program;
      try {
        program = Programs.assemble(text.toString());
      } catch (BuildException refused) {
        assertThat(refused.getMessage()).startsWith("test.asm").doesNotContain("\033");
        continue;
      }
      DisassemblerTest.assertRoundTrip(program);
      Programs.run(ExecutableFormat.read(ExecutableFormat.write(program)), 500);
      accepted++;
    }
    assertThat(accepted).isBetween(ROUNDS / 50, ROUNDS / 2);
  }

  @Test
  void mutatedExecutable() {
    Random random = new Random(2);
    byte[] original = ExecutableFormat.write(Programs.assemble(Programs.EVERYTHING));
    int[] extremes = {0, 1, -1, 4, Integer.MAX_VALUE, Integer.MIN_VALUE};
    int accepted = 0;
    for (int round = 0; round < ROUNDS; round++) {
      ByteBuffer bytes = ByteBuffer.wrap(original.clone());
      int at = HEADER + random.nextInt(original.length - HEADER - Integer.BYTES);
      if (random.nextBoolean()) {
        bytes.put(at, (byte) random.nextInt());
      } else {
        bytes.putInt(at, extremes[random.nextInt(extremes.length)]);
      }
      CRC32 checksum = new CRC32();
      checksum.update(bytes.slice(HEADER, original.length - HEADER));
      bytes.putInt(HEADER - Integer.BYTES, (int) checksum.getValue());
      Executable program;
      try {
        program = ExecutableFormat.read(bytes.array());
      } catch (BadExecutableException refused) {
        assertThat(refused.getMessage()).startsWith("the executable");
        continue;
      }
      assertThat(Disassembler.disassemble(program)).doesNotContain("\033");
      Programs.run(program, 500);
      accepted++;
    }
    assertThat(accepted).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
  }
}
