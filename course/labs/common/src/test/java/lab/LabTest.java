package lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import weft.checker.Slips;
import weft.kernel.rig.Outcome;
import weft.kernel.rig.Rig;
import weft.kernel.rig.RigThread;
import weft.kernel.syscall.SystemCall;
import weft.kernel.syscall.SystemCalls;

/**
 * What the tests of all labs share: a rig, and ways to say what a thread should be doing. Each of
 * those takes the situation in words, from which a failure's message is made.
 *
 * <p>The timeout is only for Java code that loops for ever.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class LabTest {
  private static final int PATIENCE = 10_000;
  private static final int MOST_RETRIES = 100;

  final Rig rig;

  LabTest(String settings) {
    rig = Rig.boot(settings, new Lab());
  }

  @Test
  void theCodeUsesNeitherJavasChanceNorItsClock() {
    Slips.useOfHost(Lab.class).ifPresent(Assertions::fail);
  }

  /** Like assertTrue, but it adds nothing to the message. */
  static void expect(boolean fine, String otherwise) {
    if (!fine) {
      fail(otherwise);
    }
  }

  /** Makes a call, which may return or wait, but may neither fault nor spin. */
  final Outcome call(RigThread thread, SystemCall call, int... arguments) {
    expect(
        !isWaiting(thread) && !thread.mustResume(),
        thread + " should be free to call " + call + ", but it is still in its last call");
    return sound(thread, thread.call(call, arguments));
  }

  /** Makes a call that must not wait, and returns its result. */
  final int callAtOnce(String situation, RigThread thread, SystemCall call, int... arguments) {
    Outcome outcome = call(thread, call, arguments);
    expect(
        !outcome.blocked(),
        situation + ", so " + call + " should return at once, but " + thread + " waits");
    return outcome.value();
  }

  /** Makes a call that must wait. */
  final void callAndWait(String situation, RigThread thread, SystemCall call, int... arguments) {
    expect(
        call(thread, call, arguments).blocked(),
        situation + ", so " + thread + " should wait in " + call + ", but the call returned");
  }

  final void assertStillWaits(String situation, RigThread thread) {
    letWokenThreadsRetry();
    expect(isWaiting(thread), situation + ", so " + thread + " should still wait, but it goes on");
  }

  /** Asserts that a thread's wait is over, and returns the result of its call. */
  final int assertGoesOn(String situation, RigThread thread) {
    letWokenThreadsRetry();
    expect(!isWaiting(thread), situation + ", so " + thread + " should go on, but it still waits");
    return thread.resume().value();
  }

  final void assertEveryFieldIsSaved() {
    assertEquals(
        List.of(),
        rig.unsavedFields().stream()
            .map(path -> path.replaceAll(".*(]|scheduler)\\.", ""))
            .toList(),
        "A field is lost when Weft saves and restores the kernel. List it in transferFields, or in a scheduler's transfer");
  }

  /** Gives a thread's next wait a time limit, which runs out at {@link #runOutOfTime}. */
  final void limitTimeOf(RigThread thread) {
    call(thread, SystemCalls.STANDARD.named("time_limit").orElseThrow(), PATIENCE);
  }

  /** Makes a thread with a time limit give up its wait. */
  final void runOutOfTime(RigThread thread) {
    rig.passTime(PATIENCE);
    call(thread, SystemCalls.STANDARD.named("wait_outcome").orElseThrow());
  }

  final boolean isWaiting(RigThread thread) {
    return switch (thread.state()) {
      case BLOCKED, SLEEPING -> true;
      default -> false;
    };
  }

  /** A thread that was blocked with blockAndRetry makes its call again when it is woken. */
  final void letWokenThreadsRetry() {
    for (int retries = 0; retries < MOST_RETRIES; retries++) {
      List<RigThread> woken = rig.threads().stream().filter(RigThread::mustResume).toList();
      if (woken.isEmpty()) {
        return;
      }
      sound(woken.get(0), woken.get(0).resume());
    }
    fail("The waiters wake each other for ever, and none of them gets on");
  }

  private static Outcome sound(RigThread thread, Outcome outcome) {
    if (outcome.kind() == Outcome.Kind.FAILED) {
      fail(thread + " made a correct call, but the kernel stopped it: " + outcome.failure());
    }
    if (outcome.kind() == Outcome.Kind.REPEATS) {
      fail(thread + " busy-waits: it keeps its core and repeats its call. Block it in a WaitQueue");
    }
    return outcome;
  }
}
