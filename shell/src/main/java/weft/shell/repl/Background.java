package weft.shell.repl;

import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.jline.utils.AttributedString;
import weft.shell.Session;
import weft.shell.host.Host;
import weft.shell.host.Prompt;
import weft.views.run.Computer;
import weft.views.run.Run;

/**
 * Drives the machine while the user sits at the prompt. The shell's own thread touches neither the
 * machine nor the printers from the making of one of these until {@link #stop} has returned, except
 * under the lock that it gives.
 *
 * <p>Jobs that print are slowed to a pace at which one can read, and still type. Silent ones run at
 * full speed. What they print never pushes the last command's answer off the screen: the lines that
 * do not fit under it wait in the host's backlog.
 */
final class Background {
  /** The jobs wait, as they would at a full pipe, while so many characters are not yet shown. */
  static final int MOST_HELD = 1 << 20;

  private static final int FIRST_SLICE = 16;
  private static final int PAUSE_MILLISECONDS = 80;

  /** A line that never ends is shown in pieces of this many characters. */
  private static final int LONGEST_LINE = 400;

  /** The command, the word that output is held back, and the prompt, which may wrap. */
  private static final int OTHER_ROWS = 4;

  private final Host host;
  private final Computer computer;
  private final Prompt prompt;
  private final Lock machine;
  private final StringBuilder backlog;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final FutureTask<Boolean> work = new FutureTask<>(this::drive);
  private long freeRows;
  private boolean holding;

  /** Starts the jobs moving, under an answer of so many lines. With 0, they scroll freely. */
  Background(Session session, Prompt prompt, Lock machine, long answerLines) {
    this.host = session.host();
    this.computer = session.computer();
    this.prompt = prompt;
    this.machine = machine;
    backlog = host.backlog();
    // Each job may need a row to say that it has ended.
    long reserved = answerLines + OTHER_ROWS + computer.runs().size();
    freeRows = answerLines == 0 ? Long.MAX_VALUE : host.screen().height() - reserved;
    if (answerLines > 0 && !backlog.isEmpty()) {
      freeRows = 0;
    }
    host.divertTo(backlog);
    Thread thread = new Thread(work, "background jobs");
    thread.setDaemon(true);
    thread.start();
  }

  private boolean drive() throws InterruptedException {
    long slice = FIRST_SLICE;
    boolean moving = true;
    int pause = PAUSE_MILLISECONDS;
    while (moving && !stopped.await(pause, TimeUnit.MILLISECONDS)) {
      int before = backlog.length();
      List<Run> runs = computer.runs();
      moving = before < MOST_HELD && advance(slice);
      boolean printed =
          backlog.indexOf("\n", before) >= 0
              || backlog.length() / LONGEST_LINE > before / LONGEST_LINE;
      show(backlog.length() > LONGEST_LINE ? backlog.length() : backlog.lastIndexOf("\n") + 1);
      for (Run run : runs) {
        if (holding && run.isOver()) {
          prompt.printAbove(run.summary());
        }
      }
      pause = printed ? PAUSE_MILLISECONDS : 0;
      slice = printed ? FIRST_SLICE : Math.min(2 * slice, Computer.SLICE);
    }
    return moving;
  }

  private boolean advance(long instructions) {
    machine.lock();
    try {
      return computer.advance(instructions);
    } finally {
      machine.unlock();
    }
  }

  /** Shows the backlog up to an end, if all of that fits. */
  private void show(int end) {
    if (holding || end == 0) {
      return;
    }
    String text = backlog.substring(0, end);
    int width = host.screen().width();
    for (String line : text.lines().toList()) {
      freeRows -= 1 + Math.max(0, AttributedString.fromAnsi(line, 8).columnLength() - 1) / width;
    }
    holding = freeRows < 0;
    if (holding) {
      prompt.printAbove("(the jobs have printed more; Enter shows it)");
    } else {
      prompt.printAbove(text);
      backlog.delete(0, end);
    }
  }

  /** Hands the machine back to the caller. */
  void stop() {
    stopped.countDown();
    try {
      work.get();
    } catch (ExecutionException | InterruptedException bug) {
      throw new CompletionException(bug.getCause() == null ? bug : bug.getCause());
    } finally {
      host.divertTo(null);
    }
    if (!holding) {
      host.showBacklog();
    }
  }
}
