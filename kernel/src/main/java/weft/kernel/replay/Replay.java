package weft.kernel.replay;

import java.util.Locale;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.cpu.chance.SeededChooser;
import weft.cpu.state.Archive;
import weft.kernel.Kernel;
import weft.kernel.process.UserThread;

/**
 * Plays a schedule. Boot the kernel with this as its chooser, launch the program, and call {@link
 * #advance}. Its place in the schedule is saved with the machine, so a snapshot rewinds it too.
 * Past the end of the schedule, a seeded chooser answers.
 */
public final class Replay implements Chooser {
  private final Schedule schedule;
  private final Chooser fallback = new SeededChooser(0);
  private int nextMove;
  private int timesDone;
  private int nextAnswer;

  public Replay(Schedule schedule) {
    this.schedule = schedule;
  }

  public boolean isOver() {
    return nextMove == schedule.moves().size();
  }

  /** Returns whether the next move is the first of the schedule's loop. */
  public boolean isAtLoopStart() {
    return nextMove == schedule.loopStart() && timesDone == 0;
  }

  /** Gives up the rest of the schedule, for a user who takes the execution another way. */
  public void abandon() {
    nextMove = schedule.moves().size();
    timesDone = 0;
    nextAnswer = schedule.answers().size();
  }

  /**
   * Makes the next single move.
   *
   * @throws ScheduleMismatch if the move is not possible
   */
  public void advance(Kernel kernel) {
    Move move = schedule.moves().get(nextMove);
    UserThread thread = null;
    for (UserThread candidate : kernel.threads().peekAll()) {
      thread = candidate.label().serial() == move.thread() ? candidate : thread;
    }
    if (thread == null || !kernel.director().allows(move.kind(), thread)) {
      throw mismatch(
          thread == null
              ? "thread " + move.thread() + " does not exist"
              : thread + " cannot do that");
    }
    // Unless the schedule says otherwise, it passes through a broken region to something else.
    boolean stopped = kernel.stopsAtBrokenRegion();
    kernel.setStopsAtBrokenRegion(false);
    try {
      kernel.director().make(move.kind(), thread);
    } finally {
      kernel.setStopsAtBrokenRegion(stopped);
    }
    if (++timesDone == move.times()) {
      nextMove++;
      timesDone = 0;
    }
  }

  @Override
  public int pick(Choice choice, int options) {
    if (!choice.shapesStep() || (isOver() && nextAnswer == schedule.answers().size())) {
      return fallback.pick(choice, options);
    }
    int value = answer(choice);
    if (value < 0 || value >= options) {
      throw mismatch("the answer " + value + " is not from 0 to " + (options - 1));
    }
    return value;
  }

  @Override
  public int confirm(Choice choice, int proposal) {
    // A schedule of format 1 has no answers about going on.
    boolean unasked = choice == Choice.GO_ON && !isNext(choice);
    return unasked || (isOver() && nextAnswer == schedule.answers().size())
        ? proposal
        : answer(choice);
  }

  private boolean isNext(Choice choice) {
    return nextAnswer < schedule.answers().size()
        && schedule.answers().get(nextAnswer).choice() == choice;
  }

  private int answer(Choice choice) {
    if (!isNext(choice)) {
      throw mismatch("it has no answer for " + choice.name().toLowerCase(Locale.ROOT));
    }
    return schedule.answers().get(nextAnswer++).value();
  }

  private ScheduleMismatch mismatch(String cause) {
    return new ScheduleMismatch("at move " + (nextMove + 1) + ", " + cause);
  }

  @Override
  public void transfer(Archive archive) {
    nextMove = archive.word(nextMove);
    timesDone = archive.word(timesDone);
    nextAnswer = archive.word(nextAnswer);
    fallback.transfer(archive);
  }
}
