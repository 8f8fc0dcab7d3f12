package weft.shell.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import weft.checker.Counterexample;
import weft.checker.Outcome;
import weft.checker.Property;
import weft.checker.Report;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.DebugInfo;
import weft.shell.Session;
import weft.shell.host.Words;
import weft.shell.run.Program;
import weft.shell.text.Grid;
import weft.shell.text.Printer;
import weft.shell.text.Style;
import weft.shell.text.Text;

/** The report of one check as text: a table of the properties, then the story of each failure. */
public final class CheckText {
  private static final int MOST_OUTCOMES = 200;

  private final Session session;
  private final Printer out;
  private final Program program;
  private final Report report;

  public CheckText(Session session, Checked checked) {
    this.session = session;
    this.out = session.host().out();
    this.program = checked.program();
    this.report = checked.report();
  }

  /**
   * Prints the report.
   *
   * @param named the properties that the user named, whose stories are told even if they do not
   *     fail the check
   */
  public void print(Set<Property> named, boolean listsOutcomes) {
    Grid.Cell verdict = Verdicts.cell(report.verdict());
    out.print(Text.oneLine(program.name()) + ": ").print(verdict.style(), verdict.text());
    out.println(" (" + Text.count(report.states(), "state") + settings() + ")");
    Grid grid = new Grid().indent(2);
    report
        .findings()
        .forEach(
            (property, finding) ->
                grid.row(
                    property.key(),
                    Verdicts.cell(finding),
                    new Grid.Cell(Style.FAINT, Verdicts.remark(property, finding))));
    grid.print(out);
    for (String assumption : report.assumptions()) {
      out.println("assuming that " + assumption);
    }
    if (listsOutcomes) {
      printOutcomes();
    }
    printStories(named);
    report.cut().ifPresent(this::printCut);
  }

  /** Names the semantics that differ from the defaults, since the verdict depends on them. */
  private String settings() {
    Settings settings = program.image().settings();
    StringJoiner changed = new StringJoiner(", ", "; ", "").setEmptyValue("");
    for (Setting setting : ScheduleFile.SEMANTICS) {
      if (!settings.text(setting).equals(Settings.DEFAULTS.text(setting))) {
        changed.add(setting.key() + " " + settings.text(setting));
      }
    }
    return changed.toString();
  }

  private void printOutcomes() {
    List<Outcome> outcomes = report.outcomes();
    out.println();
    out.print(Style.STRONG, Text.count(outcomes.size(), "outcome"));
    out.println(
        report.cut().isPresent()
            ? " so far"
            : outcomes.isEmpty() ? ": the program never ends" : "");
    for (Outcome outcome : outcomes.subList(0, Math.min(MOST_OUTCOMES, outcomes.size()))) {
      out.println("  " + Text.oneLine(Text.list(outcome.values())));
    }
    if (outcomes.size() > MOST_OUTCOMES) {
      out.println(
          "  and " + Text.number(outcomes.size() - MOST_OUTCOMES) + " more; --json lists them all");
    }
  }

  private void printStories(Set<Property> named) {
    List<Counterexample> told = new ArrayList<>();
    report
        .findings()
        .forEach(
            (property, finding) -> {
              if (finding.counterexample().isPresent()
                  && (finding.required() || named.contains(property))) {
                printStory(finding.counterexample().get(), told);
              }
            });
  }

  private void printStory(Counterexample found, List<Counterexample> told) {
    out.println();
    out.print(Style.BAD, found.property().key());
    Optional<Counterexample> same =
        told.stream().filter(other -> other.story().equals(found.story())).findFirst();
    if (same.isPresent()) {
      out.println(": the same steps as for " + same.get().property().key());
      out.println(Text.oneLine(found.summary()));
    } else {
      out.println(found.story().lines().isEmpty() ? ": from the very start" : ":");
      StoryText.print(out, session.host().width(), found);
      told.add(found);
    }
  }

  private void printCut(Report.Cut cut) {
    if (cut == Report.Cut.FAILURE && report.verdict() == Report.Verdict.VIOLATED) {
      return;
    }
    out.println();
    out.print(Style.WARNING, "the search was not complete").println(": " + cut.reason());
    if (cut == Report.Cut.FAILURE) {
      out.println(
          "  to see them: "
              + session.asTyped(program.command("check", "--only", "assertions,faults")));
    } else if (cut.isLimit()) {
      out.println(
          "  it covered every execution of up to "
              + Text.count(report.depth(), "shared step")
              + (report.randomRuns() == 0
                  ? ""
                  : ", and " + Text.count(report.randomRuns(), "random schedule")));
      printShrinking(cut);
    }
  }

  private void printShrinking(Report.Cut cut) {
    List<DebugInfo.Size> sizes = new ArrayList<>(program.executable().debug().sizes());
    sizes.removeIf(size -> size.value() <= 2);
    sizes.sort(Comparator.comparingInt(DebugInfo.Size::value).reversed());
    List<String> present = new ArrayList<>();

    for (DebugInfo.Size size : sizes.subList(0, Math.min(8, sizes.size()))) {
      present.add(size.name() + " = " + size.value());
    }
    if (present.isEmpty()) {
      out.println("  use fewer threads or rounds, and look for a variable that counts up for ever");
    } else {
      out.println(
          "  shrink whichever of these count threads, rounds or slots, with -D NAME=3 or less:");
      out.println("    " + Text.oneLine(Text.list(present)));
    }
    switch (cut) {
      case STATES -> out.println("  or raise --max-states");
      case TIME -> out.println("  or raise --timeout; 0 is no limit");
      case MEMORY -> out.println("  or give Java more memory, as with WEFT_JAVA_OPTS=-Xmx8g");
      default -> {}
    }
  }

  /** Says how to look into the failure; {@code saved} is the schedule file, if one was written. */
  public void printNextSteps(Optional<String> saved) {
    if (saved.isEmpty() && report.verdict() != Report.Verdict.VIOLATED) {
      return;
    }
    Grid grid = new Grid();
    if (saved.isPresent()) {
      String replay = " " + Words.quote(program.name()) + " --replay " + Words.quote(saved.get());
      grid.row("run it again:", session.asTyped("run" + replay));
      grid.row("step through it:", session.asTyped("debug" + replay));
    } else if (session.isShell()) {
      grid.row("step through it:", "debug");
    } else {
      grid.row(
          "to keep it for run and debug:",
          session.asTyped(program.command("check", "--save-schedule", "failure.schedule")));
    }
    out.println();
    grid.print(out);
  }
}
