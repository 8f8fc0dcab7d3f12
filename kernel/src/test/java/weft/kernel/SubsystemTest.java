package weft.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import weft.kernel.config.Settings;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Image;
import weft.kernel.rig.Rig;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;

/** This module's tests run with no subsystem on the class path. */
class SubsystemTest {
  private static Image programThatCalls(int number) {
    Executable program =
        Rig.boot("", SystemCall.of(number, "other", "", call -> {}))
            .thread("main")
            .process()
            .image()
            .executable();
    return new Image(program, Settings.DEFAULTS, List.of());
  }

  @Test
  void theKernelLeavesItsNumbersFree() {
    assertThat(SystemCalls.STANDARD.all()).noneMatch(call -> Subsystem.owns(call.number()));
  }

  @Test
  void aProgramThatNeedsItIsRefusedBeforeItStarts() {
    Kernel kernel = Rig.boot("").kernel();
    assertThatThrownBy(() -> kernel.launch(programThatCalls(200)))
        .isInstanceOf(LaunchException.class)
        .hasMessageContainingAll("cannot start main", "call 200", "module runtime", "class path");
    assertThat(kernel.processes().peekAll()).isEmpty();
  }

  @Test
  void anyOtherUnknownCallFaultsOnlyIfItIsMade() {
    assertThat(Rig.boot("").kernel().launch(programThatCalls(300)).threads()).hasSize(1);
  }
}
