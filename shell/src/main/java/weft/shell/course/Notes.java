package weft.shell.course;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import weft.course.exercise.Exercise;
import weft.views.text.Text;

/** Tells which of a student's files were graded, and why the others were not. */
final class Notes {
  private static final int MOST_NAMED = 10;

  private Notes() {}

  /**
   * Returns whole sentences.
   *
   * @param used the files of the program, and those that it includes
   */
  static List<String> on(
      Exercise exercise, List<Candidate> all, List<Candidate> program, Set<Candidate> used) {
    List<String> passedOver = new ArrayList<>();
    for (Candidate each : all) {
      // The task and the headers come back with the work, and are not worth a word.
      boolean given =
          each.language().isEmpty()
              && exercise.folder().find(FileNames.lastPart(each.name())).isPresent();
      if (!given && !used.contains(each)) {
        passedOver.add(each.name() + " (" + whyNot(each) + ")");
      }
    }
    List<String> notes = new ArrayList<>();
    if (!passedOver.isEmpty() || program.size() > 1) {
      notes.add("Graded " + some(program.stream().map(Candidate::name).toList()) + ".");
    }
    if (!passedOver.isEmpty()) {
      notes.add("Passed over " + some(passedOver) + ".");
    }
    if (program.get(0).isSkeleton()) {
      notes.add(program.get(0).name() + " is the skeleton, unchanged.");
    }
    if (all.size() >= Listing.MOST_FILES) {
      notes.add("Only the first " + Text.count(Listing.MOST_FILES, "file") + " were looked at.");
    }
    return notes;
  }

  private static String whyNot(Candidate each) {
    if (each.trouble().isPresent() && each.language().isPresent()) {
      return each.trouble().get().diagnostics().get(0).message();
    }
    if (!each.copyOf().isEmpty()) {
      return "the exercise's " + each.copyOf();
    }
    if (!each.answers().isEmpty()) {
      return "another version";
    }
    if (each.language().isPresent()) {
      return each.hasOwnMain() ? "a main of its own" : "none of the functions";
    }
    return FileNames.isHeader(each.name()) ? "not included" : "no C or assembly";
  }

  /** Lists the first few, and counts the rest. */
  static String some(List<String> names) {
    int more = names.size() - MOST_NAMED;
    return more <= 0
        ? Text.list(names)
        : Text.list(names.subList(0, MOST_NAMED)) + " and " + Text.number(more) + " more";
  }
}
