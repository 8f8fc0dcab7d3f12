package weft.kernel.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import weft.cpu.Probe;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.event.Level;

/** Writes down an execution. Listen with it at {@link Level#INSTRUCTION} from the boot on. */
public final class Recorder implements Consumer<Event> {
  private final List<Move> moves = new ArrayList<>();
  private final List<Schedule.Answer> answers = new ArrayList<>();
  private int loopStart = Schedule.NO_LOOP;

  @Override
  public void accept(Event event) {
    Detail detail = event.detail();
    int thread = event.thread().serial();
    if (detail instanceof Detail.Executed) {
      add(Move.Kind.STEP, thread);
    } else if (detail instanceof Detail.Wrote wrote && wrote.access() == Probe.Access.DRAINED) {
      add(Move.Kind.DRAIN, thread);
    } else if (detail instanceof Detail.WaitEnded ended) {
      add(ended.spurious() ? Move.Kind.SPURIOUS : Move.Kind.TIMEOUT, thread);
    } else if (detail instanceof Detail.Chose chose) {
      answers.add(new Schedule.Answer(chose.choice(), chose.answer()));
    }
  }

  private void add(Move.Kind kind, int thread) {
    Move last = moves.isEmpty() || moves.size() == loopStart ? null : moves.get(moves.size() - 1);
    if (last != null
        && last.kind() == kind
        && last.thread() == thread
        && last.times() < Integer.MAX_VALUE) {
      moves.set(moves.size() - 1, new Move(kind, thread, last.times() + 1));
    } else {
      moves.add(new Move(kind, thread, 1));
    }
  }

  /** Marks the moves from here on as a loop. */
  public void startLoop() {
    loopStart = moves.size();
  }

  public Schedule schedule() {
    return new Schedule(moves, answers, loopStart);
  }
}
