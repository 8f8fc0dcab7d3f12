package weft.shell.live;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import weft.kernel.Kernel;
import weft.kernel.process.ThreadState;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;
import weft.kernel.sync.Condition;
import weft.kernel.sync.KernelObject;
import weft.kernel.sync.Region;
import weft.views.report.Situation;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;
import weft.views.value.Memory;

/**
 * Lays one moment of a {@link Show} out on a screen of some size. No meaning is in colour alone.
 */
final class Frame {
  private static final int LEAST_COLUMNS = 40;
  private static final int LEAST_ROWS = 12;
  private static final int LEAST_COLUMNS_FOR_LANES = 55;

  /** The title, the cores, the ready queue, three headings, the notice and the keys. */
  private static final int FIXED_ROWS = 8;

  private static final int LEAST_SOURCE_ROWS = 3;
  private static final int LEAST_OUTPUT_ROWS = 3;

  private final Show show;
  private final Kernel kernel;
  private final Variables variables;
  private final int columns;

  Frame(Show show, Variables variables, int columns) {
    this.show = show;
    this.kernel = show.kernel();
    this.variables = variables;
    this.columns = columns;
  }

  /** Returns at most so many rows, none of them wider than the screen. */
  List<Row> rows(int height, String pace, Row keys) {
    List<Row> rows = new ArrayList<>();
    if (columns < LEAST_COLUMNS || height < LEAST_ROWS) {
      rows.add(new Row().add("too small; q quits"));
    } else {
      rows.addAll(List.of(title(pace), cores(), readyQueue()));
      List<Row> notice = notice();
      List<Row> lanes = lanes(height);
      rows.addAll(lanes);
      addPanels(rows, height - FIXED_ROWS + 1 - notice.size() - lanes.size());
      rows.addAll(notice);
      rows.add(keys);
    }
    return rows.stream().map(row -> new Row().add(row, columns)).toList();
  }

  private Row title(String pace) {
    String right = show.progress() + (pace.isEmpty() ? "" : "   " + pace);
    int room = Math.max(0, columns - Text.width(right) - 2);
    return new Row().column(Style.STRONG, show.title(), room).add(right);
  }

  /** Returns one row, or two for a notice that is too long for one. */
  private List<Row> notice() {
    Grid.Cell notice = show.notice();
    String text = Text.oneLine(notice.text());
    int space = Text.width(text) > columns ? Text.clip(text, columns).lastIndexOf(' ') : -1;
    List<String> lines =
        space < 0 ? List.of(text) : List.of(text.substring(0, space), text.substring(space + 1));
    return lines.stream().map(line -> new Row().add(notice.style(), line)).toList();
  }

  private Row cores() {
    Row row = new Row().add(Style.STRONG, "cores  ");
    int cores = kernel.machine().coreCount();
    int each = Math.min(24, (columns - row.width()) / cores);
    for (int core = 0; core < cores; core++) {
      int end = row.width() + each;
      boolean idle = kernel.dispatcher().runningOn(core) == null;
      row.add(core + ": ").add(idle ? Style.FAINT : Style.GOOD, Situation.core(kernel, core));
      row.add("  ").padTo(end);
    }
    return row;
  }

  /** The lanes get a third of what a small screen leaves over, and none if it is too narrow. */
  private List<Row> lanes(int height) {
    int room = Math.min(kernel.machine().coreCount(), (height - LEAST_ROWS) / 3);
    return room == 0 || columns < LEAST_COLUMNS_FOR_LANES
        ? List.of()
        : show.lanes().panel(kernel, columns).fit(room, columns);
  }

  private Row readyQueue() {
    List<UserThread> ready = kernel.dispatcher().scheduler().ready();
    Row row = new Row().add(Style.STRONG, "ready  ");
    return ready.isEmpty() ? row.add(Style.FAINT, "nobody") : row.add(Text.list(ready));
  }

  /** Deals the rows out in turn to the panels that want more; source and output get the rest. */
  private void addPanels(List<Row> rows, int room) {
    Panel threads = threads();
    Panel objects = objects();
    Panel values = values();
    int upper = 0;
    int middle = 0;
    int forOutput = Math.max(1, room / 5);
    for (int left = room - forOutput; left > 0; left--) {
      boolean middleWants = middle < Math.max(objects.size(), values.size());
      if (upper < threads.size() && (upper <= 2 * middle || !middleWants)) {
        upper++;
      } else if (middleWants) {
        middle++;
      }
    }
    rows.addAll(threads.fit(upper, columns));
    rows.addAll(sideBySide(objects, values, middle));
    int rest = room - upper - middle;
    if (rest < LEAST_SOURCE_ROWS + 1 + LEAST_OUTPUT_ROWS) {
      rows.addAll(output(rest));
    } else {
      int forSource = Math.max(LEAST_SOURCE_ROWS, rest / 2);
      rows.addAll(
          SourcePanel.around(kernel, show.mover(), forSource, columns).fit(forSource, columns));
      rows.addAll(output(rest - forSource - 1));
    }
  }

  private List<Row> sideBySide(Panel left, Panel right, int height) {
    if (left.size() == 0 || right.size() == 0) {
      return (left.size() == 0 ? right : left).fit(height, columns);
    }
    int split = Math.max(columns / 2, Math.min(left.width(), columns - right.width() - 2));
    split = Math.min(split, columns * 3 / 4);
    List<Row> lefts = left.fit(height, split);
    List<Row> rights = right.fit(height, columns - split - 2);
    List<Row> rows = new ArrayList<>();
    for (int index = 0; index <= height; index++) {
      rows.add(
          new Row().add(lefts.get(index), split).padTo(split + 2).add(rights.get(index), columns));
    }
    return rows;
  }

  private Panel threads() {
    List<UserThread> threads = kernel.threads().peekAll();
    int names = widest(threads, UserThread::name, 1, columns / 4);
    int states = widest(threads, this::state, 18, columns / 3);
    Panel panel = new Panel("threads");
    for (UserThread thread : threads) {
      boolean moved = thread.label().equals(show.mover());
      Row row = new Row().add(Style.STRONG, moved ? "> " : "  ");
      row.column(moved ? Style.STRONG : Style.PLAIN, thread.name(), names);
      row.column(styleOf(thread.state()), state(thread), states);
      String number = thread.line().library() ? "" : "" + thread.line().number();
      row.add(Style.FAINT, " ".repeat(Math.max(0, 3 - number.length())) + number + "  ");
      String regions = Text.oneLine(Situation.regions(kernel, thread));
      String note = Text.clip(regions, Math.max(0, columns - row.width()) * 2 / 3);
      row.column(
          Style.PLAIN,
          Situation.code(thread),
          Math.max(0, columns - row.width() - Text.width(note) - 2));
      panel.add(
          row.add(thread.inside().size() > 0 ? Style.STRONG : Style.FAINT, note),
          moved || thread.core() >= 0);
    }
    return panel;
  }

  /** A join is put more briefly than elsewhere, since the widest state sets the column. */
  private String state(UserThread thread) {
    return Situation.state(kernel, thread)
        .replace("waits for the end of the threads it started", "joins its threads")
        .replace("waits for the end of ", "joins ");
  }

  private static Style styleOf(ThreadState state) {
    return switch (state) {
      case RUNNING -> Style.GOOD;
      case BLOCKED -> Style.WARNING;
      case SLEEPING -> Style.FAINT;
      default -> Style.PLAIN;
    };
  }

  private Panel objects() {
    Set<KernelObject> objects = new LinkedHashSet<>();
    for (UserProcess process : kernel.processes().peekAll()) {
      objects.addAll(new Memory(kernel, process).objects());
    }
    objects.removeIf(object -> object instanceof Region);
    int names = widest(objects, KernelObject::name, 1, columns / 4);
    int states = widest(objects, Frame::summary, 8, columns / 3);
    Panel panel = new Panel("semaphores, locks and monitors");
    for (KernelObject object : objects) {
      Row row = new Row().add("  ").column(Style.PLAIN, object.name(), names);
      boolean awaited = !object.waiters().isEmpty();
      if (awaited) {
        row.column(Style.PLAIN, summary(object), states);
        row.add(Style.WARNING, "queue: " + Memory.queues(object));
      } else {
        row.add(summary(object));
      }
      panel.add(row, awaited);
    }
    return panel;
  }

  private static String summary(KernelObject object) {
    boolean hasNoValue = object instanceof Condition || object.describe().isEmpty();
    return hasNoValue ? object.type().noun() : object.describe();
  }

  private Panel values() {
    Panel panel = new Panel("variables");
    for (Variables.Shown variable : variables.all()) {
      String text = variable.name() + " = " + variable.value();
      String before = variable.before();
      Row row =
          before == null ? new Row().add("  " + text) : new Row().add(Style.GOOD, "* " + text);
      if (before != null && !before.startsWith("{")) {
        row.add(Style.FAINT, "  was " + before);
      }
      panel.add(row, before != null);
    }
    for (UserThread thread : kernel.threads().peekAll()) {
      List<String> stores = Situation.bufferedStores(thread);
      if (!stores.isEmpty()) {
        panel.add(
            new Row().add(Style.WARNING, "  " + thread + " buffers " + Text.list(stores)), true);
      }
    }
    return panel;
  }

  private List<Row> output(int height) {
    List<String> lines = show.output().lines().toList();
    Panel panel = new Panel("output");
    for (String line : lines.subList(Math.max(0, lines.size() - height), lines.size())) {
      panel.add(new Row().add("  " + line), false);
    }
    return panel.fit(height, columns);
  }

  /** Returns the width of a column: that of its widest text, within bounds. */
  private static <T> int widest(
      Collection<T> items, Function<T, String> text, int least, int most) {
    int widest = items.stream().map(text).map(Text::oneLine).mapToInt(Text::width).max().orElse(0);
    return Math.min(most, Math.max(least, widest));
  }
}
