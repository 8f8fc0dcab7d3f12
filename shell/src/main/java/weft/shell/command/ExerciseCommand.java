package weft.shell.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import weft.course.exercise.Exercise;
import weft.course.exercise.Exercises;
import weft.course.exercise.Folder;
import weft.course.exercise.Language;
import weft.course.handout.Autograder;
import weft.course.handout.Handout;
import weft.course.lab.Labs;
import weft.shell.Session;
import weft.shell.course.ExerciseFolder;
import weft.shell.course.LabProject;
import weft.shell.course.NewFiles;
import weft.shell.host.ExitCode;
import weft.shell.host.UserError;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Text;
import weft.views.text.Words;

/** Lists the exercises, shows one's task, or writes its files into a folder. */
final class ExerciseCommand extends Command {
  private static final Flag OUTPUT = new Flag("-o", "DIR", "the folder to write into");
  private static final Flag ASM = new Flag("--asm", "", "a skeleton in assembly, and not in C");
  private static final Flag SOLUTION = new Flag("--solution", "", "add the answer");
  private static final Flag TEACHER =
      new Flag("--teacher", "", "write the whole exercise, to be changed into one's own");
  private static final Flag GRADESCOPE =
      new Flag("--gradescope", "", "write an autograder for Gradescope");
  private static final Flag GITHUB =
      new Flag("--github", "", "add a GitHub Actions workflow that grades each push");

  ExerciseCommand() {
    super("exercise", "[EXERCISE]", "list the exercises, or start on one");
  }

  @Override
  public List<Flag> flags() {
    return List.of(OUTPUT, ASM, SOLUTION, TEACHER, GRADESCOPE, GITHUB);
  }

  @Override
  public String details() {
    return """
        EXERCISE is a bundled name or a teacher's folder. Alone, it shows the task.
        With -o, the task and a skeleton are written; no file is ever overwritten.
        A kernel lab is written as a Maven project, and mvn test marks it.
        """;
  }

  @Override
  public List<String> completions(Session session, List<String> operandsSoFar) {
    return operandsSoFar.isEmpty() ? ExerciseFolder.bundledNames() : List.of();
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    List<String> operands = arguments.operands(0, 1);
    List<Flag> given = flags().stream().filter(arguments::has).toList();
    if (operands.isEmpty()) {
      if (!given.isEmpty()) {
        throw arguments.misuse(given.get(0).name() + " needs the name of an exercise");
      }
      list(session);
      return ExitCode.OK;
    }
    Optional<LabProject> lab = LabProject.named(session, operands.get(0));
    if (lab.isPresent()) {
      handOut(session, arguments, lab.get(), given);
      return ExitCode.OK;
    }
    ExerciseFolder folder = ExerciseFolder.named(session, operands.get(0));
    if (given.isEmpty()) {
      session.out().print(folder.exercise().folder().find(Folder.TASK).orElseThrow()).endLine();
      return ExitCode.OK;
    }
    NewFiles files = target(session, arguments);
    for (Flag whole : List.of(TEACHER, GRADESCOPE)) {
      if (given.contains(whole) && given.size() > 2) {
        throw arguments.misuse(whole.name() + " goes with no option but -o");
      }
    }
    if (arguments.has(TEACHER)) {
      writeForTeacher(session, folder.exercise(), files);
    } else if (arguments.has(GRADESCOPE)) {
      add(Autograder.GRADESCOPE, new Handout(folder.exercise()), files).write();
      session.out().paragraph("Zip these files, and not their folder, and upload the zip.");
    } else {
      writeForStudent(session, arguments, folder, files);
    }
    return ExitCode.OK;
  }

  private static NewFiles target(Session session, Arguments arguments) {
    return arguments
        .value(OUTPUT)
        .filter(name -> !name.isEmpty())
        .map(name -> new NewFiles(session.host(), name))
        .orElseThrow(() -> arguments.misuse("name a folder to write into, with -o DIR"));
  }

  private static void handOut(
      Session session, Arguments arguments, LabProject lab, List<Flag> given) {
    if (!List.of(OUTPUT, SOLUTION).containsAll(given)) {
      throw arguments.misuse(lab.name() + " is a kernel lab, which takes only -o and --solution");
    }
    if (given.isEmpty()) {
      session.out().print(lab.task()).endLine();
    } else {
      lab.write(session, target(session, arguments), arguments.has(SOLUTION));
    }
  }

  private static void list(Session session) {
    Grid grid = new Grid();
    for (String name : Exercises.names()) {
      Exercise exercise = Exercises.find(name).orElseThrow();
      List<String> languages =
          Stream.of(Language.values()).filter(exercise::takes).map(ExerciseCommand::title).toList();
      grid.row(name, exercise.title(), Text.list(languages));
    }
    Labs.names().forEach(name -> grid.row(name, Labs.title(name), "Java"));
    Printer out = session.out();
    grid.print(out);
    out.println();
    String first = Exercises.names().get(0);
    out.command("To start:", session.asTyped("exercise " + first + " -o " + first));
  }

  private static String title(Language language) {
    return language == Language.C ? "C" : "assembly";
  }

  private static void writeForTeacher(Session session, Exercise exercise, NewFiles files) {
    files.add(exercise.folder().files()).write();
    Stream.of(Language.values())
        .map(Language::solution)
        .filter(files::exists)
        .findFirst()
        .ifPresent(file -> offer(session, "After a change:", files.pathOf(""), files.pathOf(file)));
  }

  private static void writeForStudent(
      Session session, Arguments arguments, ExerciseFolder folder, NewFiles files) {
    Exercise exercise = folder.exercise();
    Language language =
        arguments.has(ASM) || !exercise.takes(Language.C) ? Language.ASSEMBLY : Language.C;
    if (!exercise.takes(language)) {
      throw new UserError(exercise.name() + " does not take assembly; leave out --asm");
    }
    Handout handout = new Handout(exercise);
    Map<String, String> start = handout.start(language);
    String work = handout.workFile(language);
    if (arguments.has(SOLUTION)) {
      Optional<String> solution = exercise.folder().find(language.solution());
      if (solution.isEmpty()) {
        throw new UserError(exercise.folder().path() + " has no " + language.solution());
      }
      // Whoever asks for the answer may have tried first.
      start.keySet().removeIf(name -> name.equals(work) && files.exists(work));
      start.put(language.solution(), solution.get());
    }
    files.add(start);
    String gradeBy = exercise.name();
    if (folder.place().isPresent()) {
      files.add(handout.forStudents(""));
      gradeBy = files.pathOf(exercise.name());
    }
    if (arguments.has(GITHUB)) {
      add(Autograder.GITHUB, handout, files);
    }
    files.write();
    offer(session, "Fill in " + work + ", and then:", gradeBy, files.pathOf(work));
  }

  private static void offer(Session session, String label, String exercise, String submission) {
    String command = "grade " + Words.quote(exercise) + " " + Words.quote(submission);
    session.out().command(label, session.asTyped(command));
  }

  /** The autograder gets this very Weft, so that it gives the marks that the teacher gets. */
  private static NewFiles add(Autograder service, Handout handout, NewFiles files) {
    return files.add(service.files(handout)).addWeft(service.jar());
  }
}
