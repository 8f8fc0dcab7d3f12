package weft.views.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.checker.explain.SignalWords;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.exe.SourceLine;
import weft.kernel.fault.Failure;
import weft.kernel.fault.Problem;
import weft.kernel.process.Backtrace;
import weft.kernel.process.UserThread;
import weft.kernel.run.WaitGraph;
import weft.runtime.unix.Signals;
import weft.views.Audience;
import weft.views.run.Conclusion;
import weft.views.run.Run;
import weft.views.run.RunView;
import weft.views.text.Grid;
import weft.views.text.Printer;
import weft.views.text.Style;
import weft.views.text.Text;

/** The closing message of a run: what happened, in the program's own names, and what to try. */
public final class ReportView implements RunView {
  private static final int MOST_FAILURES = 5;
  private static final int MOST_CALLS = 6;

  private record Sighting(Failure failure, List<SourceLine> callers) {}

  private final Audience audience;
  private final WarningsView warnings;
  private final List<Sighting> sightings = new ArrayList<>();
  private long failures;
  private @Nullable Kernel kernel;

  public ReportView(Audience audience, WarningsView warnings) {
    this.warnings = warnings;
    this.audience = audience;
  }

  @Override
  public void start(Kernel kernel) {
    this.kernel = kernel;
  }

  @Override
  public void accept(Event event) {
    if (event.detail() instanceof Detail.Failed failed && ++failures <= MOST_FAILURES) {
      UserThread thread = Objects.requireNonNull(kernel).threads().peek(event.thread().slot());
      sightings.add(new Sighting(failed.failure(), thread == null ? List.of() : callers(thread)));
    }
  }

  private static List<SourceLine> callers(UserThread thread) {
    Set<SourceLine> lines = new LinkedHashSet<>();
    for (int address : Backtrace.of(thread, MOST_CALLS).toArray()) {
      SourceLine line = thread.image().executable().lineAt(address);
      if (!line.library()) {
        lines.add(line);
      }
    }
    lines.remove(thread.line());
    return List.copyOf(lines);
  }

  @Override
  public void finish(Run run) {
    Printer err = audience.err();
    warnings.of(run).forEach(warning -> WarningsView.print(err, warning));
    if (run.isBackground()) {
      err.print(run.title() + ": ");
    }
    switch (run.conclusion()) {
      case FINISHED -> {
        int status = run.job().process().status();
        headline(
            run,
            Style.GOOD,
            "finished",
            status == 0 ? "" : "it ended with status " + status + asSignal(status));
      }
      case FAULT, VIOLATION -> printFailures(run, err);
      case DEADLOCK -> {
        WaitReport waits = new WaitReport(WaitGraph.of(run.job()));
        headline(run, Style.BAD, "deadlock", waits.deadlockSummary());
        waits.print(err, false);
        advise(run, warnings.deadlockAdvice(run));
      }
      case ENDLESS_SPIN -> {
        headline(run, Style.BAD, "endless spin", "threads only busy-wait, and nothing can change");
        new WaitReport(WaitGraph.of(run.job())).print(err, true);
        advise(run, List.of("Find the thread that should end the wait, and why it cannot."));
      }
      case STEP_LIMIT, INTERRUPTED -> {
        boolean limit = run.conclusion() == Conclusion.STEP_LIMIT;
        headline(run, Style.WARNING, "stopped", limit ? "--max-steps was reached" : "Ctrl-C");
        new WaitReport(WaitGraph.of(run.job())).print(err, false);
      }
      case SHOWN -> headline(run, Style.BAD, "violation", "");
      case KILLED -> headline(run, Style.WARNING, "killed", "");
    }
  }

  private void headline(Run run, Style style, String what, String detail) {
    String how =
        run.isReproducible()
            ? " (seed " + run.seed() + ")"
            : run.isReplay() ? " of a replay" : " of a shared machine";
    audience
        .err()
        .print(style, what)
        .paragraph(
            " after "
                + Text.count(run.instructions(), "step")
                + how
                + (detail.isEmpty() ? "" : ": " + detail));
  }

  private void printFailures(Run run, Printer err) {
    Problem problem = run.job().failure().orElseThrow().problem();
    headline(run, Style.BAD, run.conclusion().result(), problem.title());
    for (Sighting sighting : sightings) {
      err.paragraph(2, Style.PLAIN, Text.oneLine(sighting.failure().message()));
      Grid places = new Grid().indent(4);
      addPlace(places, "at", sighting.failure().line());
      for (SourceLine caller : sighting.callers()) {
        addPlace(places, "from", caller);
      }
      places.print(err);
    }
    if (failures > MOST_FAILURES) {
      err.println("  and " + Text.count(failures - MOST_FAILURES, "more failure"));
    }
    advise(run, List.of(Advice.about(problem)));
  }

  private static void addPlace(Grid places, String word, SourceLine line) {
    if (line.number() > 0) {
      places.row(word + " " + line, new Grid.Cell(Style.FAINT, Lines.code(line)));
    }
  }

  private void advise(Run run, List<String> advice) {
    Printer err = audience.err();
    for (String sentence : advice) {
      err.paragraph("what to try: " + Text.oneLine(sentence));
    }
    if (run.isReproducible()) {
      err.command(
          "see each step:",
          audience.asTyped(run.program().command("run", "--seed", "" + run.seed(), "--trace")));
    }
  }

  private static String asSignal(int status) {
    int number = status - Signals.STATUS_BASE;
    return number > 0 && number < Signals.LAST
        ? ", which stands for " + SignalWords.name(number)
        : "";
  }
}
