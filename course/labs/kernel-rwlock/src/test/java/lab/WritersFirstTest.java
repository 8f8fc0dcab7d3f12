package lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.util.List;
import org.junit.jupiter.api.Test;
import weft.kernel.fault.Failure;
import weft.kernel.fault.Problem;
import weft.kernel.rig.RigThread;
import weft.kernel.syscall.SystemCall;

class WritersFirstTest extends LabTest {
  private static final String FREE = "The lock is free";
  private static final String READING = "A reader is inside";
  private static final String WRITING = "A writer is inside";
  private static final String WRITER_WAITS = "A writer is waiting";

  private final RigThread reader1 = rig.thread("reader1");
  private final RigThread reader2 = rig.thread("reader2");
  private final RigThread reader3 = rig.thread("reader3");
  private final RigThread writer1 = rig.thread("writer1");
  private final RigThread writer2 = rig.thread("writer2");
  private final RigThread writer3 = rig.thread("writer3");
  private final int lock = call(reader1, Lab.CREATE).value();

  WritersFirstTest() {
    super("cores 1");
  }

  private void release(RigThread holder) {
    callAtOnce("A release never waits", holder, Lab.RELEASE, lock);
  }

  private void assertFault(String situation, Problem problem, RigThread thread, SystemCall call) {
    Failure failure = thread.call(call, lock).failure();
    assertNotNull(failure, situation + ", so " + call + " should throw a Misuse");
    assertEquals(problem, failure.problem(), situation + ", but the Misuse has another Problem");
  }

  @Test
  void readersShareTheLock() {
    callAtOnce(FREE, reader1, Lab.READ, lock);
    callAtOnce("Only a reader is inside", reader2, Lab.READ, lock);
    callAtOnce("Only readers are inside", reader3, Lab.READ, lock);
  }

  @Test
  void aWriterIsAlone() {
    callAtOnce(FREE, writer1, Lab.WRITE, lock);
    callAndWait(WRITING, reader1, Lab.READ, lock);
    callAndWait(WRITING, writer2, Lab.WRITE, lock);
  }

  @Test
  void aReleasedLockIsFreeAgain() {
    callAtOnce(FREE, writer1, Lab.WRITE, lock);
    release(writer1);
    callAtOnce("The writer has left", reader1, Lab.READ, lock);
    release(reader1);
    callAtOnce("The reader has left", writer1, Lab.WRITE, lock);
  }

  @Test
  void aWriterWaitsForTheLastReader() {
    callAtOnce(FREE, reader1, Lab.READ, lock);
    callAtOnce("Only a reader is inside", reader2, Lab.READ, lock);
    callAndWait(READING, writer1, Lab.WRITE, lock);
    release(reader1);
    assertStillWaits("reader2 is still inside", writer1);
    release(reader2);
    assertGoesOn("The last reader has left", writer1);
    callAndWait(WRITING, reader1, Lab.READ, lock);
  }

  @Test
  void allWaitingReadersGoInTogetherAfterTheWriter() {
    List<RigThread> readers = List.of(reader1, reader2, reader3);
    callAtOnce(FREE, writer1, Lab.WRITE, lock);
    readers.forEach(reader -> callAndWait(WRITING, reader, Lab.READ, lock));
    release(writer1);
    readers.forEach(reader -> assertGoesOn("No writer is inside or waiting", reader));
    callAndWait(READING, writer1, Lab.WRITE, lock);
  }

  @Test
  void aNewReaderDoesNotOvertakeAWaitingWriter() {
    callAtOnce(FREE, reader1, Lab.READ, lock);
    callAtOnce("Only a reader is inside", reader2, Lab.READ, lock);
    callAndWait(READING, writer1, Lab.WRITE, lock);
    callAndWait(WRITER_WAITS, reader3, Lab.READ, lock);
    release(reader1);
    assertStillWaits(WRITER_WAITS, reader3);
    release(reader2);
    assertGoesOn("The last reader has left", writer1);
    assertStillWaits(WRITING, reader3);
    release(writer1);
    assertGoesOn("No writer is inside or waiting", reader3);
  }

  @Test
  void aWaitingWriterGoesBeforeAReaderThatHasWaitedLonger() {
    callAtOnce(FREE, writer1, Lab.WRITE, lock);
    callAndWait(WRITING, reader1, Lab.READ, lock);
    callAndWait(WRITING, writer2, Lab.WRITE, lock);
    release(writer1);
    assertStillWaits("writer2 was waiting when writer1 left", reader1);
    assertGoesOn("writer1 has left", writer2);
  }

  @Test
  void nobodySlipsInBeforeAWokenWriterRuns() {
    callAtOnce(FREE, reader1, Lab.READ, lock);
    callAndWait(READING, writer1, Lab.WRITE, lock);
    release(reader1);
    String situation = "It is writer1's turn, though writer1 has not run yet";
    callAndWait(situation, reader2, Lab.READ, lock);
    callAndWait(situation, writer2, Lab.WRITE, lock);
    assertGoesOn("The last reader has left", writer1);
  }

  @Test
  void writersGoInTheOrderInWhichTheyAsked() {
    callAtOnce(FREE, writer1, Lab.WRITE, lock);
    callAndWait(WRITING, writer3, Lab.WRITE, lock);
    callAndWait(WRITING, writer2, Lab.WRITE, lock);
    release(writer1);
    assertStillWaits("writer3 asked before writer2", writer2);
    assertGoesOn("writer1 has left", writer3);
    release(writer3);
    assertGoesOn("writer3 has left", writer2);
  }

  @Test
  void readersGoInWhenTheLastWaitingWriterLeavesEarly() {
    callAtOnce(FREE, reader1, Lab.READ, lock);
    limitTimeOf(writer1);
    callAndWait(READING, writer1, Lab.WRITE, lock);
    callAndWait(WRITER_WAITS, reader2, Lab.READ, lock);
    runOutOfTime(writer1);
    assertGoesOn("The only writer has given up waiting (see cancelWait)", reader2);
    callAtOnce("The only writer has given up waiting", reader3, Lab.READ, lock);
  }

  @Test
  void aWriterThatLeavesEarlyLetsNobodyPastAnotherWriter() {
    callAtOnce(FREE, writer1, Lab.WRITE, lock);
    callAndWait(WRITING, reader1, Lab.READ, lock);
    limitTimeOf(writer2);
    callAndWait(WRITING, writer2, Lab.WRITE, lock);
    runOutOfTime(writer2);
    assertStillWaits("writer2 has given up, but writer1 is inside", reader1);
    release(writer1);
    assertGoesOn("No writer is inside or waiting", reader1);
    callAndWait(READING, writer1, Lab.WRITE, lock);
    callAndWait(WRITER_WAITS, reader2, Lab.READ, lock);
    limitTimeOf(writer2);
    callAndWait(READING, writer2, Lab.WRITE, lock);
    runOutOfTime(writer2);
    assertStillWaits("writer2 has given up, but writer1 is waiting", reader2);
    assertStillWaits(READING, writer1);
  }

  @Test
  void releasingAnotherReadersHoldIsAFault() {
    callAtOnce(FREE, reader1, Lab.READ, lock);
    assertFault("reader2 does not hold the lock", Problem.NOT_OWNER, reader2, Lab.RELEASE);
  }

  @Test
  void releasingAnotherWritersHoldIsAFault() {
    callAtOnce(FREE, writer1, Lab.WRITE, lock);
    assertFault("writer2 does not hold the lock", Problem.NOT_OWNER, writer2, Lab.RELEASE);
  }

  @Test
  void askingToReadWhileHoldingTheLockIsAFault() {
    callAtOnce(FREE, reader1, Lab.READ, lock);
    assertFault("reader1 holds the lock already", Problem.ALREADY_HELD, reader1, Lab.READ);
  }

  @Test
  void askingToWriteWhileHoldingTheLockIsAFault() {
    callAtOnce(FREE, reader1, Lab.READ, lock);
    assertFault("reader1 holds the lock already", Problem.ALREADY_HELD, reader1, Lab.WRITE);
  }

  @Test
  void everyFieldIsSaved() {
    callAtOnce(FREE, reader1, Lab.READ, lock);
    callAndWait(READING, writer1, Lab.WRITE, lock);
    callAndWait(WRITER_WAITS, reader2, Lab.READ, lock);
    assertEveryFieldIsSaved();
    release(reader1);
    assertGoesOn("The last reader has left", writer1);
    assertEveryFieldIsSaved();
  }

  @Test
  void aWriterIsAloneAndAllFinishInEveryInterleaving() {
    new Program("exclusion.c").check();
  }

  @Test
  void busyReadersStarveTheWriterInNoInterleaving() {
    new Program("busy.c").check();
  }

  @Test
  void theSampleRuns() {
    assertEquals(
        List.of("a reader sees 10", "the writer sets 20", "a reader sees 20"),
        new Program("sample.c").run().lines().toList(),
        "programs/sample.c prints the wrong lines");
  }
}
