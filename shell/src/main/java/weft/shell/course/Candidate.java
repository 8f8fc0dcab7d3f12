package weft.shell.course;

import java.util.Optional;
import java.util.Set;
import weft.course.exercise.Language;
import weft.userland.source.BuildException;

/**
 * One of a student's files, once it has been looked at.
 *
 * @param language empty if it is no program
 * @param defines all its functions or labels
 * @param answers those of them that the exercise asks for
 * @param copyOf the exercise's file that it is the same as, or nothing
 * @param trouble why it could not be read, or is in a language that Weft does not take
 */
record Candidate(
    Handed file,
    Optional<Language> language,
    String text,
    Set<String> defines,
    Set<String> answers,
    String copyOf,
    Optional<BuildException> trouble) {

  static Candidate unread(Handed file, Optional<BuildException> trouble) {
    return new Candidate(
        file, FileNames.language(file.name()), "", Set.of(), Set.of(), "", trouble);
  }

  String name() {
    return file.name();
  }

  /** Returns the name under which it is built, which ends as its language demands. */
  String nameToBuild() {
    String meant = FileNames.meant(name());
    boolean tells = FileNames.language(name()).isPresent();
    return tells ? meant : meant + language.map(Language::extension).orElse("");
  }

  boolean isSkeleton() {
    return copyOf.startsWith("skeleton.");
  }

  /** Returns whether it is as it was handed out, in both its text and its name. */
  boolean isHandout(String exercise) {
    String stem = FileNames.stem(FileNames.lastPart(name()));
    return !copyOf.isEmpty()
        && (stem.equals(FileNames.stem(copyOf))
            || (isSkeleton() && stem.equalsIgnoreCase(exercise)));
  }

  /** Returns whether it has a main with which the student tried the functions out. */
  boolean hasOwnMain() {
    return defines.contains("main") && !answers.contains("main");
  }
}
