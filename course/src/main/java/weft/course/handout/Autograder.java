package weft.course.handout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import weft.course.Resources;

/**
 * The services that can grade what students upload. Their scripts are in {@code
 * course/autograders}, and find the exercise and Weft's jar beside them.
 */
public enum Autograder {
  /** Students never see its files, so it has the hidden checks. */
  GRADESCOPE("weft.jar"),
  /** Its files are in each student's repository, so it has not. */
  GITHUB(".github/weft/weft.jar");

  private final String jar;

  Autograder(String jar) {
    this.jar = jar;
  }

  /** Returns where its scripts look for Weft. */
  public String jar() {
    return jar;
  }

  /** Returns its scripts and the exercise, by their relative paths. */
  public Map<String, String> files(Handout handout) {
    Map<String, String> files = new LinkedHashMap<>();
    if (this == GRADESCOPE) {
      for (String script : List.of("setup.sh", "run_autograder")) {
        files.put(script, Resources.text("autograders/gradescope/" + script));
      }
      files.putAll(handout.withoutSolutions(""));
    } else {
      files.put(".github/workflows/weft.yml", Resources.text("autograders/github/weft.yml"));
      files.putAll(handout.forStudents(".github/weft/"));
    }
    return files;
  }
}
