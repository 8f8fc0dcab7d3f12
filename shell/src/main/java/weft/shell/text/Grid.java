package weft.shell.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A table whose columns line up, whatever script the cells are in. */
public final class Grid {
  /** A cell that stands out. */
  public record Cell(Style style, String text) {}

  private static final int GAP = 2;

  private final List<List<Cell>> rows = new ArrayList<>();
  private final BitSet rightAligned = new BitSet();
  private String indent = "";

  /** Starts a table with these headings, or with none. */
  public Grid(String... headings) {
    List<Cell> cells = new ArrayList<>();
    for (String heading : headings) {
      cells.add(new Cell(Style.STRONG, Text.oneLine(heading)));
    }
    if (!cells.isEmpty()) {
      rows.add(cells);
    }
  }

  /** Aligns these columns, counted from 0, on the right, as numbers should be. */
  public Grid alignRight(int... columns) {
    for (int column : columns) {
      rightAligned.set(column);
    }
    return this;
  }

  public Grid indent(int spaces) {
    indent = " ".repeat(spaces);
    return this;
  }

  /** Adds a row. Each value is a {@link Cell}, or is shown plainly as its string. */
  public Grid row(Object... values) {
    List<Cell> cells = new ArrayList<>();
    for (Object value : values) {
      Cell cell = value instanceof Cell given ? given : new Cell(Style.PLAIN, value.toString());
      cells.add(new Cell(cell.style(), Text.oneLine(cell.text())));
    }
    rows.add(cells);
    return this;
  }

  public void print(Printer out) {
    List<Integer> widths = new ArrayList<>();
    for (List<Cell> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        if (column == widths.size()) {
          widths.add(0);
        }
        widths.set(column, Math.max(widths.get(column), Text.width(row.get(column).text())));
      }
    }
    for (List<Cell> row : rows) {
      print(out, row, widths);
    }
  }

  private void print(Printer out, List<Cell> row, List<Integer> widths) {
    // Spaces are owed until some text follows them, so that no line ends in spaces.
    int owed = indent.length();
    for (int column = 0; column < row.size(); column++) {
      Cell cell = row.get(column);
      int slack = widths.get(column) - Text.width(cell.text());
      int before = rightAligned.get(column) ? slack : 0;
      owed += before;
      if (!cell.text().isEmpty()) {
        out.print(" ".repeat(owed)).print(cell.style(), cell.text());
        owed = 0;
      }
      owed += slack - before + (widths.get(column) == 0 ? 0 : GAP);
    }
    out.println();
  }
}
