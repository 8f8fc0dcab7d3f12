package weft.shell.course;

import java.nio.file.Files;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import weft.course.exercise.Folder;
import weft.course.lab.Labs;
import weft.shell.Session;
import weft.shell.host.UserError;
import weft.views.text.Words;

/** A kernel lab, which Weft hands out as a Maven project and never marks itself. */
public record LabProject(String name) {
  /** Finds the lab that a word stands for. A teacher's folder of that name wins over it. */
  public static Optional<LabProject> named(Session session, String word) {
    return Optional.of(word.replaceFirst("[/\\\\]$", ""))
        .filter(Labs.names()::contains)
        .filter(name -> !Files.isRegularFile(session.host().path(name).resolve(Folder.SETTINGS)))
        .map(LabProject::new);
  }

  public String task() {
    return Objects.requireNonNull(Labs.files(name, false).get(Labs.TASK));
  }

  /** Writes the project, with a copy of this very Weft for it to be compiled against. */
  public void write(Session session, NewFiles files, boolean withSolution) {
    Map<String, String> texts = Labs.files(name, withSolution);
    // Whoever asks for the answer may have tried first. The task tells whether it was this lab.
    boolean begun = withSolution && files.exists(Labs.TASK);
    if (begun) {
      Labs.files(name, false).keySet().stream()
          .filter(path -> !path.equals(Labs.TASK) && files.exists(path))
          .forEach(texts::remove);
    }
    if (!begun || !files.exists(Labs.JAR)) {
      files.addWeft(Labs.JAR);
    }
    files.add(texts).write();
    String pom = Words.quote(files.pathOf("pom.xml"));
    session
        .out()
        .command("Read " + Labs.TASK + " and README.md, and then:", "mvn -f " + pom + " test");
  }

  /** Returns the answer to somebody who asks for a grade. */
  public UserError notGraded() {
    return new UserError(
        name
            + " is a kernel lab, and grade never runs a student's Java. Run 'mvn test' in the lab's folder to mark it.");
  }
}
