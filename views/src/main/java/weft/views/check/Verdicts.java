package weft.views.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import weft.checker.Finding;
import weft.checker.Possibility;
import weft.checker.Property;
import weft.checker.Report;
import weft.checker.Warning;
import weft.views.report.Lines;
import weft.views.text.Grid;
import weft.views.text.Style;
import weft.views.text.Text;

/** The words and colours in which results are shown. */
public final class Verdicts {
  /** What reports call a {@code possible} marker, where they list the properties. */
  public static final String POSSIBLE = "possible";

  private Verdicts() {}

  public static Grid.Cell cell(Report.Verdict verdict) {
    Style style =
        switch (verdict) {
          case HOLDS -> Style.GOOD;
          case VIOLATED -> Style.BAD;
          case INCONCLUSIVE -> Style.WARNING;
        };
    return new Grid.Cell(style, verdict.key());
  }

  public static Grid.Cell cell(Finding finding) {
    Style style =
        switch (finding.result()) {
          case HOLDS -> Style.GOOD;
          case VIOLATED -> finding.required() ? Style.BAD : Style.WARNING;
          case UNKNOWN -> Style.WARNING;
          case NOT_APPLICABLE -> Style.FAINT;
        };
    return new Grid.Cell(style, finding.result().key());
  }

  public static Grid.Cell cell(Possibility possibility) {
    return cell(
        new Finding(possibility.result(), true, OptionalInt.empty(), List.of(), Optional.empty()));
  }

  /** Says what it means that a {@code possible} marker is violated. */
  public static String whyImpossible(Possibility possibility) {
    return "No execution gets to "
        + Lines.place(possibility.line())
        + " while its test is true: "
        + Lines.code(possibility.line());
  }

  /** Returns a few words to go beside a property's result. */
  public static String remark(Report report, Property property) {
    Finding finding = report.finding(property);
    return switch (finding.result()) {
      case HOLDS ->
          finding.bound().isPresent()
              ? "bound " + finding.bound().getAsInt() + ": " + overtakes(finding.bound().getAsInt())
              : property == Property.MUTUAL_EXCLUSION && report.mostInside() > 0
                  ? "at most " + Text.count(report.mostInside(), "thread") + " inside at once"
                  : "";
      case VIOLATED ->
          !finding.required()
              ? "fails the check only with --require " + property.key()
              : finding.threads().isEmpty()
                  ? ""
                  : Text.clip(Text.list(finding.threads()), 100) + " can starve";
      case UNKNOWN -> "";
      case NOT_APPLICABLE -> whyNotApplicable(report, property);
    };
  }

  private static String whyNotApplicable(Report report, Property property) {
    String marker =
        property.isAboutWaiting() ? "want" : property == Property.ASSERTIONS ? "assert" : "enter";
    return warns(report, Warning.Kind.UNREACHED)
        ? "no " + (property.isAboutWaiting() ? "want with its enter" : marker) + " is ever reached"
        : "the program has no " + marker;
  }

  private static boolean warns(Report report, Warning.Kind kind) {
    return report.warnings().stream().anyMatch(warning -> warning.kind() == kind);
  }

  private static String overtakes(int bound) {
    return bound == 0
        ? "a waiting thread is never overtaken"
        : "a waiting thread is overtaken at most " + (bound == 1 ? "once" : bound + " times");
  }

  /** Returns what a table of many checks says beside a verdict. */
  public static String gist(Report report) {
    List<String> parts = new ArrayList<>();
    for (Finding finding : report.violations()) {
      if (finding.required()) {
        parts.add(finding.counterexample().orElseThrow().property().key());
      }
    }
    if (!report.impossibilities().isEmpty()) {
      parts.add(POSSIBLE);
    }
    if (report.verdict() == Report.Verdict.HOLDS) {
      report
          .findings()
          .values()
          .forEach(finding -> finding.bound().ifPresent(bound -> parts.add("bound " + bound)));
      report.warnings().stream()
          .map(warning -> warning.kind().key())
          .distinct()
          .forEach(kind -> parts.add("warning: " + kind));
    }
    return parts.isEmpty() ? report.cut().map(Report.Cut::reason).orElse("") : Text.list(parts);
  }
}
