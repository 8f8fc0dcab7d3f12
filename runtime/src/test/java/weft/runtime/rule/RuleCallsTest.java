package weft.runtime.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.kernel.rig.Rig.REGION;
import static weft.kernel.sync.Region.EXCLUSIVE;
import static weft.runtime.rule.Places.EVERY_KEY;
import static weft.runtime.rule.Places.NO_VALUE;
import static weft.runtime.rule.RuleCalls.ENTER_PLACE;
import static weft.runtime.rule.RuleCalls.INVARIANT;
import static weft.runtime.rule.RuleCalls.LEAVE_PLACE;
import static weft.runtime.rule.RuleCalls.PEEK;
import static weft.runtime.rule.RuleCalls.SAYS;

import org.junit.jupiter.api.Test;
import weft.cpu.isa.Registers;
import weft.kernel.RigTestBase;
import weft.kernel.fault.Problem;
import weft.kernel.rig.Rig;
import weft.kernel.syscall.ThreadCalls;

class RuleCallsTest extends RigTestBase {
  @Test
  void theCallsNeedNotComeInPairs() {
    returns(a.call(LEAVE_PLACE, REGION));
    returns(a.call(ENTER_PLACE, REGION, EXCLUSIVE, EVERY_KEY));
    returns(a.call(ENTER_PLACE, REGION, EXCLUSIVE, EVERY_KEY));
    assertThat(a.thread().inside().contains(REGION)).isTrue();
    returns(a.call(LEAVE_PLACE, REGION));
    returns(b.call(ENTER_PLACE, REGION, EXCLUSIVE, EVERY_KEY));
  }

  @Test
  void threadsClashOnlyOnTheSameKey() {
    a.call(ENTER_PLACE, REGION, EXCLUSIVE, 0);
    a.call(ENTER_PLACE, REGION, EXCLUSIVE, 1);
    returns(b.call(ENTER_PLACE, REGION, EXCLUSIVE, 2));
    assertThat(Places.around(rig.kernel(), a.thread(), REGION).threadsHere()).isEqualTo(2);
    assertThat(rig.unsavedFields()).isEmpty();
    fails(
        b.call(ENTER_PLACE, REGION, EXCLUSIVE, 1),
        Problem.BROKEN_REGION,
        "b enters region while a is inside, both on 1; a thread in an --exclusive place must be alone");
  }

  @Test
  void aThreadThatEndsGivesUpAllItsKeys() {
    a.call(ENTER_PLACE, REGION, EXCLUSIVE, 0);
    a.call(ENTER_PLACE, REGION, EXCLUSIVE, 1);
    a.call(ThreadCalls.EXIT);
    returns(b.call(ENTER_PLACE, REGION, EXCLUSIVE, EVERY_KEY));
  }

  @Test
  void groupsWithNoValueAreNotTakenToBeEqual() {
    a.call(ENTER_PLACE, REGION, NO_VALUE, EVERY_KEY);
    fails(b.call(ENTER_PLACE, REGION, NO_VALUE, EVERY_KEY), Problem.BROKEN_REGION);
  }

  @Test
  void aPeekDoesNotFault() {
    returns(a.call(PEEK, 0));
    assertThat(a.thread().context().registers()[Registers.A1]).isEqualTo(1);
    returns(a.call(PEEK, Rig.word(0)));
    assertThat(a.thread().context().registers()[Registers.A1]).isZero();
  }

  @Test
  void saysFillsInStringsButNoNumbersAndDoesNotFault() {
    int format = text(0, "%d is %s");
    a.push(0, 0, 7, text(10, "in"));
    returns(a.call(SAYS, format, 2, text(14, "d is in")), 1);
    returns(a.call(SAYS, format, 2, text(14, "7 is")), 0);
    returns(a.call(SAYS, format, 1, text(14, "is")), 0);
    returns(a.call(SAYS, 0, -1, text(14, "is")), 0);
  }

  private int text(int first, String text) {
    return a.storeText(Rig.word(first), text);
  }

  @Test
  void anInvariantMustBeThere() {
    fails(a.call(INVARIANT, Rig.word(0)), Problem.BAD_ARGUMENT);
  }
}
