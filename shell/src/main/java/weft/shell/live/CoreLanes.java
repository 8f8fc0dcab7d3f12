package weft.shell.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.Context;
import weft.cpu.Core;
import weft.cpu.Trap;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.ThreadLabel;
import weft.views.text.Style;
import weft.views.text.Text;

/**
 * What each core has lately spent its time on, as a strip of characters with the newest on the
 * right.
 */
public final class CoreLanes {
  private static final String LEGEND = "= user  x interrupts off  K kernel  ~ spins  ! interrupt";

  private static final int CYCLES_PER_COLUMN = 4;

  /** The columns that are kept for the totals. */
  private static final int TOTALS = 40;

  /** Enough for a wide screen, and for going back a good way. */
  private static final int MOST_CHANGES = 2000;

  /** What a core can be doing. Of several in one column, the last of these shows. */
  private enum Mode {
    IDLE('.', Style.FAINT),
    USER('=', Style.GOOD),
    MASKED('x', Style.WARNING),
    KERNEL('K', Style.PLAIN),
    SPINNING('~', Style.BAD),
    INTERRUPTED('!', Style.STRONG);

    private final char symbol;
    private final Style style;

    Mode(char symbol, Style style) {
      this.symbol = symbol;
      this.style = style;
    }
  }

  /**
   * A core begins to do something else.
   *
   * @param moment the place in the execution, for going back
   * @param masked whether its thread has interrupts off
   */
  private record Change(long moment, long time, Mode mode, boolean masked) {}

  private final List<Deque<Change>> lanes = new ArrayList<>();

  /** Starts the lanes with what the cores are doing now. */
  CoreLanes(Kernel kernel) {
    for (int number = 0; number < kernel.machine().coreCount(); number++) {
      Core core = kernel.machine().core(number);
      Context context = core.context();
      boolean masked = context != null && context.interruptsMasked();
      Mode mode = core.trap() != Trap.NONE ? Mode.KERNEL : outsideKernel(context != null, masked);
      lanes.add(new ArrayDeque<>(List.of(new Change(0, kernel.machine().now(), mode, masked))));
    }
  }

  private static Mode outsideKernel(boolean hasThread, boolean masked) {
    return !hasThread ? Mode.IDLE : masked ? Mode.MASKED : Mode.USER;
  }

  void add(long moment, CoreEvent event) {
    if (event.core() == CoreEvent.NO_CORE) {
      return;
    }
    Deque<Change> lane = lanes.get(event.core());
    Change last = lane.getLast();
    CoreEvent.What what = event.what();
    boolean masked =
        what instanceof CoreEvent.Masked mask
            ? mask.interruptsOff()
            : what instanceof CoreEvent.Loaded loaded ? loaded.interruptsOff() : last.masked();
    Mode mode = modeAfter(event, last.mode(), masked);
    if (mode != last.mode() || masked != last.masked()) {
      lane.add(new Change(moment, Math.max(event.time(), last.time()), mode, masked));
      if (lane.size() > MOST_CHANGES) {
        lane.remove();
      }
    }
  }

  private static Mode modeAfter(CoreEvent event, Mode before, boolean masked) {
    CoreEvent.What what = event.what();
    if (what instanceof CoreEvent.Trapped trapped) {
      return trapped.cause() == CoreEvent.Cause.SYSTEM_CALL ? Mode.KERNEL : Mode.INTERRUPTED;
    }
    if (what instanceof CoreEvent.LockSpun) {
      return Mode.SPINNING;
    }
    if (what instanceof CoreEvent.LockTaken) {
      return Mode.KERNEL;
    }
    if (what instanceof CoreEvent.Returned) {
      return outsideKernel(!event.thread().equals(ThreadLabel.NOBODY), masked);
    }
    // A thread can also come or go with no trap on its core: in a replay, or when it is killed.
    boolean leaves = what instanceof CoreEvent.Moved moved && moved.from() == CoreEvent.Place.CORE;
    boolean comes = what instanceof CoreEvent.Loaded || what instanceof CoreEvent.Masked;
    return before.compareTo(Mode.KERNEL) < 0 && (leaves || comes)
        ? outsideKernel(comes, masked)
        : before;
  }

  /** Forgets what happened after this moment. */
  void goBackTo(long moment) {
    for (Deque<Change> lane : lanes) {
      while (lane.size() > 1 && lane.getLast().moment() > moment) {
        lane.removeLast();
      }
    }
  }

  /** Returns a row for each core: its strip, and its totals since the machine booted. */
  Panel panel(Kernel kernel, int columns) {
    Panel panel = new Panel(columns < LEGEND.length() + 20 ? "lanes" : "lanes  " + LEGEND);
    long now = kernel.machine().elapsedCycles();
    for (int core = 0; core < lanes.size(); core++) {
      long inKernel = kernel.gate().kernelCycles(core);
      long spinning = kernel.gate().spinCycles(core);
      long inUser = kernel.machine().core(core).busyCycles() - inKernel - spinning;
      long own = kernel.machine().timeOf(kernel.machine().core(core));
      String totals =
          "  user"
              + share(inUser, own)
              + " kernel"
              + share(inKernel, own)
              + " spin"
              + share(spinning, own)
              + " int "
              + kernel.gate().interrupts(core);
      Row row = new Row().column(Style.PLAIN, "  " + core, 3);
      int room = columns - row.width() - TOTALS;
      addStrip(row, lanes.get(core), own, now, Math.max(0, room));
      panel.add(row.add(totals), false);
    }
    return panel;
  }

  private static String share(long cycles, long all) {
    String percent = Text.percent(Math.min(cycles, all), all);
    return " ".repeat(Math.max(1, 4 - percent.length())) + percent;
  }

  private static void addStrip(Row row, Deque<Change> lane, long own, long now, int columns) {
    long first = now / CYCLES_PER_COLUMN + 1 - columns;
    @Nullable Mode[] strip = new Mode[columns];
    long end = own + 1; // The rest stays blank: this core has yet to catch up.

    for (Iterator<Change> back = lane.descendingIterator(); back.hasNext(); ) {
      Change change = back.next();
      long last = Math.max(change.time(), end - 1) / CYCLES_PER_COLUMN - first;
      for (long at = Math.max(0, change.time() / CYCLES_PER_COLUMN - first);
          at <= Math.min(last, columns - 1);
          at++) {
        Mode shown = strip[(int) at];
        strip[(int) at] =
            shown == null || shown.compareTo(change.mode()) < 0 ? change.mode() : shown;
      }
      end = change.time();
    }
    for (Mode mode : strip) {
      row.add(mode == null ? Style.PLAIN : mode.style, mode == null ? " " : "" + mode.symbol);
    }
  }
}
