package weft.shell.live;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.SourceFile;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.UserThread;
import weft.views.report.Situation;
import weft.views.text.Style;
import weft.views.text.Text;

/** The source around one thread, with the threads that are on each line. */
final class SourcePanel {
  private SourcePanel() {}

  /** Shows the thread that moved last, or if that is not known one that is on a core. */
  static Panel around(Kernel kernel, @Nullable ThreadLabel mover, int height, int columns) {
    List<UserThread> threads = kernel.threads().peekAll();
    threads.removeIf(thread -> thread.line().library());
    Comparator<UserThread> interest =
        Comparator.comparing((UserThread thread) -> thread.label().equals(mover))
            .thenComparing(thread -> thread.core() >= 0);
    UserThread focus = threads.stream().max(interest).orElse(null);
    if (focus == null) {
      return new Panel("source");
    }
    SourceLine centre = focus.line();
    List<String> lines = linesOf(focus.image().executable().debug(), centre.file());
    Panel panel = new Panel("source");
    int first = Math.max(1, Math.min(centre.number() - height / 2, lines.size() - height + 1));
    for (int number = first; number < first + height && number <= lines.size(); number++) {
      String here = Text.oneLine(Text.list(Situation.threadsAt(threads, centre.file(), number)));
      String mark = here.isEmpty() ? "" : Text.clip("<- " + here, columns / 3);
      Style style = number == centre.number() ? Style.STRONG : Style.PLAIN;
      Row row = new Row().column(Style.FAINT, "  " + number, 5);
      String text = lines.get(number - 1).replace("\t", "    ").stripTrailing();
      row.column(style, text, columns - row.width() - Text.width(mark) - 2);
      panel.add(row.add(Style.GOOD, mark), false);
    }
    return panel;
  }

  private static List<String> linesOf(DebugInfo debug, String name) {
    return debug.files().stream()
        .filter(file -> file.name().equals(name))
        .findFirst()
        .map(SourceFile::lines)
        .orElse(List.of());
  }
}
