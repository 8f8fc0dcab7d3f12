package weft.shell.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import weft.course.exercise.Exercise;
import weft.course.report.CsvReport;
import weft.course.report.Graded;
import weft.course.report.GradescopeReport;
import weft.course.report.JunitReport;
import weft.shell.course.ExerciseFolder;
import weft.shell.course.Listing;
import weft.shell.course.PageFolder;
import weft.shell.course.Student;
import weft.shell.host.Host;
import weft.shell.host.OutputFile;
import weft.shell.host.UserError;

/** The files that {@code grade} is asked for. A bad name is refused before any work is done. */
final class GradeFiles {
  private final Exercise exercise;
  private final boolean showsHidden;
  private final Optional<PageFolder> pages;
  private final Map<Flag, OutputFile> reports = new LinkedHashMap<>();

  GradeFiles(
      Host host,
      Arguments arguments,
      ExerciseFolder folder,
      List<String> submissions,
      List<Student> students) {
    exercise = folder.exercise();
    showsHidden = arguments.has(GradeCommand.SHOW_HIDDEN);
    List<Path> sources =
        Stream.concat(submissions.stream().map(host::path), folder.place().stream())
            .map(Listing::real)
            .toList();
    host.outlet().spare(submissions);
    pages =
        arguments
            .value(GradeCommand.HTML)
            .map(name -> new PageFolder(host, name, exercise, students, sources));
    Map<Path, Flag> named = new HashMap<>();
    for (Flag flag : List.of(GradeCommand.CSV, GradeCommand.JUNIT, GradeCommand.GRADESCOPE)) {
      for (String name : arguments.value(flag).stream().toList()) {
        Flag other = named.put(host.path(name).toAbsolutePath().normalize(), flag);
        if (other != null) {
          throw arguments.misuse(other.name() + " and " + flag.name() + " name the same file");
        }
        reports.put(flag, new OutputFile(host, name, submissions));
        requireNobodys(name, host.path(name), sources);
      }
    }
    if (reports.containsKey(GradeCommand.GRADESCOPE) && students.size() > 1) {
      host.err().paragraph("Gradescope takes one student's results, and this file will hold all");
    }
  }

  /** Among the submissions or in the exercise, only an earlier report may be replaced. */
  private static void requireNobodys(String name, Path file, List<Path> sources) {
    Path real = Listing.real(file);
    if (Files.isRegularFile(real)
        && sources.stream().anyMatch(real::startsWith)
        && Stream.of(CsvReport.OPENING, JunitReport.OPENING, GradescopeReport.OPENING)
            .noneMatch(opening -> Listing.beginsWith(real, opening))) {
      throw new UserError(
          "cannot write " + name + ": it is a file of a submission or of the exercise");
    }
  }

  /** Returns as much of a grade as its student is to see. */
  Graded shown(Graded graded) {
    return showsHidden ? graded : graded.forStudent();
  }

  /** Any thread may call this. */
  void writePages(Graded graded) {
    pages.ifPresent(folder -> folder.write(shown(graded)));
  }

  void write(List<Graded> all) {
    reports.forEach((flag, file) -> file.write(text(flag, all)));
    pages.ifPresent(folder -> folder.writeIndex(all));
  }

  private String text(Flag flag, List<Graded> all) {
    if (flag.equals(GradeCommand.JUNIT)) {
      return JunitReport.text(exercise, all.stream().map(this::shown).toList());
    }
    return flag.equals(GradeCommand.CSV)
        ? CsvReport.text(exercise, all)
        : GradescopeReport.text(all);
  }
}
