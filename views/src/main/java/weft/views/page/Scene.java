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
 * @param standings where the threads that matter are left
 * @param culprits the names of those threads
 * @param circle the serial numbers of the threads in a deadlock's circle, each waiting for the next
 */
record Scene(
    String title,
    boolean failed,
    String summary,
    List<String> standings,
    List<String> culprits,
    List<Integer> circle,
    Film.Reel reel) {

  /** Returns the scene of a counterexample that has been played to its end. */
  static Scene of(Counterexample found, Job job, Film.Reel reel) {
    return new Scene(
        found.property().key(),
        true,
        Text.oneLine(found.summary()),
        found.standings().stream()
            .map(each -> standing(each.thread() + " " + each.situation(), each.line(), reel))
            .toList(),
        found.standings().stream().map(Counterexample.Standing::thread).toList(),
        found.property() == Property.DEADLOCK || job.status() == Job.Status.STUCK
            ? circle(WaitGraph.of(job))
            : List.of(),
        reel);
  }

  /** Returns the scene of a run that has come to this conclusion. */
  static Scene of(String title, Conclusion conclusion, Job job, Film.Reel reel) {
    Failure failure = job.failure().orElse(null);
    if (failure != null) {
      String summary = standing(failure.message(), failure.line(), reel);
      return new Scene(
          title, true, summary, List.of(), List.of(failure.thread().name()), List.of(), reel);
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
          case FINISHED -> "the program ended with status " + job.process().status();
          case DEADLOCK -> new WaitReport(graph).deadlockSummary();
          case ENDLESS_SPIN -> "threads only busy-wait, and nothing can change";
          default -> "the program was stopped before its end";
        };
    return new Scene(
        title, failed, summary, standings, List.of(), deadlock ? circle(graph) : List.of(), reel);
  }

  /** Returns the same scene with a sentence before its summary. */
  Scene introducedBy(String words) {
    return new Scene(title, failed, words + summary, standings, culprits, circle, reel);
  }

  private static String standing(String words, SourceLine line, Film.Reel reel) {
    String place = reel.files().size() == 1 ? "line " + line.number() : line.toString();
    return Text.oneLine(line.number() == 0 || line.library() ? words : words + " (" + place + ")");
  }

  private static List<Integer> circle(WaitGraph graph) {
    return graph.circle().stream().map(node -> node.thread().serial()).toList();
  }
}
