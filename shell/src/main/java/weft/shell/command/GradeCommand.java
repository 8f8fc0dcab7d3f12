package weft.shell.command;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import weft.course.exercise.Exercise;
import weft.course.exercise.Exercises;
import weft.course.report.Graded;
import weft.course.report.JsonReport;
import weft.course.report.TextReport;
import weft.shell.Session;
import weft.shell.course.ExerciseFolder;
import weft.shell.course.LabProject;
import weft.shell.course.Marking;
import weft.shell.course.Roll;
import weft.shell.course.Survey;
import weft.shell.host.ExitCode;
import weft.shell.host.Host;

/** Marks one submission to an exercise, or a whole class's. */
final class GradeCommand extends Command {
  static final Flag CSV = new Flag("--csv", "FILE", "write the marks for a spreadsheet");
  static final Flag JUNIT = new Flag("--junit", "FILE", "write them as JUnit's XML");
  static final Flag GRADESCOPE =
      new Flag("--gradescope", "FILE", "write one student's as Gradescope's results.json");
  static final Flag HTML =
      new Flag(
          "--html", "DIR", "write an index, and for each student pages that play the failures");
  static final Flag SHOW_HIDDEN =
      new Flag("--show-hidden", "", "tell of hidden checks in what students get, too");

  private static final Flag JOBS =
      new Flag("--jobs", "N", "how many to grade at once; one for each core if not given");
  private static final Flag AS =
      new Flag("--as", "KIND", "what each folder holds", List.of("student", "class"));

  /** More threads than this would only take memory. */
  private static final int MOST_JOBS = 256;

  GradeCommand() {
    super("grade", "EXERCISE SUBMISSION...", "mark solutions over every interleaving");
  }

  @Override
  public List<Flag> flags() {
    return List.of(
        Flag.JSON, CSV, JUNIT, GRADESCOPE, HTML, JOBS, AS, SHOW_HIDDEN, Programs.ENCODING);
  }

  @Override
  public String details() {
    return """
        EXERCISE is a bundled name or a teacher's folder. A SUBMISSION is a file, a
        folder of one student's files, or a class's folder as Canvas, Moodle or
        Blackboard exports it. One submission gets a full report, and several a table.
        The exit code is 0 if all have full marks, and else 1.
        """;
  }

  @Override
  public List<String> completions(Session session, List<String> operandsSoFar) {
    return operandsSoFar.isEmpty() ? Exercises.names() : List.of();
  }

  @Override
  public ExitCode run(Session session, Arguments arguments) {
    Host host = session.host();
    List<String> operands = arguments.operands(1, Integer.MAX_VALUE);
    Optional<LabProject> lab = LabProject.named(session, operands.get(0));
    if (lab.isPresent()) {
      throw lab.get().notGraded();
    }
    if (operands.size() == 1) {
      throw arguments.misuse("grade needs both an EXERCISE and a SUBMISSION");
    }
    long jobs = arguments.number(JOBS, 1).orElse(Runtime.getRuntime().availableProcessors());
    ExerciseFolder folder = ExerciseFolder.named(session, operands.get(0));
    Exercise exercise = folder.exercise();
    Survey survey = new Survey(folder, Programs.reading(session, arguments));
    Marking marking = new Marking(session, survey);
    List<String> submissions = operands.subList(1, operands.size());
    Roll roll = new Roll(host, survey, taken(arguments), submissions);
    GradeFiles files = new GradeFiles(host, arguments, folder, submissions, roll.students());
    host.flush();

    List<Graded> all =
        marking.grade(
            roll.students(),
            Math.min(jobs, MOST_JOBS),
            graded -> {
              files.writePages(graded);
              return roll.isSeveral() ? graded.brief() : graded;
            });
    if (arguments.has(Flag.JSON)) {
      JsonReport.print(host.out(), all);
    } else if (roll.isSeveral()) {
      TextReport.printClass(host.out(), all);
    } else {
      TextReport.printOne(host.out(), host.width(), exercise, files.shown(all.get(0)));
    }
    files.write(all);
    return all.stream().allMatch(graded -> graded.grade().isFull())
        ? ExitCode.OK
        : ExitCode.FAILURE;
  }

  private static Roll.Taken taken(Arguments arguments) {
    Optional<String> kind = arguments.value(AS);
    if (kind.isPresent() && !AS.choices().contains(kind.get())) {
      throw arguments.misuse("--as takes student or class, not '" + kind.get() + "'");
    }
    return Roll.Taken.valueOf(kind.orElse("guess").toUpperCase(Locale.ROOT));
  }
}
