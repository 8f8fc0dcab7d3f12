package weft.shell.course;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import weft.shell.host.Host;
import weft.shell.host.UserError;
import weft.views.text.Text;

/**
 * Finds the students that the operands stand for. Whatever lies in a class's folder either belongs
 * to a student, or is junk, or is named in a message: nobody drops out unseen.
 */
public final class Roll {
  /** What a folder is taken for. */
  public enum Taken {
    GUESS,
    STUDENT,
    CLASS
  }

  private final Host host;
  private final Survey survey;
  private final Taken taken;
  private final List<Student> students = new ArrayList<>();
  private boolean hasClass;

  /** Calls the roll, and says on standard error what it took each folder for. */
  public Roll(Host host, Survey survey, Taken taken, List<String> operands) {
    this.host = host;
    this.survey = survey;
    this.taken = taken;
    Map<Path, Integer> neighbours = new HashMap<>();
    for (String operand : operands) {
      if (operand.isEmpty() || !Files.exists(host.path(operand), LinkOption.NOFOLLOW_LINKS)) {
        throw new UserError("there is no file or folder '" + operand + "'");
      }
      neighbours.merge(folderOf(operand), 1, Integer::sum);
    }
    for (String operand : operands) {
      Path path = Listing.real(host.path(operand));
      if (Files.isDirectory(path)) {
        addFolder(operand, path, operands.size() == 1, taken);
      } else {
        if (operands.size() == 1 && taken != Taken.STUDENT) {
          requireUnpacked(operand, path);
        }
        addFile(operand, path, neighbours.getOrDefault(folderOf(operand), 1) == 1);
      }
    }
    if (students.isEmpty()) {
      throw new UserError("there is no submission in " + Notes.some(operands));
    }
  }

  public List<Student> students() {
    return students;
  }

  /** Returns whether a table is wanted, as it is even for a class of one. */
  public boolean isSeveral() {
    return hasClass || students.size() > 1;
  }

  private Path folderOf(String operand) {
    return Listing.real(host.path(operand).toAbsolutePath().resolveSibling(""));
  }

  /** Headers that lie beside the files of several students could be anybody's. */
  private void addFile(String operand, Path path, boolean hasFolderToItself) {
    List<Handed> headers = new ArrayList<>();
    for (Path entry : hasFolderToItself ? entries(folderOf(operand)) : List.<Path>of()) {
      if (FileNames.isHeader(Listing.nameOf(entry)) && !Files.isDirectory(entry)) {
        headers.add(Handed.of(Listing.nameOf(entry), entry));
      }
    }
    students.add(
        new Student(operand, List.of(Handed.of(FileNames.lastPart(operand), path)), headers));
  }

  private void requireUnpacked(String operand, Path zip) {
    List<String> tops =
        survey.listing().files(List.of(Handed.of(Listing.nameOf(zip), zip))).stream()
            .flatMap(file -> file.member().stream())
            .map(member -> member.split("/", 2)[0])
            .toList();
    if (Exported.systemOf(tops).isPresent()) {
      throw new UserError(operand + " holds a whole class; unpack it, and grade the folder");
    }
  }

  private List<Path> entries(Path folder) {
    try {
      return survey.listing().visible(folder);
    } catch (IOException unreadable) {
      return List.of(); // Its student's row will say so.
    }
  }

  private void addFolder(String name, Path folder, boolean alone, Taken as) {
    Path inner = folder;
    String innerName = name;
    // Unpacking an export often wraps it in one more folder.
    while (as == Taken.GUESS && isWrapper(entries(inner))) {
      inner = entries(inner).get(0);
      innerName = Listing.join(innerName, Listing.nameOf(inner));
    }
    Optional<String> why =
        as == Taken.GUESS
            ? new FolderKind(survey).whyAClass(entries(inner), alone)
            : Optional.empty();
    if (why.isPresent()) {
      say(
          innerName
              + " is taken for a class, since "
              + why.get()
              + "; --as student overrules that");
    }
    if (why.isPresent() || as == Taken.CLASS) {
      hasClass = true;
      addClass(innerName, alone ? "" : innerName, entries(inner));
    } else {
      if (alone && as == Taken.GUESS && entries(inner).size() > 1) {
        say(name + " is taken for one student's files; --as class overrules that");
      }
      students.add(new Student(name, List.of(Handed.of("", folder))));
    }
  }

  private static boolean isWrapper(List<Path> entries) {
    return entries.size() == 1
        && Files.isDirectory(entries.get(0), LinkOption.NOFOLLOW_LINKS)
        && FolderKind.system(entries).isEmpty();
  }

  /** Adds a class's students, whose names begin with the prefix. */
  private void addClass(String name, String prefix, List<Path> entries) {
    Register register = new Register(survey, entries);
    for (Student student : register.students()) {
      String full = Listing.join(prefix, student.name());
      // A folder that no system has named may be a whole section of the class.
      Optional<Handed> folder =
          student.handed().stream()
              .filter(each -> each.isFolder() && Listing.nameOf(each.path()).equals(student.name()))
              .findFirst();
      if (taken == Taken.GUESS && folder.isPresent()) {
        addFolder(full, folder.get().path(), false, Taken.GUESS);
      } else {
        students.add(new Student(full, student.handed()));
      }
    }
    if (!register.strays().isEmpty()) {
      say("passed over in " + name + ", as nobody's work: " + Text.list(register.strays()));
    }
  }

  private void say(String sentence) {
    host.err().paragraph(Text.oneLine(sentence));
  }
}
