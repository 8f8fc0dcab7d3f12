package weft.shell.course;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import weft.course.exercise.Exercise;
import weft.course.report.Graded;
import weft.course.report.HtmlReport;
import weft.shell.host.Host;
import weft.shell.host.OutputFile;
import weft.shell.host.UserError;

/**
 * The folder that {@code --html} names: index.html for the teacher, and under {@code pages} a
 * folder for each student. Weft writes into it again only if the index is its own.
 */
public final class PageFolder {
  private static final String PAGES = "pages";
  private static final int LONGEST_NAME = 60;

  private final Host host;
  private final String name;
  private final Exercise exercise;

  /** The address of each submission's folder, by its name. */
  private final Map<String, String> folders = new HashMap<>();

  private final Map<String, String> failures = new ConcurrentSkipListMap<>();

  /**
   * Makes the folder ready, or refuses it.
   *
   * @param sources the folders that hold submissions or the exercise
   */
  public PageFolder(
      Host host, String name, Exercise exercise, List<Student> students, List<Path> sources) {
    this.host = host;
    this.name = name;
    this.exercise = exercise;
    Path folder = Listing.real(host.path(name));
    if (sources.stream().anyMatch(folder::startsWith)
        && Files.isDirectory(folder)
        && (sources.contains(folder) || !holdsOnlyReports(folder))) {
      throw refusal("it is a folder of submissions or of the exercise");
    }
    for (String own : List.of(HtmlReport.INDEX, PAGES)) {
      if (Files.exists(folder.resolve(own), LinkOption.NOFOLLOW_LINKS) && !hasOurIndex(folder)) {
        throw refusal("it has a " + own + " that is not Weft's");
      }
    }
    Set<String> taken = new HashSet<>();
    students.forEach(student -> folders.computeIfAbsent(student.name(), key -> unique(key, taken)));
    NewFiles.makeFolder(host, name);
    if (!hasOurIndex(folder)) {
      writeIndex(List.of()); // A grading that is cut short must still be known as ours.
    }
  }

  private UserError refusal(String why) {
    return new UserError("cannot write pages into " + name + ": " + why + "; name a new folder");
  }

  /** Returns a name that any file system takes, and that is its own address. */
  private static String unique(String student, Set<String> taken) {
    String plain = student.replaceAll("[^\\p{L}\\p{N}_-]+", "_").replaceAll("^[_-]+|_+$", "");
    int length = Math.min(LONGEST_NAME, plain.codePointCount(0, plain.length()));
    String base =
        plain.isEmpty() ? "submission" : plain.substring(0, plain.offsetByCodePoints(0, length));
    String unique = base;
    for (int count = 2; !taken.add(unique.toLowerCase(Locale.ROOT)); count++) {
      unique = base + "-" + count;
    }
    return PAGES + "/" + unique;
  }

  private static boolean hasOurIndex(Path folder) {
    return Listing.beginsWith(folder.resolve(HtmlReport.INDEX), HtmlReport.OPENING);
  }

  /** Returns whether an earlier grading made this folder, and it holds no work. */
  static boolean holdsOnlyReports(Path folder) {
    try {
      return hasOurIndex(folder)
          && Listing.entries(folder).stream()
              .map(Listing::nameOf)
              .allMatch(
                  entry ->
                      entry.equals(PAGES)
                          || FileNames.isPaperwork(entry)
                          || FileNames.isJunk(entry));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Writes one student's pages. Any thread may call it, and a failure stops no other student. */
  public void write(Graded graded) {
    String folder = Listing.join(name, Objects.requireNonNull(folders.get(graded.name())));
    try {
      NewFiles.makeFolder(host, folder);
      // A page from an earlier grading could play a failure that is gone, or is now hidden.
      int stale = 1;
      while (Files.deleteIfExists(host.path(folder).resolve(HtmlReport.failurePage(stale)))) {
        stale++;
      }
      HtmlReport.writeStudent(
          exercise,
          graded,
          (page, text) -> new OutputFile(host, folder + "/" + page, List.of()).write(text));
    } catch (UserError cannot) {
      failures.put(folder, String.valueOf(cannot.getMessage()));
    } catch (IOException | RuntimeException | OutOfMemoryError cannot) {
      failures.put(folder, "cannot write the pages in " + folder + ": " + cannot);
    }
  }

  /** Writes the index, and then throws if some student's page could not be written. */
  public void writeIndex(List<Graded> all) {
    Map<String, String> links = new TreeMap<>(folders);
    links.replaceAll((student, folder) -> folder + "/" + HtmlReport.INDEX);
    new OutputFile(host, Listing.join(name, HtmlReport.INDEX), List.of())
        .write(HtmlReport.index(exercise, all, links));
    if (!failures.isEmpty()) {
      throw new UserError(failures.values().iterator().next());
    }
  }
}
