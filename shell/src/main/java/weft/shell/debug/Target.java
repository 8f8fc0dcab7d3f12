package weft.shell.debug;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserThread;
import weft.shell.Session;
import weft.shell.host.UserError;
import weft.views.report.ThreadNames;
import weft.views.run.Execution;
import weft.views.run.Program;
import weft.views.text.Printer;
import weft.views.text.Text;
import weft.views.time.StopPoint;
import weft.views.time.Timeline;
import weft.views.time.Travel;
import weft.views.value.Memory;
import weft.views.value.Scope;

/** What the commands work on: the timeline, the thread that the user looks at, the stop points. */
final class Target {
  private final Session session;
  private final NavigableMap<Integer, StopPoint> stops = new TreeMap<>();
  private Timeline timeline;
  private Travel travel;
  private @Nullable ThreadLabel current;
  private int stopsMade;
  private boolean showsKernel;

  Target(Session session, Execution execution) {
    this.session = session;
    timeline = Timeline.of(session, session.library(), execution);
    travel = new Travel(timeline, session::isInterrupted);
  }

  /** Changes to another execution of the same program, at this step of it. */
  void reopen(Execution execution, long step) {
    timeline = Timeline.of(session, session.library(), execution);
    travel = new Travel(timeline, session::isInterrupted);
    travel.jump(step);
  }

  Session session() {
    return session;
  }

  Printer out() {
    return session.host().out();
  }

  Program program() {
    return timeline.origin().program();
  }

  Timeline timeline() {
    return timeline;
  }

  Travel travel() {
    return travel;
  }

  Kernel kernel() {
    return timeline.kernel();
  }

  List<UserThread> threads() {
    return timeline.job().threads();
  }

  /** Returns the stop points by their numbers. */
  NavigableMap<Integer, StopPoint> stops() {
    return stops;
  }

  int nextStopNumber() {
    return ++stopsMade;
  }

  /** Returns whether steps are told with what the kernel did in them. */
  boolean showsKernel() {
    return showsKernel;
  }

  void setShowsKernel(boolean shows) {
    showsKernel = shows;
  }

  void select(@Nullable ThreadLabel thread) {
    current = thread == null ? current : thread;
  }

  /** Returns the selected thread; if that has ended, one that can move, any, or at last null. */
  @Nullable UserThread current() {
    UserThread selected = current == null ? null : timeline.find(current);
    return selected != null
        ? selected
        : threads().stream()
            .min(Comparator.comparing(thread -> thread.state() == ThreadState.BLOCKED))
            .orElse(null);
  }

  /** Finds a live thread by its name or the beginning of it; an empty name is the current one. */
  UserThread thread(String name) {
    UserThread selected = current();
    if (selected == null) {
      throw new UserError("the program has ended; 'back' or 'goto 0' returns into it");
    }
    if (name.isEmpty()) {
      return selected;
    }
    return ThreadNames.find(threads(), name);
  }

  static String names(List<?> threads) {
    return Text.clip(Text.list(threads), 200);
  }

  /** Returns what names mean to the current thread. */
  Scope scope() {
    UserThread thread = current();
    return thread == null
        ? new Scope(new Memory(kernel(), timeline.job().process()), null)
        : Scope.of(kernel(), thread);
  }
}
