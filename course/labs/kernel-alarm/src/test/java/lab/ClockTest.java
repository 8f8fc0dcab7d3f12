package lab;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import weft.kernel.rig.RigThread;

class ClockTest extends LabTest {
  private final RigThread ticker = rig.thread("ticker");
  private final RigThread ann = rig.thread("ann");
  private final RigThread bob = rig.thread("bob");
  private final RigThread eve = rig.thread("eve");
  private final int clock = call(ticker, Lab.CREATE).value();

  ClockTest() {
    super("cores 1");
  }

  private void tick(int times) {
    for (int count = 0; count < times; count++) {
      callAtOnce("A tick never waits", ticker, Lab.TICK, clock);
    }
  }

  private void sleep(RigThread thread, int ticks) {
    callAndWait(thread + " asks to sleep " + ticks + " ticks", thread, Lab.SLEEP, clock, ticks);
  }

  @Test
  void theTimeStartsAtZeroAndCountsTheTicks() {
    assertEquals(0, call(ann, Lab.NOW, clock).value(), "The time of a new clock is wrong");
    tick(3);
    assertEquals(3, call(ann, Lab.NOW, clock).value(), "The time after 3 ticks is wrong");
  }

  @Test
  void aThreadThatIsDueAlreadyDoesNotWait() {
    tick(2);
    callAtOnce("It is time 2, and ann asks for time 2", ann, Lab.UNTIL, clock, 2);
    callAtOnce("It is time 2, and ann asks for time 1", ann, Lab.UNTIL, clock, 1);
    callAtOnce("ann asks to sleep 0 ticks", ann, Lab.SLEEP, clock, 0);
    callAtOnce("ann asks to sleep -5 ticks", ann, Lab.SLEEP, clock, -5);
  }

  @Test
  void alarmUntilEndsAtExactlyThatTime() {
    tick(1);
    callAndWait("It is time 1, and ann asks for time 3", ann, Lab.UNTIL, clock, 3);
    tick(1);
    assertStillWaits("It is time 2, and ann is due at 3", ann);
    tick(1);
    assertGoesOn("It is time 3, and ann is due at 3", ann);
  }

  @Test
  void alarmSleepCountsFromTheTimeOfTheCall() {
    tick(5);
    sleep(ann, 2);
    tick(1);
    assertStillWaits("Only 1 of ann's 2 ticks has passed", ann);
    tick(1);
    assertGoesOn("Both of ann's 2 ticks have passed", ann);
  }

  @Test
  void aSleeperIsNotWokenJustToLookAtTheTime() {
    callAndWait("It is time 0, and ann asks for time 3", ann, Lab.UNTIL, clock, 3);
    sleep(bob, 3);
    sleep(eve, 2);
    for (int time = 1; time < 3; time++) {
      tick(1);
      expect(
          isWaiting(ann) && isWaiting(bob),
          "Tick "
              + time
              + " woke a thread that is due at 3. To look at the time and sleep again is busy-waiting");
    }
  }

  @Test
  void aShortSleepIsNotHeldUpByALongOneThatBeganEarlier() {
    sleep(ann, 3);
    sleep(bob, 1);
    sleep(eve, 2);
    tick(1);
    assertGoesOn("It is time 1, and ann, bob and eve are due at 3, 1 and 2", bob);
    assertStillWaits("It is time 1, and eve is due at 2", eve);
    tick(1);
    assertGoesOn("It is time 2, and eve is due at 2", eve);
    assertStillWaits("It is time 2, and ann is due at 3", ann);
    tick(1);
    assertGoesOn("It is time 3, and ann is due at 3", ann);
  }

  @Test
  void oneTickWakesAllWhoAreDueInTheOrderInWhichTheyFellAsleep() {
    List<RigThread> order = List.of(bob, eve, ann);
    order.forEach(thread -> sleep(thread, 1));
    tick(1);
    List<RigThread> ready = rig.ready();
    order.forEach(thread -> assertGoesOn("Three threads are due at this tick", thread));
    assertEquals(order, ready, "The sleepers became ready in another order than they fell asleep");
  }

  @Test
  void aSleeperThatLeftEarlyIsForgotten() {
    limitTimeOf(ann);
    sleep(ann, 1);
    sleep(bob, 2);
    runOutOfTime(ann);
    sleep(ann, 3);
    tick(1);
    assertStillWaits("ann gave up a sleep until time 1, and is now due at 3. It is time 1", ann);
    assertStillWaits("It is time 1, and bob is due at 2", bob);
    tick(2);
    assertGoesOn("It is time 3, and ann is due at 3", ann);
    assertGoesOn("It is time 3, and bob was due at 2", bob);
  }

  @Test
  void aVeryLongSleepDoesNotOverflow() {
    tick(1);
    sleep(ann, Integer.MAX_VALUE);
    tick(1);
    assertStillWaits("Only 1 of ann's " + Integer.MAX_VALUE + " ticks has passed", ann);
  }

  @Test
  void eachClockHasItsOwnTime() {
    int other = call(ann, Lab.CREATE).value();
    tick(2);
    assertEquals(
        0,
        call(ann, Lab.NOW, other).value(),
        "Ticks of one clock moved another. Is a field static?");
  }

  @Test
  void everyFieldIsSaved() {
    tick(1);
    sleep(ann, 2);
    sleep(bob, 1);
    assertEveryFieldIsSaved();
    tick(1);
    assertEveryFieldIsSaved();
  }

  @Test
  void nobodyWakesEarlyOrSleepsForEverInAnyInterleaving() {
    new Program("sleepers.c").check();
  }

  @Test
  void theSampleRuns() {
    assertEquals(
        List.of(
            "bell 2 rings for time 2",
            "bell 3 rings for time 3",
            "bell 2 rings for time 4",
            "the time is 6"),
        new Program("sample.c").run().lines().toList(),
        "programs/sample.c prints the wrong lines");
  }
}
