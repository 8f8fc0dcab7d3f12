package weft.checker.explain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.checker.Story;
import weft.kernel.event.ThreadLabel;

/**
 * Finds the start-up of a story: the lines on which the first thread only sets variables and starts
 * threads, before any other has moved. They are folded into a sentence.
 *
 * <p>A line stays if it uses an object, or if it changes a shared word for the second time once a
 * thread exists. That is how a loop counter whose address was given to the threads goes wrong.
 */
final class StartUp {
  private static final int MOST_NAMED = 3;

  private final Set<Long> written = new HashSet<>();
  private final BitSet staying = new BitSet();

  /** For each line up to the last that starts a thread, the threads that it starts. */
  private final List<List<String>> started = new ArrayList<>();

  private ThreadLabel first = ThreadLabel.NOBODY;
  private boolean over;
  private int line;

  void noteStep(ThreadLabel thread) {
    first = first.equals(ThreadLabel.NOBODY) ? thread : first;
    over |= !first.equals(thread);
  }

  void noteWrite(long word, boolean shared) {
    if (!over && !written.add(word) && shared && !started.isEmpty()) {
      keepLine();
    }
  }

  void noteStart(String thread) {
    if (!over) {
      while (started.size() <= line) {
        started.add(new ArrayList<>());
      }
      started.get(line).add(thread);
    }
  }

  /** Says that the line under way does more than start up. */
  void keepLine() {
    if (!over) {
      staying.set(line);
    }
  }

  void endLine() {
    line++;
  }

  /** Returns the first lines of the story, with each run of start-up as one fold. */
  List<Story.Part> fold(List<Story.Line> lines) {
    List<Story.Part> parts = new ArrayList<>();
    int end = Math.min(started.size(), lines.size());
    for (int from = 0; from < lines.size(); ) {
      int to = from;
      while (to < end && !staying.get(to) && !lines.get(to).inLoop()) {
        to++;
      }
      boolean folds = to - from > 1;
      parts.add(folds ? summary(from, to) : lines.get(from));
      from = folds ? to : from + 1;
    }
    return parts;
  }

  private Story.Fold summary(int from, int to) {
    List<List<String>> lines = started.subList(from, to);
    List<String> threads = lines.stream().flatMap(List::stream).toList();
    List<String> deeds = new ArrayList<>();
    if (lines.contains(List.<String>of())) {
      deeds.add("sets things up");
    }
    if (!threads.isEmpty()) {
      boolean many = threads.size() > MOST_NAMED;
      deeds.add("starts " + (many ? threads.size() + " threads" : String.join(", ", threads)));
    }
    return new Story.Fold(first.name() + " " + String.join(" and ", deeds), false);
  }
}
