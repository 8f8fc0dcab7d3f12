package lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.syscall.ObjectCalls;
import weft.kernel.syscall.SemaphoreCalls;
import weft.kernel.syscall.ThreadCalls;

/**
 * Each tick of the timer puts the running thread back in the ready queue, and makes a draw. The
 * seeds are fixed, so a test that passes once passes always.
 */
class LotteryTest extends LabTest {
  private static final String SETTINGS = "cores 1 scheduler lottery seed ";
  private static final int DRAWS = 4000;

  /** In percentage points. It is five standard deviations, so a fair lottery stays within it. */
  private static final double TOLERANCE = 4;

  LotteryTest() {
    super(SETTINGS + 1);
  }

  private RigThread thread(String name, int tickets) {
    RigThread thread = rig.thread(name);
    call(thread, ThreadCalls.SET_PRIORITY, tickets);
    return thread;
  }

  private int mutexHeldBy(RigThread holder) {
    int mutex = call(holder, ObjectCalls.MUTEX_CREATE).value();
    call(holder, SemaphoreCalls.LOCK, mutex);
    return mutex;
  }

  private static List<String> winners(Rig rig, int draws) {
    List<String> names = new ArrayList<>();
    while (names.size() < draws) {
      rig.fireTimer(0);
      names.add(rig.running(0).orElseThrow().toString());
    }
    return names;
  }

  private static List<String> winnersAmongEquals(int seed, int draws) {
    Rig rig = Rig.boot(SETTINGS + seed, new Lab());
    List.of("ann", "bob", "eve").forEach(rig::thread);
    return winners(rig, draws);
  }

  private void assertShare(String situation, RigThread thread, int tickets, int total) {
    double fair = 100.0 * tickets / total;
    double won = 100.0 * Collections.frequency(winners(rig, DRAWS), thread.toString()) / DRAWS;
    expect(
        Math.abs(won - fair) <= (tickets == 0 ? 0 : TOLERANCE),
        "%s, so %s has %d of %d tickets and should win %.0f%% of the draws, but wins %.1f%%"
            .formatted(situation, thread, tickets, total, fair, won));
  }

  @Test
  void eachThreadWinsInProportionToItsTickets() {
    List<RigThread> threads = List.of(thread("ann", 1), thread("bob", 2), thread("eve", 5));
    for (RigThread thread : threads) {
      assertShare("The priorities are 1, 2 and 5", thread, thread.thread().priority(), 8);
    }
  }

  @Test
  void manyTicketsAreDrawnAsFairlyAsFew() {
    RigThread ann = thread("ann", 99);
    List.of("bob", "eve", "joe").forEach(name -> thread(name, 20));
    assertShare("The priorities are 99, 20, 20 and 20", ann, 99, 159);
  }

  @Test
  void aNewPriorityCountsFromTheNextDraw() {
    RigThread ann = thread("ann", 10);
    thread("bob", 10);
    assertShare("Both have priority 10", ann, 10, 20);
    call(ann, ThreadCalls.SET_PRIORITY, 90);
    assertShare("ann has raised its priority from 10 to 90", ann, 90, 100);
  }

  @Test
  void aThreadWithNoTicketsNeverWinsAgainstOneThatHasSome() {
    RigThread ann = thread("ann", 0);
    thread("bob", 1);
    thread("eve", 1);
    assertShare("The priorities are 0, 1 and 1", ann, 0, 2);
  }

  @Test
  void ifNobodyHasATicketTheFirstInTheQueueRuns() {
    List.of("ann", "bob", "eve").forEach(name -> thread(name, 0));
    for (int draw = 0; draw < 10; draw++) {
      String first = rig.ready().get(0).toString();
      assertEquals(List.of(first), winners(rig, 1), "Nobody has a ticket, so the first should run");
    }
  }

  @Test
  void aDrawDoesNotDependOnTheOneBefore() {
    List<String> winners = winnersAmongEquals(1, DRAWS);
    long again =
        IntStream.range(1, DRAWS).filter(at -> winners.get(at).equals(winners.get(at - 1))).count();
    assertEquals(
        100.0 / 3,
        100.0 * again / DRAWS,
        TOLERANCE,
        "Among three equals, the last winner should win again in 33% of the draws");
  }

  @Test
  void theSeedAloneDecidesTheDraws() {
    String cure = ". Draw with kernel.chooser().pick, and keep nothing in a static field";
    List<String> winners = winnersAmongEquals(7, 40);
    assertEquals(winners, winnersAmongEquals(7, 40), "One seed gave two different runs" + cure);
    assertNotEquals(winners, winnersAmongEquals(8, 40), "Two seeds gave the same run" + cure);
  }

  @Test
  void allWhoWaitForAMutexLendTheirTicketsToItsHolder() {
    RigThread ann = thread("ann", 1);
    thread("rival", 4);
    int mutex = mutexHeldBy(ann);
    call(thread("bob", 2), SemaphoreCalls.LOCK, mutex);
    assertShare("ann has 1 ticket, and holds a mutex for which bob waits with 2", ann, 3, 7);
    call(thread("eve", 3), SemaphoreCalls.LOCK, mutex);
    assertShare("ann has 1 ticket, and bob and eve wait for its mutex with 2 and 3", ann, 6, 10);
  }

  @Test
  void theHolderOfTwoMutexesBorrowsThroughBoth() {
    RigThread ann = thread("ann", 0);
    thread("rival", 4);
    call(thread("bob", 2), SemaphoreCalls.LOCK, mutexHeldBy(ann));
    call(thread("eve", 2), SemaphoreCalls.LOCK, mutexHeldBy(ann));
    assertShare("ann has no ticket, and a thread with 2 waits for each of its mutexes", ann, 4, 8);
  }

  @Test
  void aLoanIsPassedOnDownAChainOfMutexes() {
    RigThread ann = thread("ann", 1);
    thread("rival", 8);
    int mutex = mutexHeldBy(ann);
    for (RigThread next : List.of(thread("bob", 1), thread("eve", 1), thread("joe", 5))) {
      int own = mutexHeldBy(next);
      call(next, SemaphoreCalls.LOCK, mutex);
      mutex = own;
    }
    assertShare(
        "joe (5 tickets) waits for eve (1), eve for bob (1), and bob for ann (1)", ann, 8, 16);
  }

  @Test
  void aLoanEndsWhenTheWaitDoes() {
    RigThread ann = thread("ann", 1);
    RigThread bob = thread("bob", 6);
    thread("rival", 3);
    int mutex = mutexHeldBy(ann);
    limitTimeOf(bob);
    call(bob, SemaphoreCalls.LOCK, mutex);
    assertShare("ann has 1 ticket, and bob waits for its mutex with 6", ann, 7, 10);
    runOutOfTime(bob);
    assertShare("bob has given up waiting for ann's mutex", ann, 1, 10);
    call(bob, SemaphoreCalls.LOCK, mutex);
    winners(rig, 1);
    call(ann, SemaphoreCalls.UNLOCK, mutex);
    assertShare("ann has passed the mutex on to bob", ann, 1, 10);
  }

  @Test
  void everyFieldIsSaved() {
    int mutex = mutexHeldBy(thread("ann", 1));
    thread("rival", 2);
    call(thread("bob", 3), SemaphoreCalls.LOCK, mutex);
    for (int draw = 0; draw < 5; draw++) {
      rig.fireTimer(0);
      assertEveryFieldIsSaved();
    }
  }

  @Test
  void theSampleGivesEachThreadItsShare() {
    List<String> shares = new Program("sample.c").run().lines().toList();
    List<Integer> tickets = List.of(10, 30, 60);
    for (int who = 0; who < tickets.size(); who++) {
      assertEquals(
          (double) tickets.get(who),
          Double.parseDouble(shares.get(who).replace("%", "")),
          2 * TOLERANCE,
          "In programs/sample.c, threads with " + tickets + " tickets got the shares " + shares);
    }
  }
}
