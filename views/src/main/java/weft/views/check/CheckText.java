package weft.views.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import weft.checker.Counterexample;
import weft.checker.Finding;
import weft.checker.Flaw;
import weft.checker.Outcome;
import weft.checker.Possibility;
import weft.checker.Property;
import weft.checker.Report;
import weft.checker.Warning;
import weft.kernel.config.Setting;
import weft.kernel.config.Settings;
import weft.kernel.exe.DebugInfo;
import weft.userland.rules.LikelyPlaces;
import weft.views.Audience;
import weft.views.report.Lines;
import weft.views.report.WarningsView;
import weft.views.run.Program;
import weft.views.schedule.ScheduleFile;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/** The report of one check as text: a table of the properties, then the story of each failure. */
public final class CheckText {
  private static final int MOST_OUTCOMES = 200;

  private final Audience audience;
  private final Printer out;
  private final Program program;
  private final Report report;

  public CheckText(Audience audience, Checked checked) {
    this.audience = audience;
    this.out = audience.out();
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
    out.flow(2, Style.PLAIN, String.join(" ", program.names()) + ":")
        .flow(2, verdict.style(), " " + verdict.text());
    out.paragraph(" (" + Text.count(report.states(), "state") + settings() + ")");
    Map<Boolean, List<Warning>> comeFirst =
        report.warnings().stream()
            .collect(Collectors.partitioningBy(warning -> warning.kind() == Warning.Kind.NO_RULES));
    comeFirst.getOrDefault(true, List.of()).forEach(this::printNoRules);
    Grid grid = new Grid().indent(2);
    report
        .findings()
        .forEach(
            (property, finding) ->
                grid.row(
                    property.key(),
                    Verdicts.cell(finding),
                    new Grid.Cell(Style.FAINT, Verdicts.remark(report, property))));
    for (Possibility each : report.possibilities()) {
      grid.row(
          Verdicts.POSSIBLE,
          Verdicts.cell(each),
          new Grid.Cell(Style.FAINT, Lines.place(each.line())));
    }
    grid.print(out);
    for (String assumption : report.assumptions()) {
      out.paragraph("assuming that " + assumption);
    }
    if (listsOutcomes) {
      printOutcomes();
    }
    printStories(named);
    for (Possibility each : report.impossibilities()) {
      out.println();
      out.print(Style.BAD, Verdicts.POSSIBLE).println(":");
      out.paragraph(0, Style.STRONG, Text.oneLine(Verdicts.whyImpossible(each)));
    }
    printWarnings(comeFirst.getOrDefault(false, List.of()));
    report.cut().ifPresent(this::printCut);
  }

  /** A verdict on a program with no rule says little, so this comes before all else. */
  private void printNoRules(Warning warning) {
    WarningsView.print(out, warning);
    List<String> guess = LikelyPlaces.of(program.executable());
    if (guess.isEmpty()) {
      note(
          "To check that too, say where a thread must be alone, with --exclusive FIRST..LAST and two line numbers, or what must stay true, with --invariant.");
    } else {
      note("To check that too, say where threads must be alone. These places are a guess:");
      out.command(4, audience.asTyped(program.command("check", guess.toArray(new String[0]))));
    }
  }

  private void printWarnings(List<Warning> warnings) {
    boolean toldAsDeadlock =
        report.violations().stream()
            .anyMatch(
                finding -> finding.counterexample().orElseThrow().flaw() == Flaw.IDLE_FOR_EVER);
    for (Warning warning : warnings) {
      if (warning.kind() == Warning.Kind.IDLE && toldAsDeadlock) {
        continue;
      }
      out.println();
      Optional<Counterexample> story =
          warning.story().filter(unused -> report.verdict() != Report.Verdict.VIOLATED);
      if (story.isPresent()) {
        out.print(Style.WARNING, WarningsView.label(warning)).println(":");
        StoryText.print(out, audience.width(), story.get());
      } else {
        WarningsView.print(out, warning);
      }
    }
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
      note("" + Text.oneLine(Text.list(outcome.values())));
    }
    if (outcomes.size() > MOST_OUTCOMES) {
      note("and " + Text.number(outcomes.size() - MOST_OUTCOMES) + " more; --json lists them all");
    }
  }

  private void printStories(Set<Property> named) {
    List<Counterexample> told = new ArrayList<>();
    for (Finding finding : report.violations()) {
      Counterexample found = finding.counterexample().orElseThrow();
      if (finding.required() || named.contains(found.property())) {
        printStory(found, told);
      }
    }
  }

  private void printStory(Counterexample found, List<Counterexample> told) {
    out.println();
    out.print(Style.BAD, found.property().key());
    Optional<Counterexample> same =
        told.stream().filter(other -> other.story().equals(found.story())).findFirst();
    if (same.isPresent()) {
      out.paragraph(": the same steps as for " + same.get().property().key());
      out.paragraph(Text.oneLine(found.summary()));
      found.advice().stream()
          .filter(advice -> !same.get().advice().contains(advice))
          .forEach(advice -> out.paragraph(Text.oneLine(advice)));
    } else {
      out.println(found.story().lines().isEmpty() ? ": from the very start" : ":");
      StoryText.print(out, audience.width(), found);
      told.add(found);
    }
  }

  private void printCut(Report.Cut cut) {
    if (cut == Report.Cut.FAILURE && report.verdict() == Report.Verdict.VIOLATED) {
      return;
    }
    out.println();
    if (cut == Report.Cut.NOT_EXERCISED) {
      out.print(Style.WARNING, "nothing is proven").paragraph(": " + cut.reason());
      return;
    }
    out.print(Style.WARNING, "the search was not complete").paragraph(": " + cut.reason());
    if (cut == Report.Cut.FAILURE) {
      offer("  to see them:", program.command("check", "--only", "assertions,faults"));
    } else if (cut == Report.Cut.FIXED_VALUE) {
      note("to get a proof, count rounds in place of time, and take rand() modulo a small number");
    } else if (cut.isLimit()) {
      note(
          "it covered every execution of up to "
              + Text.count(report.depth(), "shared step")
              + (report.randomRuns() == 0
                  ? ""
                  : ", and " + Text.count(report.randomRuns(), "random schedule")));
      printShrinking(cut);
    }
  }

  private void note(String text) {
    out.paragraph(2, Style.PLAIN, text);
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
      note("use fewer threads or rounds, and look for a variable that counts up for ever");
    } else {
      note("shrink whichever of these count threads, rounds or slots, with -D NAME=3 or less:");
      note("  " + Text.oneLine(Text.list(present)));
    }
    switch (cut) {
      case STATES -> note("or raise --max-states");
      case TIME -> note("or raise --timeout; 0 is no limit");
      case MEMORY -> note("or give Java more memory, as with WEFT_JAVA_OPTS=-Xmx8g");
      default -> {}
    }
  }

  /** Says how to look into the failure; {@code saved} is the schedule file, if one was written. */
  public void printNextSteps(Optional<String> saved) {
    if (saved.isEmpty() && report.violations().stream().noneMatch(Finding::required)) {
      return;
    }
    out.println();
    if (saved.isPresent()) {
      offer("run it again:", program.replayCommand("run", saved.get()));
      offer("step through it:", program.replayCommand("debug", saved.get()));
    } else if (audience.isShell()) {
      offer("step through it:", "debug");
    } else {
      offer(
          "to keep it for run and debug:",
          program.command("check", "--save-schedule", "failure.schedule"));
    }
  }

  private void offer(String purpose, String command) {
    out.command(purpose, audience.asTyped(command));
  }
}
