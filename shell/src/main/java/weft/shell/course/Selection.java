package weft.shell.course;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import weft.course.exercise.Language;
import weft.course.grade.Submission;
import weft.userland.source.BuildException;
import weft.views.text.Text;

/**
 * Picks a student's program from all that they handed in: the best file that defines the exercise's
 * functions, those that supply what it lacks, and what they include. Only names and texts decide,
 * and never a file's date, which changes when a class is copied.
 */
final class Selection {
  private static final Pattern INCLUDE =
      Pattern.compile("(?im)^[ \\t]*+(?:#[ \\t]*+|\\.)include[ \\t]*+\"([^\"\\n]++)\"");
  private static final Pattern WORD = Pattern.compile("\\w++");
  private static final int MOST_LINKED = 50;

  private final Survey survey;
  private final Student student;

  /** The likeliest comes first. */
  private final List<Candidate> all;

  /** What can be included, by its name in small letters, since Windows ignores their case. */
  private final Map<String, List<Candidate>> includable = new HashMap<>();

  private final List<Candidate> program = new ArrayList<>();
  private final Set<Candidate> used = new HashSet<>();
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Set<String> defined = new HashSet<>();

  /** The driver calls setup, if there is one. */
  private final Set<String> mentioned = new HashSet<>(Set.of("setup"));

  Selection(Survey survey, Student student) {
    this.survey = survey;
    this.student = student;
    all = survey.of(student.handed()).stream().sorted(likeliestFirst()).toList();
    for (Candidate each :
        Stream.concat(all.stream(), survey.of(student.beside()).stream()).toList()) {
      if (each.trouble().isEmpty()) {
        includable
            .computeIfAbsent(key(FileNames.meant(each.name())), key -> new ArrayList<>())
            .add(each);
      }
    }
    includable.remove("weft.h");
    all.stream().filter(this::isProgram).findFirst().ifPresent(this::link);
    Optional<Candidate> more = nextToLink();
    while (more.isPresent() && program.size() < MOST_LINKED) {
      link(more.get());
      more = nextToLink();
    }
  }

  /** In each line, false comes before true. */
  private Comparator<Candidate> likeliestFirst() {
    String exercise = survey.exercise().name();
    return Comparator.comparing((Candidate each) -> each.isSkeleton())
        .thenComparing(each -> each.answers().isEmpty())
        .thenComparing(each -> each.language().filter(survey.exercise()::takes).isEmpty())
        .thenComparing(each -> each.file().attempt(), Comparator.reverseOrder())
        .thenComparing(each -> FileNames.saysOlder(each.name()))
        .thenComparing(each -> each.hasOwnMain() && FileNames.isTest(each.name()))
        .thenComparing(each -> each.isHandout(exercise))
        .thenComparing(each -> -each.answers().size())
        .thenComparing(each -> FileNames.language(each.name()).isEmpty())
        .thenComparing(each -> -FileNames.version(FileNames.lastPart(each.name())))
        .thenComparing(Candidate::hasOwnMain)
        .thenComparing(each -> !FileNames.stem(each.name()).equalsIgnoreCase(exercise))
        .thenComparing(each -> each.language().equals(Optional.of(Language.ASSEMBLY)));
  }

  /** A file that has no answer is still built if no other has one, to tell what it lacks. */
  private boolean isProgram(Candidate each) {
    return each.language().isPresent()
        && (!each.answers().isEmpty()
            || (each.copyOf().isEmpty() && !(each.hasOwnMain() && hasAnswers())));
  }

  private boolean hasAnswers() {
    return all.stream().anyMatch(each -> !each.answers().isEmpty());
  }

  private Optional<Candidate> nextToLink() {
    return program.isEmpty() || !isC(program.get(0))
        ? Optional.empty()
        : all.stream().filter(this::isNeeded).findFirst();
  }

  private static boolean isC(Candidate each) {
    return each.language().equals(Optional.of(Language.C)) && each.trouble().isEmpty();
  }

  private boolean isNeeded(Candidate each) {
    if (!isC(each)
        || used.contains(each)
        || texts.containsKey(each.nameToBuild())
        || !each.copyOf().isEmpty()
        || each.hasOwnMain()
        || FileNames.saysOlder(each.name())
        || !Collections.disjoint(each.answers(), defined)) {
      return false;
    }
    boolean onlyVariables = each.text().contains(";") && !each.text().matches("(?s).*\\)\\s*\\{.*");
    return !each.answers().isEmpty()
        || (onlyVariables && mentioned.contains("extern"))
        || each.defines().stream()
            .anyMatch(name -> mentioned.contains(name) && !defined.contains(name));
  }

  private void link(Candidate file) {
    program.add(file);
    use(file.nameToBuild(), file);
  }

  private void use(String name, Candidate file) {
    used.add(file);
    texts.put(name, file.text());
    defined.addAll(file.defines());
    WORD.matcher(file.text()).results().map(MatchResult::group).forEach(mentioned::add);
    for (MatchResult include : INCLUDE.matcher(file.text()).results().toList()) {
      included(include.group(1))
          .filter(found -> !texts.containsKey(spelt(found, include.group(1))))
          .ifPresent(found -> use(spelt(found, include.group(1)), found));
    }
  }

  private Optional<Candidate> included(String written) {
    return includable.getOrDefault(key(written), List.of()).stream()
        .min(Comparator.comparing(each -> !each.name().endsWith(written)));
  }

  private static String key(String path) {
    return FileNames.lastPart(path).toLowerCase(Locale.ROOT);
  }

  private static String spelt(Candidate file, String written) {
    return file.name().replaceFirst("[^/\\\\]*$", "") + FileNames.lastPart(written);
  }

  /** Returns what is to be graded, or throws {@link BuildException} with why there is nothing. */
  Submission submission() {
    List<Candidate> suspects = program.isEmpty() ? all : program;
    for (Candidate each : suspects) {
      if (each.trouble().isPresent()) {
        throw each.trouble().get();
      }
    }
    if (program.isEmpty()) {
      throw BuildException.about(
          "",
          all.isEmpty()
              ? "nothing was handed in"
              : "there is no solution in " + Notes.some(all.stream().map(Candidate::name).toList()),
          "hand in a file that defines " + Text.list(List.copyOf(survey.wanted())));
    }
    return new Submission(
        student.name(), program.stream().map(Candidate::nameToBuild).toList(), texts);
  }

  /** Returns sentences on what was picked, if there was a choice. */
  List<String> notes() {
    return program.isEmpty() ? List.of() : Notes.on(survey.exercise(), all, program, used);
  }
}
