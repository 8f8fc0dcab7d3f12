package weft.views.time;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import weft.kernel.Job;
import weft.kernel.Kernel;
import weft.kernel.event.CoreEvent;
import weft.kernel.event.Event;
import weft.kernel.event.Level;
import weft.kernel.event.ThreadLabel;
import weft.kernel.exe.ProgramLibrary;
import weft.kernel.process.UserThread;
import weft.kernel.replay.Move;
import weft.views.Audience;
import weft.views.run.Execution;

/**
 * One execution, and a place in it. The steps after that place are its <em>future</em>: going
 * forward repeats them, and at their end the scheduler adds more. Any other act replaces them.
 *
 * <p>A position counts {@link Act}s. The user sees {@link #step}, which counts only instructions,
 * as traces and stories do; so a typed line or a store that reaches memory shifts no number.
 *
 * <p>Invariant: the machine is in the state that a fresh one reaches by the first {@link #position}
 * acts. Going back makes a new machine, so nothing fetched from {@link #job} may be kept.
 */
public final class Timeline {
  private static final Act SCHEDULED = new Act.Scheduled();

  private final Execution origin;
  private final ProgramLibrary library;
  private final Snapshots snapshots = new Snapshots();

  /** Each act is repeated from its step up to that of the next, or to {@link #length}. */
  private final NavigableMap<Long, Act> acts = new TreeMap<>();

  private Stage stage;
  private long position;
  private long length;
  private long lastStep;
  private long recordedLength;
  private Level level = Level.OUTPUT;
  private @Nullable Consumer<Event> listener;
  private @Nullable Consumer<CoreEvent> coreWatcher;

  private Timeline(Execution origin, ProgramLibrary library) {
    this.origin = origin;
    this.library = library;
    stage = new Stage(origin, library, null);
    snapshots.offer(0, stage);
  }

  /** Opens an execution at its start, with all of it as the future. */
  public static Timeline of(Audience audience, ProgramLibrary library, Execution execution) {
    Timeline timeline = new Timeline(execution, execution.program().library(library));
    if (execution instanceof Execution.Scheduled scheduled) {
      timeline.append(new Act.Replayed(), scheduled.schedule().length());
      timeline.lastStep = stepsIn(scheduled.schedule().moves());
    } else if (execution instanceof Execution.Seeded seeded) {
      long done = 0;
      for (Typing.Line line : Typing.of(audience, library, seeded)) {
        timeline.append(SCHEDULED, line.afterInstructions() - done);
        timeline.append(line.act(), 1);
        done = line.afterInstructions();
      }
      timeline.append(SCHEDULED, seeded.instructions() - done);
      timeline.lastStep = seeded.instructions();
    }
    timeline.recordedLength = timeline.length;
    return timeline;
  }

  /** Returns the execution that it was opened with. */
  public Execution origin() {
    return origin;
  }

  public Job job() {
    return stage.job();
  }

  public Kernel kernel() {
    return stage.job().kernel();
  }

  /** Returns the thread with this label, or null if it has ended or is yet to start. */
  public @Nullable UserThread find(ThreadLabel label) {
    UserThread thread = kernel().threads().peek(label.slot());
    return thread != null && thread.label().equals(label) ? thread : null;
  }

  /** Returns how many instructions these moves execute. */
  public static long stepsIn(List<Move> moves) {
    return moves.stream()
        .filter(move -> move.kind() == Move.Kind.STEP)
        .mapToLong(Move::times)
        .sum();
  }

  /** Returns the number of the latest step: how many instructions have been executed. */
  public long step() {
    return kernel().machine().instructions();
  }

  /** Returns the number of the last step that is known. */
  public long lastStep() {
    return lastStep;
  }

  /** Returns how many acts have been performed. */
  public long position() {
    return position;
  }

  /** Returns how many acts are known, those of the future included. */
  public long length() {
    return length;
  }

  /** Returns the position at which the {@link #origin} ends, or 0 once the user has left it. */
  public long recordedLength() {
    return recordedLength;
  }

  /** Returns the end of what the program has printed up to this step. */
  public String recentOutput() {
    return stage.recentOutput();
  }

  /** Returns all that the program is given to read, in the past and in the future. */
  public byte[] input() {
    if (origin instanceof Execution.Scheduled scheduled) {
      return scheduled.input();
    }
    ByteArrayOutputStream input = new ByteArrayOutputStream();
    for (Act act : acts.values()) {
      if (act instanceof Act.Typed typed) {
        input.writeBytes(typed.bytes());
      }
    }
    return input.toByteArray();
  }

  /** Sets the one listener, or with null none. It hears nothing of a {@link #seek}. */
  void listen(Level wanted, @Nullable Consumer<Event> next) {
    if (listener != null) {
      kernel().events().stopListening(listener);
    }
    level = wanted;
    listener = next;
    if (next != null) {
      kernel().events().listen(wanted, next);
    }
  }

  /** Sets the one watcher of the cores, or with null none. It too hears nothing of a seek. */
  void watchCores(@Nullable Consumer<CoreEvent> next) {
    if (coreWatcher != null) {
      kernel().events().stopWatchingCores(coreWatcher);
    }
    coreWatcher = next;
    if (next != null) {
      kernel().events().watchCores(next);
    }
  }

  /**
   * Takes the next step of the future, or lets the scheduler. Returns false if nothing can move.
   */
  public boolean forward() {
    if (position < length) {
      perform(actAt(position), 1);
      return true;
    }
    if (stage.perform(SCHEDULED, 1)) {
      append(SCHEDULED, 1);
      snapshots.offer(++position, stage);
      lastStep = step();
      return true;
    }
    // The attempt let the cores go idle, which is no part of the history, so it is taken back.
    boolean stopped = job().status() != Job.Status.RUNNING;
    unheard(() -> restoreAndPlayTo(position));
    if (stopped && job().status() == Job.Status.RUNNING) {
      make(SCHEDULED); // A wait ran out, and the thread blocked again with no instruction between.
      return true;
    }
    return false;
  }

  /** Takes a step that the caller knows to be possible, in place of the future. */
  public void make(Act act) {
    acts.tailMap(position, true).clear();
    snapshots.dropAfter(position);
    length = position;
    recordedLength = position < recordedLength ? 0 : recordedLength;
    append(act, 1);
    perform(act, 1);
    lastStep = step();
  }

  /** Goes to a position from 0 to {@link #length}. */
  public void seek(long step) {
    if (step < 0 || step > length) {
      throw new IllegalArgumentException("there is no step " + step);
    }
    if (step < position || snapshots.atOrBefore(step).getKey() > position) {
      unheard(() -> restoreAndPlayTo(step));
    } else {
      unheard(() -> playTo(step));
    }
  }

  private void unheard(Runnable travel) {
    Consumer<Event> paused = listener;
    Consumer<CoreEvent> pausedWatcher = coreWatcher;
    listen(level, null);
    watchCores(null);
    travel.run();
    listen(level, paused);
    watchCores(pausedWatcher);
  }

  private void restoreAndPlayTo(long step) {
    Map.Entry<Long, Stage.Saved> nearest = snapshots.atOrBefore(step);
    // A console never forgets what was typed, so the old machine cannot be used again.
    stage = new Stage(origin, library, nearest.getValue());
    position = nearest.getKey();
    playTo(step);
  }

  private void playTo(long step) {
    while (position < step) {
      long nextAct = Objects.requireNonNullElse(acts.higherKey(position), length);
      long until = Math.min(step, Math.min(nextAct, snapshots.nextDue(position)));
      perform(actAt(position), until - position);
    }
  }

  private void perform(Act act, long times) {
    stage.perform(act, times);
    position += times;
    snapshots.offer(position, stage);
  }

  private Act actAt(long step) {
    return Objects.requireNonNull(acts.floorEntry(step)).getValue();
  }

  private void append(Act act, long times) {
    if (times > 0 && (acts.isEmpty() || !acts.lastEntry().getValue().equals(act))) {
      acts.put(length, act);
    }
    length += times;
  }

  Snapshots snapshots() {
    return snapshots;
  }
}
