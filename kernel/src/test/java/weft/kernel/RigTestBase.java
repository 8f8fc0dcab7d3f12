package weft.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import weft.kernel.fault.Problem;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.syscall.ErrorCode;
import weft.kernel.syscall.ProcessCalls;

/** Boots a rig with threads a to d, and ends each test with a check for lost state and leaks. */
public abstract class RigTestBase {
  protected Rig rig;
  protected RigThread a;
  protected RigThread b;
  protected RigThread c;
  protected RigThread d;

  @BeforeEach
  final void bootWithDefaults() {
    boot("");
  }

  /** Starts again, with these settings. */
  protected final void boot(String settings) {
    rig = Rig.boot(settings);
    a = rig.thread("a");
    b = rig.thread("b");
    c = rig.thread("c");
    d = rig.thread("d");
  }

  @AfterEach
  final void nothingIsLostOrLeaked() {
    Invariants.check(rig.kernel());
    assertThat(rig.unsavedFields()).isEmpty();
    Invariants.checkNothingLeaks(rig.kernel());
  }

  /** Forks, and returns the child's thread. */
  protected final RigThread fork(RigThread parent) {
    assertThat(parent.call(ProcessCalls.FORK).value()).isPositive();
    return rig.newest();
  }

  protected static void returns(Outcome outcome) {
    assertThat(outcome.kind()).as("%s", outcome).isEqualTo(Outcome.Kind.RETURNED);
  }

  protected static void returns(Outcome outcome, int result) {
    assertThat(outcome.value()).isEqualTo(result);
  }

  protected static void returns(Outcome outcome, ErrorCode error) {
    returns(outcome, error.code());
  }

  protected static void blocks(Outcome outcome) {
    assertThat(outcome.kind()).as("%s", outcome).isEqualTo(Outcome.Kind.BLOCKED);
  }

  protected static void fails(Outcome outcome, Problem problem) {
    assertThat(outcome.problem()).isEqualTo(problem);
  }

  protected static void fails(Outcome outcome, Problem problem, String words) {
    fails(outcome, problem);
    assertThat(outcome.failure().message()).contains(words);
  }
}
