package weft.course.grade;

import java.util.Map;
import weft.course.exercise.Prototype;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.memory.Layout;
import weft.kernel.exe.Executable;
import weft.userland.asm.Assembler;
import weft.userland.source.Source;

/**
 * Leads a C driver's calls into routines of assembly. C passes arguments on the stack, and a
 * student gets them in r0, r1 and so on. Both give a result in r0, and may change every register.
 */
final class Entries {
  private Entries() {}

  /**
   * Returns the program in which each of the empty functions goes on at the address of its routine.
   */
  static Executable add(Executable program, Map<Prototype, Integer> routines) {
    StringBuilder text = new StringBuilder();
    for (Prototype function : routines.keySet()) {
      for (int index = 0; index < function.parameters().size(); index++) {
        text.append("ld r" + index + ", [sp + " + (index + 1) + "]\n");
      }
      text.append("nop ; becomes the jump to " + function.name() + "\n");
    }
    Executable whole =
        Assembler.append(
            program, Source.of(Builder.ADDED_FOLDER + "entries.asm", text.toString()), Map.of());
    int next = program.instructionCount();
    for (Map.Entry<Prototype, Integer> routine : routines.entrySet()) {
      int entry = Executable.addressOf(next);
      // A function that this check's driver never calls was left out.
      program.debug().labels().stream()
          .filter(label -> label.name().equals(Builder.ADDED + routine.getKey().name()))
          .findFirst()
          .ifPresent(empty -> putJump(whole, empty.address(), entry));
      next += routine.getKey().parameters().size();
      putJump(whole, Executable.addressOf(next++), routine.getValue());
    }
    return whole;
  }

  private static void putJump(Executable fresh, int from, int to) {
    if (fresh.indexOf(from) >= 0) {
      new Instruction(Opcode.JMP, 0, 0, 0, 0, to, 0, 0).encode(fresh.code(), from - Layout.CODE);
    }
  }
}
