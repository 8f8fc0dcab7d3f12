package weft.views.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntBiFunction;
import weft.userland.source.Wrapping;

/**
 * A table whose columns line up, whatever script the cells are in. Where it is too wide, the text
 * of its widest columns is wrapped. Where that is not enough, it gives up its columns and stacks
 * the cells of each row.
 */
public final class Grid {
  /** A cell that stands out. */
  public record Cell(Style style, String text) {}

  private static final int GAP = 2;
  private static final int NARROWEST_PROSE = 24;

  private final List<List<Cell>> rows = new ArrayList<>();
  private final BitSet rightAligned = new BitSet();
  private final BitSet commandRows = new BitSet();
  private final boolean hasHeadings;
  private int indent;

  /** Starts a table with these headings, or with none. */
  public Grid(String... headings) {
    List<Cell> cells = new ArrayList<>();
    for (String heading : headings) {
      cells.add(new Cell(Style.STRONG, Text.oneLine(heading)));
    }
    hasHeadings = !cells.isEmpty();
    if (hasHeadings) {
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
    indent = spaces;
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

  /** Adds a row that offers a command for copying, which is never wrapped as other text is. */
  public Grid command(String label, String command) {
    commandRows.set(rows.size());
    return row(label, command);
  }

  /** Returns whether the table fits as it is, with no cell wrapped. */
  public boolean fits(Printer out) {
    int[] widths = widths((row, text) -> Text.width(text));
    return narrow(widths, widths.clone(), out.width() - indent);
  }

  /** Returns, for each column, the most that any of its cells measures. */
  private int[] widths(ToIntBiFunction<Integer, String> measure) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (int index = 0; index < rows.size(); index++) {
      List<Cell> row = rows.get(index);
      for (int column = 0; column < row.size(); column++) {
        widths[column] =
            Math.max(widths[column], measure.applyAsInt(index, row.get(column).text()));
      }
    }
    return widths;
  }

  public void print(Printer out) {
    int[] widths = widths((row, text) -> Text.width(text));
    // In a list of names and their texts, all stand alike.
    boolean breaksAfterName =
        !hasHeadings && widths.length > 1 && indent + widths[0] + GAP + widths[1] > out.width();
    boolean fits = narrow(widths, widths(this::leastWidth), out.width() - indent);
    for (int index = fits || !hasHeadings ? 0 : 1; index < rows.size(); index++) {
      if (fits) {
        printInColumns(out, rows.get(index), widths);
      } else {
        printStacked(out, index, breaksAfterName);
      }
    }
  }

  /** Returns the narrowest column in which a cell can still be read. */
  private int leastWidth(int row, String text) {
    int whole = Text.width(text);
    int least = Math.max(hasHeadings && row == 0 ? 0 : NARROWEST_PROSE, Text.widestWord(text));
    return commandRows.get(row) ? whole : Math.min(whole, least);
  }

  /** Takes from the widest column that can give, until all fit. Returns whether they do. */
  private static boolean narrow(int[] widths, int[] least, int room) {
    int excess = -GAP - room;
    for (int width : widths) {
      excess += width == 0 ? 0 : width + GAP;
    }
    for (; excess > 0; excess--) {
      int widest = -1;
      for (int column = 0; column < widths.length; column++) {
        if (widths[column] > least[column] && (widest < 0 || widths[column] > widths[widest])) {
          widest = column;
        }
      }
      if (widest < 0) {
        return false;
      }
      widths[widest]--;
    }
    return true;
  }

  private void printInColumns(Printer out, List<Cell> row, int[] widths) {
    List<List<String>> pieces = new ArrayList<>();
    for (int column = 0; column < row.size(); column++) {
      pieces.add(Wrapping.wrap(row.get(column).text(), widths[column], widths[column]));
    }
    int height = pieces.stream().mapToInt(List::size).max().orElse(1);
    for (int line = 0; line < height; line++) {
      // Spaces are owed until some text follows them, so that no line ends in spaces.
      int owed = indent;
      for (int column = 0; column < row.size(); column++) {
        String text = line < pieces.get(column).size() ? pieces.get(column).get(line) : "";
        int slack = widths[column] - Text.width(text);
        int before = rightAligned.get(column) ? slack : 0;
        owed += before;
        if (!text.isEmpty()) {
          out.print(" ".repeat(owed)).print(row.get(column).style(), text);
          owed = 0;
        }
        owed += slack - before + (widths[column] == 0 ? 0 : GAP);
      }
      out.println();
    }
  }

  /** Prints a row's cells one after another, each under the last if it does not fit beside it. */
  private void printStacked(Printer out, int index, boolean breaksAfterName) {
    List<Cell> row = rows.get(index);
    if (commandRows.get(index)) {
      out.paragraph(indent, row.get(0).style(), row.get(0).text());
      out.command(indent + GAP, row.get(1).text());
      return;
    }
    boolean begun = false;
    for (int column = 0; column < row.size(); column++) {
      Cell cell = row.get(column);
      if (cell.text().isBlank()) {
        continue;
      }
      String text = label(column) + cell.text().strip();
      if (!begun) {
        out.print(" ".repeat(column == 0 || hasHeadings ? indent : indent + GAP));
      } else if (!(column == 1 && breaksAfterName) && GAP + Text.width(text) <= out.room()) {
        out.print(" ".repeat(GAP));
      } else {
        out.print("\n" + " ".repeat(indent + GAP));
      }
      out.flow(indent + GAP, cell.style(), text);
      begun = true;
    }
    out.println();
  }

  /** Without columns, a cell has to bring its heading along. */
  private String label(int column) {
    boolean headed = hasHeadings && column < rows.get(0).size();
    String heading = headed ? rows.get(0).get(column).text() : "";
    return heading.isEmpty() ? "" : heading + ": ";
  }
}
