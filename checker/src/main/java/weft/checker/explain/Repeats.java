package weft.checker.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import weft.checker.Story;

/**
 * Folds the rounds of a story that differ only in their numbers. The first round and the last are
 * kept, so that the reader sees what a round does and where the values end up.
 */
final class Repeats {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+");
  private static final int LONGEST_ROUND = 32;

  /** A fold is worth its own line if it saves so many. */
  private static final int LEAST_SAVED = 4;

  /** Which of a few like threads does what is often the point, so only a crowd is folded. */
  private static final int LEAST_SAVED_OF_OTHER_THREADS = 16;

  private record Run(int length, int rounds, boolean sameThreads) {
    int saved() {
      return (rounds - 2) * length;
    }
  }

  private final List<Story.Part> parts;

  /** Each line without its numbers; a fold is like nothing else. */
  private final List<String> shapes = new ArrayList<>();

  private Repeats(List<Story.Part> parts) {
    this.parts = parts;
    for (Story.Part part : parts) {
      shapes.add(
          part instanceof Story.Line line
              ? line.source() + " " + line.inLoop() + blank(line.thread() + " " + line.text())
              : "fold " + shapes.size());
    }
  }

  private static String blank(String text) {
    return NUMBER.matcher(text).replaceAll("#");
  }

  static List<Story.Part> fold(List<Story.Part> parts) {
    Repeats repeats = new Repeats(parts);
    List<Story.Part> folded = new ArrayList<>();
    for (int at = 0; at < parts.size(); ) {
      Run run = repeats.bestRunAt(at);
      folded.addAll(parts.subList(at, at + run.length()));
      if (run.saved() > 0) {
        folded.add(new Story.Fold(describe(run), parts.get(at).inLoop()));
      }
      at += run.length() + Math.max(0, run.saved());
    }
    return folded;
  }

  private Run bestRunAt(int start) {
    Run best = new Run(1, 1, true);
    for (int length = 1; length <= LONGEST_ROUND; length++) {
      for (boolean sameThreads : new boolean[] {true, false}) {
        int end = start + length;
        while (end < parts.size() && isAlike(end - length, end, sameThreads)) {
          end++;
        }
        Run run = new Run(length, (end - start) / length, sameThreads);
        int least = sameThreads ? LEAST_SAVED : LEAST_SAVED_OF_OTHER_THREADS;
        best = run.saved() >= least && run.saved() > best.saved() ? run : best;
      }
    }
    return best;
  }

  private boolean isAlike(int one, int other, boolean sameThread) {
    return shapes.get(one).equals(shapes.get(other))
        && (!sameThread || threadAt(one).equals(threadAt(other)));
  }

  private String threadAt(int index) {
    return ((Story.Line) parts.get(index)).thread();
  }

  private static String describe(Run run) {
    int more = run.rounds() - 2;
    return (more == 1 ? "1 more round" : more + " more rounds")
        + " like the "
        + (run.length() == 1 ? "row" : run.length() + " rows")
        + " above"
        + (run.sameThreads() ? "" : ", by various threads");
  }
}
