package weft.views.text;

import java.util.ArrayList;
import java.util.List;
import weft.userland.source.Wrapping;

/** Named values in a frame, as a lecture draws a record in memory. Long values are wrapped. */
public final class Box {
  private record Field(String name, String value) {}

  private static final int WIDEST = 76;

  /** The columns that the frame and the gap after a name take. */
  private static final int TRIM = "|    |".length();

  private final String title;
  private final List<List<Field>> groups = new ArrayList<>();

  public Box(String title) {
    this.title = Text.oneLine(title);
  }

  /** Starts a group of fields, with a line above it. */
  public Box group() {
    groups.add(new ArrayList<>());
    return this;
  }

  /** Adds a field to the latest group, unless its value is empty. */
  public Box field(String name, Object value) {
    if (!value.toString().isEmpty()) {
      groups.get(groups.size() - 1).add(new Field(name, Text.oneLine(value.toString())));
    }
    return this;
  }

  public void print(Printer out) {
    int width = Math.min(WIDEST, out.width());
    int names =
        groups.stream()
            .flatMap(List::stream)
            .mapToInt(field -> field.name().length())
            .max()
            .orElse(0);
    names = Math.min(names, (width - TRIM) / 2);
    int values = width - TRIM - names;
    String rule = "+" + "-".repeat(width - 2) + "+";
    out.println(rule);
    out.print("| ")
        .print(Style.STRONG, Text.pad(Text.clip(title, width - 4), width - 4))
        .println(" |");
    for (List<Field> group : groups) {
      if (!group.isEmpty()) {
        out.println(rule);
      }
      for (Field field : group) {
        String name = Text.clip(field.name(), names);
        for (String piece : Wrapping.wrap(field.value(), values, values)) {
          out.println("| " + Text.pad(name, names + 2) + Text.pad(piece, values) + " |");
          name = "";
        }
      }
    }
    out.println(rule);
  }
}
