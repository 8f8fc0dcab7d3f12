package weft.shell.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import weft.kernel.event.ThreadLabel;
import weft.shell.text.Printer;
import weft.shell.text.Style;
import weft.shell.text.Text;

/**
 * A lecture's interleaving table: time runs down, and each thread has a column. A row has one
 * thread's code only, so long code may run on under the headings to its right.
 *
 * <p>Rows are printed a page at a time. When a page needs other columns, the headings come again.
 */
public final class InterleavingTable {
  /**
   * One row.
   *
   * @param effects what the code read, wrote or caused; more may be added until it is printed
   */
  public record Row(
      long step, ThreadLabel thread, String place, String code, List<String> effects) {}

  /** With more threads than this, a row names its thread in place of standing under it. */
  private static final int MOST_COLUMNS = 10;

  private static final int GAP = 2;
  private static final int ROOM_FOR_EFFECTS = 30;

  private final int width;
  private final Map<Integer, ThreadLabel> threads = new TreeMap<>();
  private final List<Row> page = new ArrayList<>();
  private final Map<Integer, String> remarks = new TreeMap<>();
  private List<Integer> columns = List.of();
  private String headings = "";
  private int stepWidth = "step".length();
  private int placeWidth = "line".length();
  private int nameWidth = "thread".length();
  private int codeWidth;
  private int columnWidth;
  private int overhang;

  public InterleavingTable(int width) {
    this.width = width;
  }

  /** Gives a thread its column before it has a row. */
  public void addThread(ThreadLabel thread) {
    if (threads.size() <= MOST_COLUMNS) {
      threads.put(thread.serial(), thread);
    }
    nameWidth = Math.max(nameWidth, Text.width(Text.oneLine(thread.name())));
  }

  public void add(Row row) {
    addThread(row.thread());
    page.add(row);
    stepWidth = Math.max(stepWidth, Long.toString(row.step()).length());
    placeWidth = Math.max(placeWidth, Text.width(row.place()));
    codeWidth = Math.max(codeWidth, Text.width(row.code()));
  }

  /** Adds a line of text to go before the next row. */
  public void addRemark(String remark) {
    remarks.merge(page.size(), remark, (first, second) -> first + " " + second);
  }

  /** Returns how many rows wait to be printed. */
  public int size() {
    return page.size();
  }

  /** Prints the rows that were added since the last time. */
  public void print(Printer out) {
    if (page.isEmpty()) {
      return;
    }
    layOut(out);
    for (int index = 0; index < page.size(); index++) {
      Row row = page.get(index);
      String remark = remarks.remove(index);
      if (remark != null) {
        out.print(Style.WARNING, remark).println();
      }
      String line = margin(Long.toString(row.step()), row.place()) + placed(row);
      out.println(withEffects(line, Text.oneLine(String.join(", ", row.effects()))));
    }
    page.clear();
  }

  /** Returns a row's code, moved under its thread. */
  private String placed(Row row) {
    return columns.isEmpty()
        ? Text.pad(Text.oneLine(row.thread().name()), nameWidth + GAP) + row.code()
        : " ".repeat(columnWidth * columns.indexOf(row.thread().serial())) + row.code();
  }

  private void layOut(Printer out) {
    columns = threads.size() > MOST_COLUMNS ? List.of() : List.copyOf(threads.keySet());
    int room = width - Text.width(margin("", "")) - ROOM_FOR_EFFECTS;
    columnWidth = GAP + Math.max(nameWidth, Math.min(codeWidth, room / threads.size() - GAP));
    for (Row row : page) {
      // Code that runs on past the last column pushes the effects to the right, while they fit.
      int reach = Text.width(placed(row)) + GAP;
      overhang = reach <= room + ROOM_FOR_EFFECTS / 2 ? Math.max(overhang, reach) : overhang;
    }
    StringBuilder line = new StringBuilder(margin("step", "line"));
    for (int serial : columns) {
      String name = Objects.requireNonNull(threads.get(serial)).name();
      line.append(Text.pad(Text.oneLine(name), columnWidth));
    }
    String wanted = withEffects(columns.isEmpty() ? line + "thread" : line.toString(), "effect");
    if (!wanted.equals(headings)) {
      headings = wanted;
      out.print(Style.STRONG, headings).println();
    }
  }

  private String margin(String step, String place) {
    return " ".repeat(stepWidth - step.length()) + step + "  " + Text.pad(place, placeWidth + GAP);
  }

  private String withEffects(String line, String effects) {
    int codeEnd =
        Text.width(margin("", ""))
            + (columns.isEmpty()
                ? nameWidth + GAP + codeWidth + GAP
                : Math.max(overhang, columnWidth * columns.size()));
    String code = line.stripTrailing();
    return effects.isEmpty() ? code : Text.pad(code + " ".repeat(GAP), codeEnd) + effects;
  }
}
