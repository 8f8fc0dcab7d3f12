package weft.views.time;

import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Event;

/** A breakpoint, a watchpoint or a catchpoint. */
public interface StopPoint {
  /** Returns whether it stops just before the step that it notices, and not after. */
  boolean stopsBefore();

  /** Looks at an event as it happens, and returns what to tell the user, or null to go on. */
  @Nullable String notice(Kernel kernel, Event event);

  /** Likewise for something that the kernel does. It stops after that step. */
  default @Nullable String notice(CoreEvent event) {
    return null;
  }

  /** Is told that steps will follow from this state, which may be anywhere in time. */
  default void startFrom(Kernel kernel) {}

  /** Like {@link #notice}, for what shows only once a step is complete. */
  default @Nullable String noticeAfterStep(Kernel kernel) {
    return null;
  }
}
