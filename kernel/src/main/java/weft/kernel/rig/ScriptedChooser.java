package weft.kernel.rig;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;

/** Gives the answers that a test has queued, and otherwise 0 or the kernel's own proposal. */
final class ScriptedChooser implements Chooser {
  private final Map<Choice, Deque<Integer>> queued = new EnumMap<>(Choice.class);

  void queue(Choice choice, int... answers) {
    for (int answer : answers) {
      queued.computeIfAbsent(choice, unused -> new ArrayDeque<>()).add(answer);
    }
  }

  @Override
  public int pick(Choice choice, int options) {
    return Objects.checkIndex(confirm(choice, 0), options);
  }

  @Override
  public int confirm(Choice choice, int proposal) {
    Deque<Integer> answers = queued.get(choice);
    return answers == null || answers.isEmpty() ? proposal : answers.remove();
  }
}
