package weft.views.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.ThreadLabel;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/**
 * A lecture's interleaving table: time runs down, and each thread has a column. A row has one
 * thread's code only, so long code may run on under the headings to its right.
 *
 * <p>The columns are narrowed to fit the width. Where that is not enough, a row names its thread in
 * place of standing under it; and where even that is too wide, it shows its code only if it has no
 * effect to show.
 *
 * <p>Rows are printed a page at a time. When a page needs other columns, the headings come again.
 */
public final class InterleavingTable {
  /**
   * One row.
   *
   * @param core the core that ran it, for a table that shows cores
   * @param effects what the code read, wrote or caused; more may be added until it is printed
   */
  public record Row(
      long step, int core, ThreadLabel thread, String place, String code, List<String> effects) {
    public Row(long step, ThreadLabel thread, String place, String code, List<String> effects) {
      this(step, CoreEvent.NO_CORE, thread, place, code, effects);
    }

    String effect() {
      return Text.oneLine(String.join(", ", effects));
    }
  }

  /** A line between the rows. One of the kernel has a margin, as rows do. */
  private record Remark(int beforeRow, Style style, String text, OptionalInt core) {}

  /**
   * Where things stand, counted from the end of the margin.
   *
   * @param column the width of a thread's column, or 0 if rows name their threads
   * @param effects where the effects begin
   */
  private record Layout(int column, int effects, boolean hasCode) {}

  private static final int MOST_COLUMNS = 10;
  private static final int GAP = 2;

  /** Effects get this much room if they need it, and are wrapped into no less than the other. */
  private static final int ROOM_FOR_EFFECTS = 30;

  private static final int LEAST_FOR_EFFECTS = 20;

  /** Code that is cut shorter than this says too little. */
  private static final int LEAST_FOR_CODE = 24;

  private static final int LEAST_COLUMN = 10;

  private static final String KERNEL = "kernel";

  private final int width;
  private final boolean showsCores;
  private final Map<Integer, String> threads = new TreeMap<>();
  private final List<Row> page = new ArrayList<>();
  private final Deque<Remark> remarks = new ArrayDeque<>();
  private String headings = "";
  private int stepWidth = "step".length();
  private int placeWidth;
  private int nameWidth = "thread".length();
  private int codeWidth = "code".length();
  private int effectWidth = "effect".length();

  public InterleavingTable(int width) {
    this(width, false);
  }

  /** Makes a table that may also say which core runs each row, and hold the kernel's rows. */
  public InterleavingTable(int width, boolean showsCores) {
    this.width = width;
    this.showsCores = showsCores;
    placeWidth = (showsCores ? KERNEL : "line").length();
  }

  /** Gives a thread its column before it has a row. */
  public void addThread(ThreadLabel thread) {
    if (threads.size() <= MOST_COLUMNS) {
      threads.put(thread.serial(), nameOf(thread));
    }
    nameWidth = Math.max(nameWidth, Text.width(nameOf(thread)));
  }

  private static String nameOf(ThreadLabel thread) {
    return Text.oneLine(thread.name());
  }

  public void add(Row row) {
    addThread(row.thread());
    page.add(row);
  }

  /** Says that the latest row, which is not printed yet, has gone on to this step. */
  public void extend(long step) {
    Row row = page.get(page.size() - 1);
    page.set(
        page.size() - 1,
        new Row(step, row.core(), row.thread(), row.place(), row.code(), row.effects()));
  }

  /** Adds a line of text to go before the next row. */
  public void addRemark(Style style, String text) {
    remarks.add(new Remark(page.size(), style, text, OptionalInt.empty()));
  }

  /** Adds a row of the kernel's. */
  public void addKernelRow(int core, Style style, String text) {
    remarks.add(new Remark(page.size(), style, text, OptionalInt.of(core)));
  }

  /** Returns how many rows wait to be printed. */
  public int size() {
    return page.size() + remarks.size();
  }

  /** Prints the rows that were added since the last time. */
  public void print(Printer out) {
    page.forEach(this::measure);
    Layout layout = layOut();
    if (!page.isEmpty()) {
      printHeadings(out, layout);
    }
    for (int index = 0; index <= page.size(); index++) {
      while (!remarks.isEmpty() && remarks.element().beforeRow() == index) {
        print(out, remarks.remove());
      }
      if (index < page.size()) {
        print(out, page.get(index), layout);
      }
    }
    page.clear();
  }

  private void measure(Row row) {
    stepWidth = Math.max(stepWidth, Long.toString(row.step()).length());
    placeWidth = Math.max(placeWidth, Math.min(width / 4, Text.width(row.place())));
    codeWidth = Math.max(codeWidth, Text.width(row.code()));
    effectWidth = Math.max(effectWidth, Text.width(row.effect()));
  }

  private Layout layOut() {
    int room = width - Text.width(margin("", "", ""));
    int name = nameWidth + GAP;
    int code = codeWidth + GAP;
    int leastCode = Math.min(codeWidth, LEAST_FOR_CODE) + GAP;
    int beforeEffects = room - Math.min(effectWidth, ROOM_FOR_EFFECTS);
    int others = Math.max(0, threads.size() - 1);
    int last = Math.max(name, Math.min(code, LEAST_FOR_CODE + LEAST_COLUMN));
    int column = Math.min(Math.max(name, code), (beforeEffects - last) / Math.max(1, others));
    if (threads.size() <= MOST_COLUMNS && column >= Math.max(name, Math.min(code, LEAST_COLUMN))) {
      int effects = Math.min(beforeEffects, others * column + Math.max(name, code));
      return new Layout(column, effects, true);
    }
    if (name + leastCode + Math.min(effectWidth, LEAST_FOR_EFFECTS) <= room) {
      int effects = Math.min(name + code, Math.max(name + leastCode, beforeEffects));
      return new Layout(0, effects, true);
    }
    return new Layout(0, Math.min(name, room - "effect".length()), false);
  }

  private void printHeadings(Printer out, Layout layout) {
    StringBuilder middle = new StringBuilder();
    if (layout.column() > 0) {
      threads.values().forEach(name -> middle.append(Text.pad(name, layout.column())));
    } else {
      middle.append(layout.hasCode() ? Text.pad("thread", nameWidth + GAP) + "code" : "thread");
    }
    String wanted =
        margin("step", "core", "line")
            + Text.pad(middle.toString().stripTrailing() + " ".repeat(GAP), layout.effects())
            + "effect";
    if (!wanted.equals(headings)) {
      headings = wanted;
      out.paragraph(0, Style.STRONG, headings);
    }
  }

  private void print(Printer out, Remark remark) {
    if (remark.core().isEmpty()) {
      out.paragraph(stepWidth + GAP, remark.style(), remark.text());
      return;
    }
    String margin = margin("", coreCell(remark.core().getAsInt()), KERNEL);
    out.print(Style.FAINT, margin)
        .flow(Text.width(margin) + GAP, remark.style(), remark.text())
        .println();
  }

  private static String coreCell(int core) {
    return core == CoreEvent.NO_CORE ? "" : Integer.toString(core);
  }

  private void print(Printer out, Row row, Layout layout) {
    String margin = margin(Long.toString(row.step()), coreCell(row.core()), row.place());
    String lead =
        layout.column() > 0
            ? " ".repeat(layout.column() * columnOf(row.thread()))
            : Text.pad(nameOf(row.thread()), nameWidth + GAP);
    String middle = (lead + (layout.hasCode() ? row.code() : "")).stripTrailing();
    String last = layout.hasCode() || !row.effects().isEmpty() ? row.effect() : row.code();
    int room = last.isEmpty() ? width - Text.width(margin) : layout.effects() - GAP;
    String line = margin + Text.clip(middle, room);
    if (last.isEmpty()) {
      out.println(line.stripTrailing());
      return;
    }
    int column = Text.width(margin) + layout.effects();
    String gap = " ".repeat(Math.max(GAP, column - Text.width(line)));
    out.print(line).flow(column, Style.PLAIN, gap + last).println();
  }

  private int columnOf(ThreadLabel thread) {
    return List.copyOf(threads.keySet()).indexOf(thread.serial());
  }

  private String margin(String step, String core, String place) {
    // Of a place that is too wide, the line's number matters most.
    String shown =
        Text.width(place) > placeWidth ? place.substring(place.lastIndexOf(':') + 1) : place;
    return " ".repeat(stepWidth - step.length())
        + step
        + "  "
        + (showsCores ? Text.pad(core, "core".length() + GAP) : "")
        + Text.pad(shown, placeWidth + GAP);
  }
}
