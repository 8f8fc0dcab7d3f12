package weft.checker.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import weft.checker.Story;
import weft.kernel.event.ThreadLabel;

/**
 * Collects the lines of a story and cuts it to a length that can be read. An execution may have
 * millions of lines, so only its two ends are kept at all.
 */
final class Draft {
  private static final int KEPT_OF_EACH_END = 2000;
  private static final int FIRST_SHOWN = 15;
  private static final int LAST_SHOWN = 65;

  private final Map<String, Integer> serials = new HashMap<>();
  private final List<Story.Line> head = new ArrayList<>();
  private final Deque<Story.Line> tail = new ArrayDeque<>();
  private final StartUp startUp;
  private int dropped;

  Draft(StartUp startUp) {
    this.startUp = startUp;
  }

  void add(ThreadLabel thread, Story.Line line) {
    serials.put(thread.name(), thread.serial());
    (head.size() < KEPT_OF_EACH_END ? head : tail).add(line);
    if (tail.size() > KEPT_OF_EACH_END) {
      tail.removeFirst();
      dropped++;
    }
  }

  Story story() {
    List<Story.Line> all = new ArrayList<>(head);
    all.addAll(tail);
    List<Story.Line> lines = cut(all);
    List<Story.Part> outline = outline(all);
    Map<Integer, String> threads = new TreeMap<>();
    for (List<? extends Story.Part> parts : List.of(lines, outline)) {
      for (Story.Part part : parts) {
        if (part instanceof Story.Line line) {
          threads.put(serials.get(line.thread()), line.thread());
        }
      }
    }
    return new Story(List.copyOf(threads.values()), lines, outline);
  }

  private List<Story.Line> cut(List<Story.Line> all) {
    int resume = all.size() - LAST_SHOWN;
    if (resume <= FIRST_SHOWN) {
      return List.copyOf(all);
    }
    List<Story.Line> lines = new ArrayList<>(all.subList(0, FIRST_SHOWN));
    Story.Line next = all.get(resume);
    int leftOut = resume - FIRST_SHOWN + dropped;
    lines.add(
        new Story.Line(
            next.number(), next.thread(), next.text(), next.source(), next.inLoop(), leftOut));
    lines.addAll(all.subList(resume + 1, all.size()));
    return List.copyOf(lines);
  }

  private List<Story.Part> outline(List<Story.Line> all) {
    List<Story.Part> parts = new ArrayList<>(startUp.fold(dropped == 0 ? all : head));
    if (dropped > 0) {
      parts.add(leftOut(tail.getFirst()));
      parts.addAll(tail);
    }
    parts = Repeats.fold(parts);
    int resume = parts.size() - LAST_SHOWN;
    if (resume > FIRST_SHOWN + 1) {
      // A fold speaks of the lines above it, so it cannot be the first thing after the cut.
      resume += parts.get(resume) instanceof Story.Fold ? 1 : 0;
      parts.subList(FIRST_SHOWN, resume).clear();
      parts.add(FIRST_SHOWN, leftOut(parts.get(FIRST_SHOWN)));
    }
    return List.copyOf(parts);
  }

  private static Story.Fold leftOut(Story.Part next) {
    return new Story.Fold("the middle of this long story is left out", next.inLoop());
  }
}
