package weft.course.grade;

import java.util.List;
import java.util.Map;

/**
 * What one student handed in.
 *
 * @param name what the reports call it
 * @param program the files to build: one of assembly, or one or more of C
 * @param files the text of those and of all that they may include, by their names
 */
public record Submission(String name, List<String> program, Map<String, String> files) {
  /** The most characters in all the files together. */
  public static final int MOST_CHARACTERS = 256 * 1024;

  /** Makes a submission of one file, whose name tells its language. */
  public static Submission of(String file, String text) {
    return new Submission(file, List.of(file), Map.of(file, text));
  }
}
