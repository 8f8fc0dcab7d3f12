package weft.shell.live;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import weft.views.text.Style;
import weft.views.text.Text;

/** Rows under a heading, which may have to make do with less room than they need. */
final class Panel {
  private final String heading;
  private final List<Row> rows = new ArrayList<>();
  private final BitSet important = new BitSet();

  Panel(String heading) {
    this.heading = heading;
  }

  /** Adds a row. The important ones are the last to be left out. */
  void add(Row row, boolean isImportant) {
    important.set(rows.size(), isImportant);
    rows.add(row);
  }

  int size() {
    return rows.size();
  }

  int width() {
    return rows.stream().mapToInt(Row::width).max().orElse(0);
  }

  /** Returns the heading and exactly so many rows under it. */
  List<Row> fit(int height, int columns) {
    BitSet kept = new BitSet();
    important.stream().limit(height).forEach(kept::set);
    for (int count = kept.cardinality(); count < Math.min(height, rows.size()); count++) {
      kept.set(kept.nextClearBit(0));
    }
    int hidden = rows.size() - kept.cardinality();
    Row rule = new Row().add(Style.STRONG, heading);
    rule.add(Style.FAINT, hidden == 0 ? " " : " (" + Text.number(hidden) + " more) ");
    rule.add(Style.FAINT, "-".repeat(Math.max(0, columns - rule.width())));
    List<Row> fitted = new ArrayList<>(List.of(rule));
    kept.stream().forEach(index -> fitted.add(rows.get(index)));
    while (fitted.size() <= height) {
      fitted.add(new Row());
    }
    return fitted;
  }
}
