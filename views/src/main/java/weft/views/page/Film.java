package weft.views.page;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import weft.kernel.exe.SourceFile;
import weft.views.text.Text;

/**
 * The latest frames of an execution. A frame that falls out of the window is folded into the first
 * one, so that memory stays flat and the first frame always holds a whole state.
 */
final class Film {
  /** How many frames are kept after the first. */
  static final int WINDOW = 4000;

  /** The most characters of output that one frame holds; the end is what is kept. */
  static final int MOST_OUTPUT = 2000;

  /**
   * What the page plays.
   *
   * @param loopStart the frame to which the last one leads back, or -1
   * @param omissions a sentence for each thing that was left out
   * @param usage of the whole execution, even if frames were left out
   */
  record Reel(
      List<SourceFile> files,
      List<Frame> frames,
      int loopStart,
      List<String> omissions,
      Usage usage) {}

  private final Deque<Frame> window = new ArrayDeque<>();
  private final Map<Integer, Frame.@Nullable CoreShot> cores = new TreeMap<>();
  private final Map<Integer, Frame.@Nullable ThreadShot> threads = new TreeMap<>();
  private final Map<Integer, Frame.@Nullable ObjectShot> objects = new TreeMap<>();
  private final Map<Long, Frame.@Nullable WordShot> words = new TreeMap<>();
  private String output = "";
  private List<Frame.Deed> deeds = List.of();
  private long firstStep;
  private long count;
  private long loopStart = -1;

  boolean isEmpty() {
    return count == 0;
  }

  long lastStep() {
    return window.isEmpty() ? firstStep : window.getLast().step();
  }

  void add(Frame frame) {
    if (count++ == 0) {
      fold(frame);
      return;
    }
    window.addLast(frame);
    if (window.size() > WINDOW) {
      fold(window.removeFirst());
    }
  }

  /** Notes that what follows the latest frame can repeat for ever. */
  void beginLoop() {
    loopStart = loopStart < 0 ? count - 1 : loopStart;
  }

  private void fold(Frame frame) {
    firstStep = frame.step();
    output = frame.output().isEmpty() ? output : tail(output + frame.output());
    deeds = frame.deeds();
    apply(frame.cores(), cores);
    apply(frame.threads(), threads);
    apply(frame.objects(), objects);
    apply(frame.words(), words);
  }

  private static <K, V> void apply(Map<K, @Nullable V> changes, Map<K, @Nullable V> state) {
    changes.forEach(
        (key, value) -> {
          if (value == null
              || (value instanceof Frame.ThreadShot thread
                  && thread.state().equals(Frame.ThreadShot.ENDED))) {
            state.remove(key);
          } else {
            state.put(key, value);
          }
        });
  }

  /** Returns the text, or if it is too long for a frame, its end after an ellipsis. */
  static String tail(String text) {
    if (text.length() <= MOST_OUTPUT) {
      return text;
    }
    int from = text.length() - MOST_OUTPUT + 1;
    return "…" + text.substring(Character.isLowSurrogate(text.charAt(from)) ? from + 1 : from);
  }

  Reel reel(List<SourceFile> files, List<String> omissions, Usage usage) {
    List<Frame> frames = new ArrayList<>();
    frames.add(new Frame(firstStep, null, output, deeds, cores, threads, objects, words));
    frames.addAll(window);
    List<String> all = new ArrayList<>();
    long dropped = count - frames.size();
    if (dropped > 0) {
      all.add(
          "This execution is long, so only its end is shown: steps "
              + Text.number(firstStep)
              + " to "
              + Text.number(lastStep())
              + ".");
    }
    if (loopStart >= 0 && loopStart < dropped) {
      all.add("It ends in a loop, which begins before that.");
    }
    all.addAll(omissions);
    return new Reel(files, frames, (int) Math.max(-1, loopStart - dropped), all, usage);
  }
}
