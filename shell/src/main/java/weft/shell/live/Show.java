package weft.shell.live;

import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.views.text.Grid;

/** A machine that the live view shows and moves. */
public interface Show {
  Kernel kernel();

  /** Returns what is shown, such as "barber, seed 7". */
  String title();

  /** Returns how far it has come, such as "step 120". */
  String progress();

  /** Returns what {@link #advance} counts: "line" or "step". */
  String unit();

  CoreLanes lanes();

  /** Returns the end of the output. */
  String output();

  /** Returns why it has stopped, or is empty. */
  Grid.Cell notice();

  /** Returns the thread that moved last, if that is known. */
  @Nullable ThreadLabel mover();

  /** Moves on by up to so many units, and returns false if it met a reason to pause. */
  boolean advance(int units);

  /** Returns whether {@link #back} and {@link #restart} do anything. */
  default boolean hasPast() {
    return false;
  }

  /** Undoes one unit. */
  default void back() {}

  default void restart() {}
}
