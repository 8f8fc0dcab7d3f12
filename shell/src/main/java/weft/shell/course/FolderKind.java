package weft.shell.course;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import weft.course.exercise.Folder;

/**
 * Tells a class's folder from one student's. A student may split a solution over files, or keep old
 * versions of it, but does not solve the problem again and again under unrelated names.
 */
final class FolderKind {
  private final Survey survey;

  FolderKind(Survey survey) {
    this.survey = survey;
  }

  /**
   * Returns why a folder with these entries is a class's, or nothing if it is a student's.
   *
   * @param alone whether it is all that is to be graded. One folder among others is most likely a
   *     student's, and needs more to count as a class.
   */
  Optional<String> whyAClass(List<Path> entries, boolean alone) {
    Optional<String> system = system(entries);
    if (system.isPresent()) {
      return Optional.of("its names are those of an export from " + system.get());
    }
    int enough = alone ? 2 : 3;
    if (entries.size() < enough) {
      return Optional.empty();
    }
    Set<String> names = new HashSet<>();
    entries.forEach(entry -> names.add(FileNames.withoutVersion(Listing.nameOf(entry))));
    Map<String, Set<String>> authors = new HashMap<>();
    int folders = 0;
    boolean solvedAtTop = false;
    for (Path entry : entries) {
      String name = Listing.nameOf(entry);
      boolean folder = Files.isDirectory(entry);
      if (FileNames.saysOlder(name) || (folder && isNobodys(entry))) {
        continue;
      }
      Set<String> answers = answers(Handed.of(name, entry));
      for (String function : answers) {
        Set<String> others = authors.computeIfAbsent(function, key -> new HashSet<>());
        if (others.add(author(name, names)) && others.size() >= enough) {
          return Optional.of("it holds several solutions");
        }
      }
      folders += folder ? 1 : 0;
      solvedAtTop |= !folder && !answers.isEmpty();
    }
    long programs =
        entries.stream()
            .filter(entry -> FileNames.language(Listing.nameOf(entry)).isPresent())
            .count();
    if (alone && authors.isEmpty() && programs > 2) {
      return Optional.of("it holds several programs, and no solution");
    }
    return alone && folders > 1 && !solvedAtTop
        ? Optional.of("it holds several folders, and no solution beside them")
        : Optional.empty();
  }

  private static boolean isNobodys(Path folder) {
    return FileNames.isPartOfProject(Listing.nameOf(folder))
        || Files.exists(folder.resolve(Folder.SETTINGS));
  }

  static Optional<String> system(List<Path> entries) {
    return Exported.systemOf(entries.stream().map(Listing::nameOf).toList());
  }

  /** Beside rw.c, rw2.c is a version of it. But student1.c and student2.c are two students. */
  private static String author(String name, Set<String> names) {
    String own = FileNames.withoutVersion(name);
    String unnumbered = own.replaceFirst("\\d+$", "");
    return names.contains(unnumbered) ? unnumbered : own;
  }

  /** Returns the functions that an entry's own work defines. What cannot be read may define all. */
  private Set<String> answers(Handed entry) {
    Set<String> answers = new HashSet<>();
    for (Candidate each : survey.of(List.of(entry))) {
      boolean test = each.hasOwnMain() && FileNames.isTest(FileNames.lastPart(each.name()));
      if (each.language().isPresent() && each.trouble().isPresent()) {
        answers.addAll(survey.wanted());
      } else if (!each.isHandout(survey.exercise().name()) && (entry.isFolder() || !test)) {
        answers.addAll(each.answers());
      }
    }
    return answers;
  }
}
