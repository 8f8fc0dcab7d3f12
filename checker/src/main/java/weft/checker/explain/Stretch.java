package weft.checker.explain;

import java.util.HashSet;
import java.util.Set;
import weft.kernel.event.Event;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.SourceLine;

/**
 * One thread's pass over one source line, with all that the library does for it. It is a row of a
 * story or of a trace, so that both cut an execution at the same places.
 */
public final class Stretch {
  private final ThreadLabel thread;
  private final SourceLine line;
  private final Set<Integer> ownAddresses = new HashSet<>();

  /** Starts a stretch where this event happens. */
  public Stretch(Event first) {
    thread = first.thread();
    line = first.line();
  }

  public ThreadLabel thread() {
    return thread;
  }

  public SourceLine line() {
    return line;
  }

  /**
   * Adds an instruction, if it belongs here. It does not if it begins another turn of a loop that
   * is all on this line.
   */
  public boolean takes(Event executed, int pc, Insides insides) {
    return executed.thread().equals(thread)
        && executed.line().equals(line)
        && (insides.added() || ownAddresses.add(pc));
  }

  /** Returns whether it has an instruction that the user wrote. */
  public boolean isUsers() {
    return !ownAddresses.isEmpty();
  }
}
