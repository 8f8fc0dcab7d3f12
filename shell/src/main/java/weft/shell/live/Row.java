package weft.shell.live;

import java.util.ArrayList;
import java.util.List;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;

/** One line of the screen: styled pieces of text that cannot steer the terminal. */
final class Row {
  private final List<Grid.Cell> cells = new ArrayList<>();
  private int width;

  Row add(String text) {
    return add(Style.PLAIN, text);
  }

  Row add(Style style, String text) {
    String safe = Text.oneLine(text);
    cells.add(new Grid.Cell(style, safe));
    width += Text.width(safe);
    return this;
  }

  /** Adds text that is cut or padded to so many columns, and a gap after it. */
  Row column(Style style, String text, int columns) {
    int end = width + columns;
    return add(style, Text.clip(Text.oneLine(text), columns)).padTo(end + 2);
  }

  /** Adds as much of another row as fits in so many columns. */
  Row add(Row other, int columns) {
    int end = width + columns;
    for (Grid.Cell cell : other.cells) {
      String text =
          Text.width(cell.text()) > end - width ? cell.text().stripTrailing() : cell.text();
      String fitting = Text.clip(text, end - width);
      add(cell.style(), fitting);
      if (!fitting.equals(cell.text())) {
        break;
      }
    }
    return this;
  }

  Row padTo(int column) {
    return add(" ".repeat(Math.max(0, column - width)));
  }

  int width() {
    return width;
  }

  List<Grid.Cell> cells() {
    return cells;
  }
}
