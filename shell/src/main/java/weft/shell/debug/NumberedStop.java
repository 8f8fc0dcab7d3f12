package weft.shell.debug;

import weft.views.time.StopPoint;

/** A stop point that the user has set. Its string is its line in {@code info breakpoints}. */
interface NumberedStop extends StopPoint {
  int number();
}
