package weft.views.page;

import java.util.ArrayList;
import java.util.List;
import weft.checker.Counterexample;
import weft.checker.Finding;
import weft.checker.Possibility;
import weft.checker.Property;
import weft.checker.Report;
import weft.checker.Subject;
import weft.checker.Warning;
import weft.cpu.chance.Chooser;
import weft.cpu.chance.SeededChooser;
import weft.kernel.Job;
import weft.kernel.event.Level;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.replay.Replay;
import weft.kernel.run.Runner;
import weft.views.check.Checked;
import weft.views.check.Verdicts;
import weft.views.report.Lines;
import weft.views.report.WarningsView;
import weft.views.run.Conclusion;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;

/** The page of a check: its verdicts, above each counterexample or else one sample run. */
public final class CheckPage {
  private static final long SAMPLE_SEED = 1;
  private static final long SAMPLE_STEPS = 100_000;
  private static final int MOST_OUTCOMES = 20;

  private record Take(Job job, Camera camera) {}

  private final Checked checked;
  private final Report report;
  private final Subject subject;

  public CheckPage(Checked checked, ProgramLibrary library) {
    this.checked = checked;
    report = checked.report();
    subject =
        new Subject(
            checked.program().image(), checked.program().blueprint(), library, checked.input());
  }

  /** Plays the executions, and returns the page. The flags are those that shaped the search. */
  public String html(List<String> flags) {
    List<Page.Verdict> properties = new ArrayList<>();
    report.findings().forEach((property, finding) -> properties.add(verdict(property, finding)));
    for (Possibility each : report.possibilities()) {
      String place = Text.oneLine(Lines.place(each.line()));
      properties.add(
          new Page.Verdict(
              Verdicts.POSSIBLE,
              Verdicts.cell(each),
              place,
              "It holds if some execution gets to " + place + " while its test is true."));
    }
    String states = Text.count(report.states(), "state") + " searched";
    return new Page(
            Text.oneLine(checked.program().name()),
            Text.oneLine(
                "weft " + checked.program().command("check", flags.toArray(new String[0]))),
            new Page.Verdict("check", Verdicts.cell(report.verdict()), states, ""),
            properties,
            remarks(),
            scenes())
        .html();
  }

  /** Returns a page that plays one failing execution alone, and says this of it. */
  public String htmlOf(Counterexample found, String heading, String command, String remark) {
    return new Page(
            Text.oneLine(heading),
            Text.oneLine(command),
            new Page.Verdict("check", new Grid.Cell(Style.BAD, "failed"), "", ""),
            List.of(),
            List.of(Text.oneLine(remark)),
            List.of(play(found)))
        .html();
  }

  private Page.Verdict verdict(Property property, Finding finding) {
    String full = Verdicts.remark(report, property);
    String brief = full;
    if (finding.bound().isPresent()) {
      brief = "bound " + finding.bound().getAsInt();
    } else if (finding.result() == Finding.Result.VIOLATED && !finding.required()) {
      brief = "not required";
    } else if (finding.threads().size() > 2) {
      brief = Text.count(finding.threads().size(), "thread") + " can starve";
    }
    String detail = "It holds if " + property.promise() + ".\n" + full;
    return new Page.Verdict(property.key(), Verdicts.cell(finding), brief, detail.strip());
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    report
        .cut()
        .ifPresent(
            cut ->
                remarks.add(
                    (cut == Report.Cut.NOT_EXERCISED
                            ? "Nothing is proven: "
                            : "The search was not complete: ")
                        + cut.reason()));
    report
        .impossibilities()
        .forEach(each -> remarks.add(Text.oneLine(Verdicts.whyImpossible(each))));
    report.assumptions().forEach(assumption -> remarks.add("Assuming that " + assumption));
    for (Warning warning : report.warnings()) {
      remarks.add(Text.oneLine(WarningsView.label(warning) + WarningsView.text(warning)));
    }
    for (Finding finding : report.violations()) {
      Counterexample found = finding.counterexample().orElseThrow();
      if (finding.required() && !found.advice().isEmpty()) {
        remarks.add(Text.oneLine(found.property().key() + ": " + String.join(" ", found.advice())));
      }
    }
    List<String> outcomes =
        report.outcomes().stream()
            .limit(MOST_OUTCOMES)
            .map(outcome -> Text.oneLine(Text.list(outcome.values())))
            .toList();
    if (!outcomes.isEmpty()) {
      int more = report.outcomes().size() - outcomes.size();
      remarks.add(
          "Outcomes: "
              + String.join("; ", outcomes)
              + (more == 0 ? "" : "; and " + Text.number(more) + " more"));
    }
    return remarks;
  }

  private List<Scene> scenes() {
    List<Scene> failing = new ArrayList<>();
    List<Scene> tolerated = new ArrayList<>();
    for (Finding finding : report.violations()) {
      finding
          .counterexample()
          .ifPresent(found -> (finding.required() ? failing : tolerated).add(play(found)));
    }
    List<Scene> scenes = new ArrayList<>(failing.isEmpty() ? List.of(sample()) : failing);
    scenes.addAll(tolerated);
    report
        .warnings()
        .forEach(warning -> warning.story().ifPresent(story -> scenes.add(play(story))));
    return scenes;
  }

  private Scene play(Counterexample found) {
    Replay replay = new Replay(found.schedule());
    Take take = start(replay);
    while (!replay.isOver()) {
      replay.advance(take.job().kernel());
    }
    return Scene.of(found, take.job(), take.camera().finish());
  }

  private Scene sample() {
    Take take = start(new SeededChooser(SAMPLE_SEED));
    Conclusion conclusion =
        switch (new Runner(take.job()).run(SAMPLE_STEPS)) {
          case FINISHED -> Conclusion.FINISHED;
          case FAULT -> Conclusion.FAULT;
          case VIOLATION -> Conclusion.VIOLATION;
          case DEADLOCK -> Conclusion.DEADLOCK;
          case ENDLESS_SPIN -> Conclusion.ENDLESS_SPIN;
          case NEEDS_INPUT, UNFINISHED -> Conclusion.STEP_LIMIT;
        };
    return Scene.of("sample run", conclusion, take.job(), take.camera().finish())
        .withNote("This is one sample run, and the verdicts do not rest on it.");
  }

  private Take start(Chooser chooser) {
    List<Camera> cameras = new ArrayList<>();
    Job job =
        subject.start(
            chooser,
            kernel -> {
              Camera camera = new Camera(kernel);
              cameras.add(camera);
              kernel.events().listen(Level.INSTRUCTION, camera::accept);
              kernel.events().watchCores(camera::accept);
            });
    return new Take(job, cameras.get(0));
  }
}
