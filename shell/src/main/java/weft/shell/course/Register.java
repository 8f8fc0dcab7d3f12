package weft.shell.course;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.course.exercise.Folder;

/**
 * Shares out what lies in a class's folder. A student can reach only their own share, so no file
 * can include a classmate's.
 */
final class Register {
  private final Survey survey;
  private final List<Student> students = new ArrayList<>();
  private final List<String> strays = new ArrayList<>();
  private final Map<String, Student> exported = new HashMap<>();

  /** The owners of loose files, so that ann.h and ann.pdf go with ann.c. */
  private final Map<String, Student> byStem = new HashMap<>();

  Register(Survey survey, List<Path> entries) {
    this.survey = survey;
    boolean isExport = FolderKind.system(entries).isPresent();
    List<Handed> loose = new ArrayList<>();
    for (Path entry : entries) {
      String name = Listing.nameOf(entry);
      Optional<Exported> parsed = Exported.parse(name).filter(any -> isExport);
      if (parsed.isPresent()) {
        addExported(parsed.get(), entry);
      } else if (!Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        loose.add(Handed.of(name, entry));
      } else if (isExercise(entry)) {
        strays.add(name);
      } else {
        enrol(name).handed().add(Handed.of("", entry));
      }
    }
    List<Handed> others = new ArrayList<>();
    for (Handed file : loose) {
      if (!addIfProgram(file)) {
        others.add(file);
      }
    }
    others.forEach(this::addOther);
    students.sort(Comparator.comparing(Student::name, String.CASE_INSENSITIVE_ORDER));
  }

  List<Student> students() {
    return students;
  }

  /** Returns the names of what is nobody's. */
  List<String> strays() {
    return strays;
  }

  private boolean isExercise(Path folder) {
    return Listing.nameOf(folder).equals(survey.exercise().name())
        && Files.exists(folder.resolve(Folder.SETTINGS));
  }

  private Student enrol(String name) {
    Student student = new Student(name, new ArrayList<>());
    students.add(student);
    return student;
  }

  private void addExported(Exported parsed, Path entry) {
    Student student = exported.computeIfAbsent(parsed.student(), this::enrol);
    // A receipt or a comment holds no work, but shows that there is such a student.
    if (!parsed.file().isEmpty() || Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
      student.handed().add(new Handed(parsed.file(), parsed.attempt(), entry, Optional.empty()));
    }
  }

  private boolean addIfProgram(Handed file) {
    List<Candidate> found = survey.of(List.of(file));
    if (found.stream().allMatch(each -> each.language().isEmpty())
        || FileNames.isBackup(file.name())) {
      return false;
    }
    if (!FileNames.isZip(file.name()) && found.get(0).isHandout(survey.exercise().name())) {
      strays.add(file.name());
    } else {
      Student student = enrol(file.name());
      student.handed().add(file);
      byStem.putIfAbsent(FileNames.stem(file.name()), student);
    }
    return true;
  }

  /** What goes with nobody's program, as bob.pdf, may be all that a student handed in. */
  private void addOther(Handed file) {
    String stem = FileNames.stem(file.name());
    if (!byStem.containsKey(stem) && FileNames.isPaperwork(file.name())) {
      strays.add(file.name());
    } else {
      byStem.computeIfAbsent(stem, key -> enrol(file.name())).handed().add(file);
    }
  }
}
