package weft.course.exercise;

import java.util.List;

/**
 * A problem that is set, with the checks that mark it.
 *
 * @param functions what a student writes; none if the student writes a whole program
 * @param offers the driver's functions that a submission may call
 */
public record Exercise(
    Folder folder,
    String title,
    List<Prototype> functions,
    List<Prototype> offers,
    List<Check> checks) {

  public String name() {
    return folder.name();
  }

  /** Returns whether a submission has its own main, and is judged by rules from outside. */
  public boolean takesWholePrograms() {
    return functions.isEmpty();
  }

  /** Returns whether it takes this language, which it does if it has a skeleton in it. */
  public boolean takes(Language language) {
    return folder.find(language.skeleton()).isPresent();
  }

  public int maxScore() {
    return checks.stream().mapToInt(Check::points).sum();
  }
}
