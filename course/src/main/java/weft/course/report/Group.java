package weft.course.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weft.course.grade.Mark;
import weft.views.text.Text;

/**
 * Submissions that lose the same checks for the same causes, so that one explanation serves all.
 *
 * @param causes each with the checks that it costs
 */
record Group(List<String> causes, List<Graded> members) {
  /** Returns the groups of those without full marks, the largest first. */
  static List<Group> of(List<Graded> all) {
    Map<List<String>, Group> groups = new LinkedHashMap<>();
    for (Graded graded : all) {
      if (!graded.grade().isFull()) {
        groups
            .computeIfAbsent(causesOf(graded), causes -> new Group(causes, new ArrayList<>()))
            .members()
            .add(graded);
      }
    }
    return groups.values().stream()
        .sorted(Comparator.comparingInt(group -> -group.members().size()))
        .toList();
  }

  private static List<String> causesOf(Graded graded) {
    Map<String, List<String>> checks = new LinkedHashMap<>();
    for (Mark mark : graded.marks()) {
      if (mark.result() != Mark.Result.PASSED) {
        checks.computeIfAbsent(mark.cause(), cause -> new ArrayList<>()).add(mark.check().name());
      }
    }
    List<String> causes = new ArrayList<>();
    checks.forEach(
        (cause, names) -> {
          String lost = names.size() == graded.marks().size() ? "every check" : Text.list(names);
          causes.add(cause + " (" + lost + ")");
        });
    return causes;
  }

  String heading() {
    return Text.count(members.size(), "submission") + ": " + String.join("; ", causes);
  }
}
