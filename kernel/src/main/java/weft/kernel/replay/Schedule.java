package weft.kernel.replay;

import java.util.List;
import weft.cpu.chance.Choice;

/**
 * One execution of one program on a freshly booted machine. It names threads and not cores, so it
 * plays the same under any scheduler.
 *
 * @param answers what chance said to each question that shaped a step, in order
 * @param loopStart the index of the move from which the rest can repeat for ever, or {@link
 *     #NO_LOOP}
 */
public record Schedule(List<Move> moves, List<Answer> answers, int loopStart) {
  public static final int NO_LOOP = -1;

  /** One answer of the chooser. */
  public record Answer(Choice choice, int value) {}

  public Schedule {
    moves = List.copyOf(moves);
    answers = List.copyOf(answers);
  }

  public boolean hasLoop() {
    return loopStart != NO_LOOP;
  }

  /** Returns how many single moves come before the n-th entry of {@link #moves}. */
  public long lengthBefore(int index) {
    long length = 0;
    for (Move move : moves.subList(0, index)) {
      length += move.times();
    }
    return length;
  }

  /** Returns how many single moves it has in all. */
  public long length() {
    return lengthBefore(moves.size());
  }
}
