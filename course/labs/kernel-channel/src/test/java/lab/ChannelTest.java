package lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import weft.kernel.rig.RigThread;

class ChannelTest extends LabTest {
  private static final String FULL = "The channel is full";
  private static final String EMPTY = "The channel is empty and open";
  private static final String CLOSED = "The channel is closed";

  private final RigThread ann = rig.thread("ann");
  private final RigThread bob = rig.thread("bob");
  private final RigThread eve = rig.thread("eve");
  private final int channel = call(ann, Lab.CREATE, 2).value();

  ChannelTest() {
    super("cores 1");
  }

  /** Lets eve send messages for which there is room. */
  private void send(int... messages) {
    for (int message : messages) {
      int result = callAtOnce("The channel has room", eve, Lab.SEND, channel, message);
      assertEquals(Channel.SENT, result, "A send that succeeds should give SENT");
    }
  }

  /** Lets eve receive, and expects these messages. */
  private void receive(int... messages) {
    for (int message : messages) {
      int result = callAtOnce(message + " should be in the channel", eve, Lab.RECEIVE, channel);
      assertEquals(message, result, "A receive should give the oldest message");
    }
  }

  private void close() {
    callAtOnce("A close never waits", eve, Lab.CLOSE, channel);
  }

  private void assertNothingIsLeft() {
    int result = callAtOnce(CLOSED, eve, Lab.RECEIVE, channel);
    assertEquals(Channel.CLOSED, result, "A closed channel with nothing left should give CLOSED");
  }

  @Test
  void messagesComeOutInTheOrderInWhichTheyWentIn() {
    send(10, 0);
    receive(10);
    send(30);
    receive(0, 30);
  }

  @Test
  void aReceiverWaitsUntilAMessageComes() {
    callAndWait(EMPTY, ann, Lab.RECEIVE, channel);
    send(10);
    assertEquals(10, assertGoesOn("A message has come", ann), "ann woke with the wrong result");
    callAndWait("ann has taken the only message", bob, Lab.RECEIVE, channel);
  }

  @Test
  void aSenderWaitsUntilThereIsRoom() {
    send(10, 20);
    callAndWait(FULL, ann, Lab.SEND, channel, 30);
    receive(10);
    int result = assertGoesOn("A receive has made room", ann);
    assertEquals(Channel.SENT, result, "ann's send should give SENT when it is woken");
    receive(20, 30);
  }

  @Test
  void eachMessageLetsOneReceiverGo() {
    callAndWait(EMPTY, ann, Lab.RECEIVE, channel);
    callAndWait(EMPTY, bob, Lab.RECEIVE, channel);
    send(10);
    letWokenThreadsRetry();
    assertNotEquals(
        isWaiting(ann), isWaiting(bob), "One message should let one of two receivers go");
    RigThread second = isWaiting(ann) ? ann : bob;
    send(20);
    assertEquals(
        20, assertGoesOn("A second message has come", second), second + " got the wrong one");
  }

  @Test
  void eachReceiveLetsOneSenderGo() {
    send(10, 20);
    callAndWait(FULL, ann, Lab.SEND, channel, 30);
    callAndWait(FULL, bob, Lab.SEND, channel, 40);
    receive(10);
    letWokenThreadsRetry();
    assertNotEquals(
        isWaiting(ann), isWaiting(bob), "Room for one should let one of two senders go");
    boolean annWasFirst = isWaiting(bob);
    receive(20);
    assertGoesOn("There is room again", annWasFirst ? bob : ann);
    receive(annWasFirst ? 30 : 40, annWasFirst ? 40 : 30);
  }

  @Test
  void aClosedChannelTakesNoMoreButGivesWhatItHas() {
    send(10);
    close();
    int result = callAtOnce(CLOSED, ann, Lab.SEND, channel, 20);
    assertEquals(Channel.CLOSED, result, "A send after the close should give CLOSED");
    close();
    receive(10);
    assertNothingIsLeft();
    assertNothingIsLeft();
  }

  @Test
  void aCloseLetsEveryWaitingReceiverGo() {
    callAndWait(EMPTY, ann, Lab.RECEIVE, channel);
    callAndWait(EMPTY, bob, Lab.RECEIVE, channel);
    close();
    for (RigThread thread : List.of(ann, bob)) {
      assertEquals(Channel.CLOSED, assertGoesOn(CLOSED, thread), thread + " should get CLOSED");
    }
  }

  @Test
  void aCloseLetsEveryWaitingSenderGoAndDropsItsMessage() {
    send(10, 20);
    callAndWait(FULL, ann, Lab.SEND, channel, 30);
    callAndWait(FULL, bob, Lab.SEND, channel, 40);
    close();
    for (RigThread thread : List.of(ann, bob)) {
      assertEquals(Channel.CLOSED, assertGoesOn(CLOSED, thread), thread + " should get CLOSED");
    }
    receive(10, 20);
    assertNothingIsLeft();
  }

  @Test
  void aSenderThatLeftEarlyHasSentNothing() {
    send(10, 20);
    limitTimeOf(ann);
    callAndWait(FULL, ann, Lab.SEND, channel, 30);
    callAndWait(FULL, bob, Lab.SEND, channel, 40);
    runOutOfTime(ann);
    receive(10, 20);
    assertGoesOn("There is room", bob);
    int result = callAtOnce("bob has sent 40", eve, Lab.RECEIVE, channel);
    assertEquals(40, result, "ann gave up sending 30, so the next message should be bob's");
  }

  @Test
  void everyFieldIsSaved() {
    callAndWait(EMPTY, bob, Lab.RECEIVE, channel);
    assertEveryFieldIsSaved();
    send(10);
    assertGoesOn("A message has come", bob);
    send(20, 30);
    callAndWait(FULL, ann, Lab.SEND, channel, 40);
    assertEveryFieldIsSaved();
    receive(20);
    close();
    assertEveryFieldIsSaved();
  }

  @Test
  void eachJobIsDoneOnceInEveryInterleaving() {
    new Program("workers.c").check();
  }

  @Test
  void noWakeUpIsLostInAnyInterleaving() {
    new Program("crowd.c").check();
  }

  @Test
  void aCloseLosesNothingInAnyInterleaving() {
    new Program("closing.c").check();
  }

  @Test
  void theSampleRuns() {
    assertEquals(
        List.of("1", "4", "9", "16"),
        new Program("sample.c").run().lines().toList(),
        "programs/sample.c prints the wrong lines");
  }
}
