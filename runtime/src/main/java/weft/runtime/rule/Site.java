package weft.runtime.rule;

import java.util.ArrayList;
import java.util.List;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Opcode;
import weft.kernel.exe.Executable;
import weft.kernel.syscall.SystemCall;

/**
 * A system call in the code, with the constant that the instruction before it moves into a0.
 *
 * @param index that of the {@code sys} instruction
 */
record Site(int index, int argument) {
  static List<Site> allOf(Executable program, SystemCall call) {
    List<Site> sites = new ArrayList<>();
    int[] code = program.code();
    for (int index = 1; index < program.instructionCount(); index++) {
      int at = index * Encoding.WORDS;
      if (Encoding.code(code[at]) == Opcode.SYS.code()
          && code[at + Encoding.IMMEDIATE] == call.number()) {
        sites.add(new Site(index, code[at - Encoding.WORDS + Encoding.IMMEDIATE]));
      }
    }
    return sites;
  }
}
