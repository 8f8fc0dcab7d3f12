package weft.shell.debug;

import java.util.function.Predicate;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.Backtrace;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.views.time.Step;

/**
 * The goal of {@code next} and {@code finish}: one thread ends a line so many calls deeper than it
 * was at first, or cannot go on.
 */
final class CallDepth implements Predicate<Step> {
  private final ThreadLabel thread;
  private final SourceLine start;
  private final int wanted;
  private int depth;

  CallDepth(UserThread thread, int wanted) {
    this.thread = thread.label();
    this.wanted = wanted;
    start = thread.line();
    // A thread that is inside the C library is already that many calls below its own line.
    for (int address : Backtrace.of(thread, Integer.MAX_VALUE).toArray()) {
      if (!thread.image().executable().lineAt(address).library()) {
        return;
      }
      depth++;
    }
    depth = -1;
  }

  @Override
  public boolean test(Step step) {
    Event executed = step.executed();
    if (executed == null || !step.isBy(thread)) {
      return false;
    }
    depth += step.depthChange();
    UserThread now = step.thread();
    if (now == null || now.state() == ThreadState.BLOCKED) {
      return true;
    }
    if (!step.endsLine()) {
      return false;
    }
    boolean returnsIntoLine =
        depth == 0 && now.line().equals(start) && !executed.line().equals(start);
    return depth <= wanted && !returnsIntoLine;
  }
}
