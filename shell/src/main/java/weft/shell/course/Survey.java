package weft.shell.course;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import weft.course.exercise.Exercise;
import weft.course.exercise.Folder;
import weft.course.exercise.Language;
import weft.course.grade.Definitions;
import weft.course.grade.Submission;
import weft.userland.source.BuildException;
import weft.userland.source.OtherLanguages;
import weft.userland.source.Reading;

/** Reads a student's files to find out what each is. What it defines says more than its name. */
public final class Survey {
  /** How much of one student's text is held at once. */
  private static final int MOST_CHARACTERS = 16 * Submission.MOST_CHARACTERS;

  private final Exercise exercise;
  private final Reading reading;
  private final Listing listing;
  private final Set<String> wanted = new LinkedHashSet<>();

  /** The names of the exercise's own files, by their text without its spaces. */
  private final Map<String, String> given = new LinkedHashMap<>();

  public Survey(ExerciseFolder folder, Reading reading) {
    this.exercise = folder.exercise();
    this.reading = reading;
    this.listing = new Listing(folder.place());
    exercise.functions().forEach(function -> wanted.add(function.name()));
    if (exercise.takesWholePrograms()) {
      wanted.add("main");
    } else if (exercise.folder().find(Folder.GLUE).isPresent()) {
      // The glue may define the driver's functions by others, which the skeleton shows.
      String skeleton = Language.C.skeleton();
      wanted.addAll(Definitions.in(skeleton, exercise.folder().find(skeleton).orElse("")));
      wanted.remove("main");
    }
    exercise.folder().files().forEach((name, text) -> given.putIfAbsent(squeezed(text), name));
  }

  private static String squeezed(String text) {
    return text.replaceAll("\\s++", "");
  }

  Exercise exercise() {
    return exercise;
  }

  Listing listing() {
    return listing;
  }

  /** Returns the names that a solution defines. */
  Set<String> wanted() {
    return wanted;
  }

  /** Looks at all the files among and under these, first at those that are named as programs. */
  List<Candidate> of(List<Handed> tops) {
    List<Handed> files = new ArrayList<>(listing.files(tops));
    files.sort(
        Comparator.comparing(
            file -> FileNames.language(file.name()).isEmpty() && !FileNames.isHeader(file.name())));
    List<Candidate> candidates = new ArrayList<>();
    long held = 0;
    for (Handed file : files) {
      Candidate candidate = held < MOST_CHARACTERS ? look(file) : tooMany(file);
      held += candidate.text().length();
      candidates.add(candidate);
    }
    return candidates;
  }

  private static Candidate tooMany(Handed file) {
    String why = "too much was handed in for this to be read";
    return Candidate.unread(file, Optional.of(BuildException.about(file.name(), why, "")));
  }

  private Candidate look(Handed file) {
    Optional<BuildException> foreign = OtherLanguages.byName(FileNames.meant(file.name()));
    if (foreign.isPresent() || FileNames.isDocument(file.name())) {
      return Candidate.unread(file, foreign);
    }
    String text;
    try {
      text = file.text(reading);
    } catch (BuildException unreadable) {
      return Candidate.unread(file, Optional.of(unreadable));
    }
    Optional<Language> language = FileNames.language(file.name()).or(() -> guess(file, text));
    Set<String> defines = language.map(known -> definitions(known, text)).orElse(Set.of());
    String copyOf = text.isBlank() ? "" : given.getOrDefault(squeezed(text), "");
    boolean isDriver = copyOf.equals(Folder.DRIVER) || copyOf.equals(Folder.GLUE);
    Set<String> answers = isDriver ? Set.of() : answers(defines);
    return new Candidate(file, language, text, defines, answers, copyOf, Optional.empty());
  }

  private Optional<Language> guess(Handed file, String text) {
    for (Language language : Language.values()) {
      if (!FileNames.isHeader(file.name())
          && exercise.takes(language)
          && !answers(definitions(language, text)).isEmpty()) {
        return Optional.of(language);
      }
    }
    return Optional.empty();
  }

  private static Set<String> definitions(Language language, String text) {
    return Definitions.in(language.extension(), text);
  }

  private Set<String> answers(Set<String> defines) {
    Set<String> answers = new LinkedHashSet<>(wanted);
    answers.retainAll(defines);
    return answers;
  }
}
