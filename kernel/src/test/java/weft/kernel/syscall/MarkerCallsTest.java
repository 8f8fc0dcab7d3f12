package weft.kernel.syscall;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.rig.Rig.OTHER_REGION;
import static weft.kernel.rig.Rig.REGION;
import static weft.kernel.sync.Region.EXCLUSIVE;
import static weft.kernel.syscall.MarkerCalls.ENTER;
import static weft.kernel.syscall.MarkerCalls.FAIL;
import static weft.kernel.syscall.MarkerCalls.LEAVE;
import static weft.kernel.syscall.MarkerCalls.REST;
import static weft.kernel.syscall.MarkerCalls.WANT;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.cpu.chance.Choice;
import weft.kernel.RigTestBase;
import weft.kernel.fault.Problem;
import weft.kernel.process.ProcessManager;
import weft.kernel.process.UserProcess;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.Rig;

class MarkerCallsTest extends RigTestBase {
  @ParameterizedTest
  @CsvSource({"1, 2", "1, " + EXCLUSIVE, EXCLUSIVE + ", 1", EXCLUSIVE + ", " + EXCLUSIVE})
  void threadsThatMayNotShareBreakTheRegion(int first, int second) {
    UserProcess process = a.process();
    returns(a.call(ENTER, REGION, first));
    returns(b.call(ENTER, OTHER_REGION, second));
    fails(
        b.call(ENTER, REGION, second), Problem.BROKEN_REGION, "b enters region while a is inside");
    assertThat(process.status()).isEqualTo(ProcessManager.STATUS_VIOLATION);
  }

  @Test
  void oneGroupSharesAndLeavingOrExitingMakesRoom() {
    a.call(ENTER, REGION, 1);
    returns(b.call(ENTER, REGION, 1));
    returns(a.call(LEAVE, REGION));
    b.call(ThreadCalls.EXIT);
    returns(c.call(ENTER, REGION, EXCLUSIVE));
  }

  @Test
  void aBrokenRegionCanBeOnlyReported() {
    rig.kernel().setStopsAtBrokenRegion(false);
    a.call(ENTER, REGION, EXCLUSIVE);
    fails(b.call(ENTER, REGION, EXCLUSIVE), Problem.BROKEN_REGION);
    returns(b.call(LEAVE, REGION));
  }

  @Test
  void aThreadWantsARegionUntilItEnters() {
    returns(a.call(WANT, REGION, 3));
    assertThat(a.thread().wanted().groupFor(REGION)).isEqualTo(3);
    a.call(ENTER, REGION, 3);
    assertThat(a.thread().wanted().contains(REGION)).isFalse();
  }

  @Test
  void misplacedMarkersAreFaults() {
    fails(fork(a).call(LEAVE, REGION), Problem.BAD_MARKER);
    a.call(ENTER, REGION, 1);
    fails(a.call(ENTER, REGION, 1), Problem.BAD_MARKER);
  }

  @Test
  void restEndsTheThreadAfterItsRounds() {
    boot("rounds 2");
    returns(a.call(REST));
    assertThat(a.call(REST).kind()).isEqualTo(Outcome.Kind.ENDED);
    boot("rounds 0");
    for (int round = 0; round < 10; round++) {
      returns(a.call(REST));
    }
    rig.willChoose(Choice.REST, 1);
    assertThat(a.call(REST).kind()).isEqualTo(Outcome.Kind.ENDED);
  }

  @Test
  void aRunGoesPastPossibleWhateverItsTruth() {
    returns(a.call(MarkerCalls.POSSIBLE, 0));
    returns(a.call(MarkerCalls.POSSIBLE, 1));
  }

  @Test
  void aFailedAssertionShowsItsNumbers() {
    fails(a.call(FAIL, a.storeText(Rig.word(0), "%d > %d"), 5, 4), Problem.ASSERTION, "5 > 4");
  }

  @Test
  void noMarkerIsAFence() {
    boot("memory tso");
    a.thread().context().storeBuffer().add(Rig.word(0), 1);
    List.of(WANT, ENTER, LEAVE, REST).forEach(marker -> returns(a.call(marker, REGION)));
    assertThat(b.load(Rig.word(0))).isZero();
    a.call(ObjectCalls.MUTEX_CREATE);
    assertThat(b.load(Rig.word(0))).isEqualTo(1);
  }
}
