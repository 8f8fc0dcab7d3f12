package weft.shell.course;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name that a learning management system made when it exported a class's work.
 *
 * @param system the one that makes such names
 * @param student the same for all files of one student
 * @param attempt sorts later for what was handed in later
 * @param file what the student called it; empty for a folder or a receipt
 */
record Exported(String system, String student, String attempt, String file) {
  /** As in {@code Ann Lee_123_assignsubmission_file_rw.c}. */
  private static final Pattern MOODLE =
      Pattern.compile("(?s)(.+_\\d+)_assignsubmission_[a-z]+_?(.*)");

  /** As in {@code Lab 3_alee_attempt_2026-03-01-10-00-00_rw.c}. */
  private static final Pattern BLACKBOARD =
      Pattern.compile("(?s)(.+)_attempt_(\\d{4}(?:-\\d\\d){5})(?:_(.+)|\\.txt)");

  /** As in {@code leeann_LATE_123_456_rw-1.c}, where -1 tells that it was handed in again. */
  private static final Pattern CANVAS =
      Pattern.compile(
          "(?s)(.+?)(?:_LATE|_late)?(_\\d{3,})_(?:\\d{3,}_(.+?)(?:-(\\d{1,6}))?(\\..*)?|(?:text|link)\\.html)");

  static Optional<Exported> parse(String name) {
    Matcher moodle = MOODLE.matcher(name);
    if (moodle.matches()) {
      return Optional.of(new Exported("Moodle", moodle.group(1), "", moodle.group(2)));
    }
    Matcher board = BLACKBOARD.matcher(name);
    if (board.matches()) {
      return Optional.of(
          new Exported("Blackboard", board.group(1), board.group(2), part(board, 3)));
    }
    Matcher canvas = CANVAS.matcher(name);
    if (canvas.matches()) {
      String student = canvas.group(1) + canvas.group(2);
      String again = "0".repeat(6 - part(canvas, 4).length()) + part(canvas, 4);
      return Optional.of(new Exported("Canvas", student, again, part(canvas, 3) + part(canvas, 5)));
    }
    return Optional.empty();
  }

  /**
   * Returns the system that exported a folder with these names. Names like Canvas's can arise by
   * chance, as hw_101_2026_ann.c, so they count only if most are such, and tell of two students.
   */
  static Optional<String> systemOf(List<String> names) {
    List<Exported> all = names.stream().flatMap(name -> parse(name).stream()).toList();
    boolean many =
        2 * all.size() >= names.size()
            && all.stream().map(Exported::student).distinct().count() > 1;
    return all.stream()
        .map(Exported::system)
        .filter(system -> many || !system.equals("Canvas"))
        .findFirst();
  }

  private static String part(Matcher matcher, int group) {
    return matcher.group(group) == null ? "" : matcher.group(group);
  }
}
