package weft.checker.model;

import java.util.ArrayList;
import java.util.List;
import weft.checker.Report;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;
import weft.cpu.state.IntList;

/** The search's chooser. A step is executed once for each combination of its answers. */
final class Branching implements Chooser {

  private static final int MOST_OPTIONS = 1 << 16;

  private final IntList answers = new IntList();
  private final IntList options = new IntList();
  private int asked;

  /** What the present instruction has asked {@link #pick}. */
  final List<Choice> picked = new ArrayList<>();

  private boolean resultMatters;
  private boolean mayBranch;
  private boolean refused;

  /** What the present instruction may get, if it reads the clock or draws a random number. */
  private int[] values = {0};

  private int latestValue;

  /** Starts on the first combination of a new step. */
  void reset() {
    answers.clear();
    options.clear();
  }

  /** Starts an execution of the present combination. */
  void rewind() {
    asked = 0;
  }

  /** Prepares for one instruction. Only the first of a step may branch. */
  void prepare(boolean first, boolean resultIsUsed, int[] possibleValues) {
    values = possibleValues;
    mayBranch = first;
    resultMatters = resultIsUsed;
    refused = false;
    picked.clear();
  }

  /** Returns whether the last instruction wanted to branch and was not allowed to. */
  boolean refused() {
    return refused;
  }

  boolean hasBranched() {
    return !answers.isEmpty();
  }

  /** Moves on to the next combination, like an odometer. Returns false after the last. */
  boolean next() {
    while (!answers.isEmpty()) {
      int last = answers.size() - 1;
      if (answers.get(last) + 1 < options.get(last)) {
        answers.set(last, answers.get(last) + 1);
        return true;
      }
      answers.removeAt(last);
      options.removeAt(last);
    }
    return false;
  }

  @Override
  public int pick(Choice choice, int count) {
    picked.add(choice);
    if (choice == Choice.RANDOM) {
      return value();
    }
    return choice.shapesStep() && (resultMatters || choice != Choice.CHOOSE) ? branch(count) : 0;
  }

  /** An adaptive mutex sleeps, since spinning would change nothing. */
  @Override
  public int confirm(Choice choice, int proposal) {
    return switch (choice) {
      case REST -> branch(2);
      case CLOCK -> value();
      case GO_ON -> 1;
      default -> 0;
    };
  }

  private int value() {
    latestValue = values[values.length == 1 ? 0 : branch(values.length)];
    return latestValue;
  }

  /** Returns what the clock or a random number last gave. */
  int latestValue() {
    return latestValue;
  }

  private int branch(int count) {
    if (!mayBranch) {
      refused = true;
      return 0;
    }
    if (count > MOST_OPTIONS) {
      throw new Stop(Report.Cut.TOO_MANY_CHOICES);
    }
    if (asked == answers.size()) {
      answers.add(0);
      options.add(count);
    }
    return answers.get(asked++);
  }
}
