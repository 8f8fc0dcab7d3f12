package weft.views;

import weft.views.text.Printer;

/** Whoever a view is shown to: a person at a terminal, a script, or a test. */
public interface Audience {
  /** Returns the stream for what was asked for. */
  Printer out();

  /** Returns the stream for messages, at the start of a line. */
  Printer err();

  /** Returns the width for a view that shares out its room, and so needs one even in a pipe. */
  int width();

  /** Shows what both streams have gathered. */
  void flush();

  /** Returns whether {@link Printer#status} can be used on {@link #err}. */
  boolean showsProgress();

  /** Returns whether long work should end now, as after Ctrl-C. */
  boolean isInterrupted();

  /** Returns whether commands come from the shell, typed or piped, and not the command line. */
  boolean isShell();

  /** Returns a command as it must be typed here: outside the shell, after "weft". */
  default String asTyped(String command) {
    return isShell() ? command : "weft " + command;
  }
}
