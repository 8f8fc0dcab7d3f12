package weft.checker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import weft.cpu.state.Archive;
import weft.kernel.Blueprint;
import weft.kernel.Kernel;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.ObjectType;
import weft.kernel.syscall.Role;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;
import weft.userland.Toolchain;
import weft.userland.asm.Assembler;
import weft.userland.source.Source;

/**
 * A system call and a kernel object that a student adds are checked with no change to the checker.
 */
class AddedCallTest {
  /** Hands out tickets 0, 1, 2, 0, ... */
  private static final class Dispenser extends KernelObject {
    static final ObjectType<Dispenser> TYPE = new ObjectType<>("dispenser", Dispenser::new);
    int next;

    Dispenser(Kernel kernel, int index) {
      super(kernel, index);
    }

    @Override
    public ObjectType<?> type() {
      return TYPE;
    }

    @Override
    public String describe() {
      return "next " + next;
    }

    @Override
    protected void transferFields(Archive archive) {
      next = archive.word(next);
    }
  }

  private static List<List<Integer>> outcomes(Role role) {
    SystemCalls table =
        SystemCalls.STANDARD.with(
            List.of(
                SystemCall.of(
                    900,
                    "dispenser -> handle",
                    role,
                    "make one",
                    call ->
                        call.returns(
                            call.process()
                                .handles()
                                .open(Dispenser.TYPE.make(call.kernel(), "d")))),
                SystemCall.of(
                    901,
                    "ticket dispenser -> number",
                    role,
                    "take a ticket",
                    call -> call.returns(call.object(0, Dispenser.class).next++ % 3))));
    String source =
        """
        .word mine
        main: sys dispenser
              mov r1, a0
              sys spawn, other, r1, 0
              sys spawn, other, r1, 0
              sys ticket, r1
              st [mine], a0
              exit
        other: sys ticket, r0
              exit
        """;
    Executable program = Assembler.assemble(Source.of("tickets.asm", source), Map.of(), table);
    Subject subject =
        new Subject(
            Image.of(program, Settings.DEFAULTS), table, name -> Optional.empty(), new byte[0]);
    return Checks.check(subject, Request.EVERYTHING.withOutcomes(List.of("mine")))
        .outcomes()
        .stream()
        .map(Checks::numbers)
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"GENERAL", "SHARED"})
  void everyOrderOfTheNewCallIsTried(Role role) {
    assertThat(outcomes(role)).containsExactly(List.of(0), List.of(1), List.of(2));
  }

  @Test
  void theCLibrarysObjectsAreNotTakenForAddedOnes() {
    Blueprint blueprint =
        Blueprint.of(
            SystemCalls.STANDARD.with(List.of(SystemCall.of(900, "nothing", "", call -> {}))));
    String source =
        """
        #include <sys/sem.h>
        int main(void) {
          semctl(semget(IPC_PRIVATE, 1, IPC_CREAT), 0, SETVAL, 1);
          nothing();
        }
        """;
    Executable program =
        Toolchain.build(Source.of("set.c", source), Map.of(), warning -> {}, blueprint);
    Report report =
        Checks.check(
            Subject.of(Image.of(program, Settings.DEFAULTS), blueprint), Request.EVERYTHING);
    assertThat(report.verdict()).isEqualTo(Report.Verdict.HOLDS);
  }
}
