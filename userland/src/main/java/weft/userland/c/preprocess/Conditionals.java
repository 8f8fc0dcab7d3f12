package weft.userland.c.preprocess;

import java.util.ArrayDeque;
import java.util.Deque;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;

/** The {@code #if} lines of one file that have not met their {@code #endif} yet. */
final class Conditionals {
  private enum State {
    TAKING,
    /** No branch was taken so far. */
    LOOKING,
    /** A branch was taken, or the whole #if is being skipped. */
    DONE
  }

  private record Open(Place place, State state) {}

  private final Deque<Open> open = new ArrayDeque<>();

  boolean isSkipping() {
    return !open.isEmpty() && open.getFirst().state() != State.TAKING;
  }

  /** Starts an #if. Its first branch is then offered like any other. */
  void begin(Token directive) {
    open.push(new Open(directive.place(), isSkipping() ? State.DONE : State.LOOKING));
  }

  /** Starts a branch, and returns whether its condition needs to be worked out. */
  boolean offersBranch(Token directive) {
    Open innermost = end(directive);
    boolean looking = innermost.state() == State.LOOKING;
    open.push(new Open(innermost.place(), looking ? State.LOOKING : State.DONE));
    return looking;
  }

  void takeBranch() {
    open.push(new Open(open.pop().place(), State.TAKING));
  }

  void finish(Token directive) {
    end(directive);
  }

  private Open end(Token directive) {
    if (open.isEmpty()) {
      throw directive.place().error("this #" + directive.text() + " has no #if before it");
    }
    return open.pop();
  }

  void requireAllClosed() {
    if (!open.isEmpty()) {
      throw open.getFirst().place().error("this #if has no #endif");
    }
  }
}
