package weft.views.run;

import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Event;
import weft.kernel.event.Level;

/** Watches one run. It hears the events of that run's job and of no other. */
public interface RunView {
  /** Returns how much it needs to hear. Each level makes the run slower. */
  default Level level() {
    return Level.OUTPUT;
  }

  /** Is called just before the program is loaded. */
  default void start(Kernel kernel) {}

  default void accept(Event event) {}

  /** Returns whether it needs to hear what the kernel does. That makes the run slower. */
  default boolean watchesCores() {
    return false;
  }

  /** Hears the kernel, which works for all jobs at once. */
  default void accept(CoreEvent event) {}

  /** Is called between slices of the run, when it is time to show what has been gathered. */
  default void pause() {}

  /** Returns whether what it prints is lost, so that the run is of no more use. */
  default boolean isCutOff() {
    return false;
  }

  /** Is called once, at the end, while the job's threads and memory can still be looked at. */
  default void finish(Run run) {}
}
