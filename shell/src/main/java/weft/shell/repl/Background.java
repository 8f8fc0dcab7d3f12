package weft.shell.repl;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import weft.shell.Session;
import weft.shell.host.Prompt;
import weft.views.run.Computer;

/**
 * Drives the machine while the user sits at the prompt. The shell's own thread touches neither the
 * machine nor the printers from the making of one of these until {@link #stop} has returned.
 *
 * <p>Jobs that print are slowed to a pace at which one can read, and still type. Silent ones run at
 * full speed.
 */
final class Background {
  private static final int FIRST_SLICE = 16;
  private static final int PAUSE_MILLISECONDS = 80;

  /** A line that never ends is shown in pieces of this many characters. */
  private static final int LONGEST_LINE = 400;

  private final Session session;
  private final Prompt prompt;
  private final StringBuilder printed = new StringBuilder();
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final FutureTask<Boolean> work = new FutureTask<>(this::drive);

  Background(Session session, Prompt prompt) {
    this.session = session;
    this.prompt = prompt;
    session.host().divertTo(printed);
    Thread thread = new Thread(work, "background jobs");
    thread.setDaemon(true);
    thread.start();
  }

  private boolean drive() throws InterruptedException {
    long slice = FIRST_SLICE;
    boolean moving = true;
    int pause = PAUSE_MILLISECONDS;
    while (moving && !stopped.await(pause, TimeUnit.MILLISECONDS)) {
      moving = session.computer().advance(slice);
      int end = printed.length() > LONGEST_LINE ? printed.length() : printed.lastIndexOf("\n") + 1;
      if (end > 0) {
        prompt.printAbove(printed.substring(0, end));
        printed.delete(0, end);
      }
      pause = end > 0 ? PAUSE_MILLISECONDS : 0;
      slice = end > 0 ? FIRST_SLICE : Math.min(2 * slice, Computer.SLICE);
    }
    return moving;
  }

  /** Hands the machine back to the caller. */
  void stop() {
    stopped.countDown();
    try {
      work.get();
    } catch (ExecutionException | InterruptedException bug) {
      throw new IllegalStateException("a background job could not go on: " + bug.getCause(), bug);
    } finally {
      session.host().divertTo(null);
    }
    if (printed.length() > 0) {
      prompt.printAbove(printed.toString());
    }
  }
}
