package weft.kernel.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import weft.kernel.Invariants;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;

class RandomCallsTest {
  private static final int ACTS = 300;

  @Property(seed = "1", tries = 150, shrinking = ShrinkingMode.OFF)
  void everyThreadIsInOnePlaceAndNothingLeaks(@ForAll long seed, @ForAll boolean wild) {
    Monkey monkey = new Monkey(seed, wild ? 2 : 50);
    for (int act = 1; act <= ACTS; act++) {
      monkey.act(
          (thread, call, arguments, make) -> faultsOnlyItsOwnProcess(monkey.rig, thread, make));
      Invariants.check(monkey.rig.kernel());
      if (act % 100 == 0) {
        assertThat(monkey.rig.unsavedFields()).isEmpty();
      }
    }
    Invariants.checkNothingLeaks(monkey.rig.kernel());
  }

  private static void faultsOnlyItsOwnProcess(Rig rig, RigThread caller, Supplier<Outcome> make) {
    List<RigThread> others = new ArrayList<>(rig.threads());
    others.removeIf(thread -> thread.thread().pid() == caller.thread().pid());
    if (make.get().kind() == Outcome.Kind.FAILED) {
      assertThat(rig.threads()).isEqualTo(others);
    }
  }

  @Property(seed = "2", tries = 60, shrinking = ShrinkingMode.OFF)
  void everyCallKeepsItsPromisesToTheChecker(@ForAll long seed) {
    Monkey monkey = new Monkey(seed, 20);
    for (int act = 0; act < ACTS; act++) {
      monkey.act(
          (thread, call, arguments, make) ->
              new Promises(monkey.rig.kernel(), thread, call, arguments).check(make));
    }
  }

  /** The properties above mean little unless the monkey gets deep into the calls. */
  @Test
  void theMonkeyGetsEveryWaitingCallToBlock() {
    Set<String> blocked = new TreeSet<>();
    for (long seed = 0; seed < 150; seed++) {
      Monkey monkey = new Monkey(seed, 50);
      for (int act = 0; act < ACTS; act++) {
        monkey.act(
            (thread, call, arguments, make) -> {
              if (make.get().blocked()) {
                blocked.add(call.name());
              }
            });
      }
    }
    assertThat(blocked)
        .contains(
            "p",
            "lock",
            "read_lock",
            "write_lock",
            "menter",
            "wait",
            "wait_priority",
            "wait_timed",
            "cond_wait",
            "signal",
            "broadcast",
            "barrier_wait",
            "event_wait",
            "send",
            "receive",
            "sleep",
            "sleep_on",
            "sleep_release",
            "read",
            "thread_join",
            "join_all",
            "wait_process");
  }
}
