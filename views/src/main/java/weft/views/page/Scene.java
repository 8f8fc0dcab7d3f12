package weft.views.page;

import java.util.ArrayList;
import java.util.List;
import weft.checker.Counterexample;
import weft.checker.Property;
import weft.kernel.Job;
import weft.kernel.exe.SourceLine;
import weft.kernel.fault.Failure;
import weft.kernel.run.WaitGraph;
import weft.views.report.WaitReport;
import weft.views.run.Conclusion;
import weft.views.text.Text;

/**
 * One execution that the reader can play, with what is to be said about it.
 *
 * @param failed whether it ends badly, so that the page opens at its end
 * @param summary how it ends
 * @param notes sentences about the whole of it
 * @param settings those that shaped it
 * @param standings where the threads that matter are left
 * @param culprits the names of those threads
 * @param circle the serial numbers of the threads in a deadlock's circle, each waiting for the next
 */
record Scene(
    String title,
    boolean failed,
    String summary,
    List<String> notes,
    List<SettingShot> settings,
    List<String> standings,
    List<String> culprits,
    List<Integer> circle,
    Film.Reel reel) {

  /** Returns the scene of a counterexample that has been played to its end. */
  static Scene of(Counterexample found, Job job, Film.Reel reel) {
    return new Scene(
        found.property().key(),
        true,
        withoutFileName(Text.oneLine(found.summary()), reel),
        List.of(),
        SettingShot.allOf(job, reel.usage().timed()),
        found.standings().stream()
            .map(each -> standing(each.thread() + " " + each.situation(), each.line(), reel))
            .toList(),
        found.standings().stream().map(Counterexample.Standing::thread).toList(),
        found.property() == Property.DEADLOCK || job.status().isStuck()
            ? circle(WaitGraph.of(job))
            : List.of(),
        reel);
  }

  /** Returns the scene of a run that has come to this conclusion. */
  static Scene of(String title, Conclusion conclusion, Job job, Film.Reel reel) {
    List<SettingShot> settings = SettingShot.allOf(job, reel.usage().timed());
    Failure failure = job.failure().orElse(null);
    if (failure != null) {
      String summary = standing(failure.message(), failure.line(), reel);
      return new Scene(
          title,
          true,
          summary,
          List.of(),
          settings,
          List.of(),
          List.of(failure.thread().name()),
          List.of(),
          reel);
    }
    WaitGraph graph = WaitGraph.of(job);
    boolean deadlock = conclusion == Conclusion.DEADLOCK;
    boolean failed = deadlock || conclusion == Conclusion.ENDLESS_SPIN;
    List<String> standings = new ArrayList<>();
    if (failed) {
      for (WaitGraph.Node node : graph.threads()) {
        standings.add(standing(node.thread() + " " + node.describe(), node.line(), reel));
      }
    }
    String summary =
        switch (conclusion) {
          case FINISHED -> "the program exits with status " + job.process().status();
          case DEADLOCK -> new WaitReport(graph).deadlockSummary();
          case ENDLESS_SPIN -> "threads only busy-wait, and nothing can change";
          default -> "the program is stopped, though it has not finished";
        };
    return new Scene(
        title,
        failed,
        summary,
        List.of(),
        settings,
        standings,
        List.of(),
        deadlock ? circle(graph) : List.of(),
        reel);
  }

  /** Returns the same scene with this as its note. */
  Scene withNote(String note) {
    return new Scene(
        title, failed, summary, List.of(note), settings, standings, culprits, circle, reel);
  }

  /** Of a program in one file, a line's number says enough. */
  private static String withoutFileName(String words, Film.Reel reel) {
    return reel.files().size() == 1
        ? words.replace("(" + reel.files().get(0).name() + ":", "(line ")
        : words;
  }

  private static String standing(String words, SourceLine line, Film.Reel reel) {
    boolean placed = line.number() > 0 && !line.library();
    return withoutFileName(Text.oneLine(placed ? words + " (" + line + ")" : words), reel);
  }

  private static List<Integer> circle(WaitGraph graph) {
    return graph.circle().stream().map(node -> node.thread().serial()).toList();
  }
}
