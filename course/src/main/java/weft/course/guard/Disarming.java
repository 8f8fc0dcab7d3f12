package weft.course.guard;

import java.util.List;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.syscall.MarkerCalls;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.ThreadCalls;
import weft.runtime.rule.RuleCalls;

/**
 * Takes out of a submission what would speak to the checker: its markers, its {@code set_daemon}
 * and its options. A student may leave them in from testing, and they then do nothing.
 */
public final class Disarming {
  private static final List<SystemCall> MUTED =
      List.of(
          MarkerCalls.WANT,
          MarkerCalls.ENTER,
          MarkerCalls.LEAVE,
          MarkerCalls.REST,
          MarkerCalls.POSSIBLE,
          ThreadCalls.SET_DAEMON,
          RuleCalls.ENTER_PLACE,
          RuleCalls.LEAVE_PLACE,
          RuleCalls.INVARIANT);

  private Disarming() {}

  /** Returns the program without them, from its n-th file on. */
  public static Executable of(Executable program, int firstFile) {
    int[] code = program.code().clone();
    for (int index = 0; index < program.instructionCount(); index++) {
      Instruction instruction = program.instructionAt(Executable.addressOf(index));
      if (program.debug().fileOf()[index] >= firstFile
          && instruction != null
          && instruction.opcode() == Opcode.SYS
          && MUTED.stream().anyMatch(call -> call.number() == instruction.immediate())) {
        new Instruction(Opcode.NOP, 0, 0, 0, 0, 0, 0, 0).encode(code, index * Encoding.WORDS);
      }
    }
    return new Executable(
        program.name(),
        code,
        program.constants(),
        program.data(),
        program.objects(),
        program.threads(),
        Settings.DEFAULTS,
        /* privileged= */ true,
        /* racesAreErrors= */ false,
        program.debug(),
        program.addedCalls(),
        program.zones());
  }
}
