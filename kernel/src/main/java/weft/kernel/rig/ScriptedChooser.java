package weft.kernel.rig;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.cpu.chance.Choice;
import weft.cpu.chance.Chooser;

/** Gives the answers that a test has queued, and otherwise asks another chooser. */
final class ScriptedChooser implements Chooser {
  private final Map<Choice, Deque<Integer>> queued = new EnumMap<>(Choice.class);

  private final Chooser otherwise;

  ScriptedChooser(Chooser otherwise) {
    this.otherwise = otherwise;
  }

  void queue(Choice choice, int... answers) {
    for (int answer : answers) {
      queued.computeIfAbsent(choice, unused -> new ArrayDeque<>()).add(answer);
    }
  }

  @Override
  public int pick(Choice choice, int options) {
    Integer answer = take(choice);
    return answer == null ? otherwise.pick(choice, options) : Objects.checkIndex(answer, options);
  }

  @Override
  public int confirm(Choice choice, int proposal) {
    return Objects.requireNonNullElse(take(choice), proposal);
  }

  private @Nullable Integer take(Choice choice) {
    Deque<Integer> answers = queued.get(choice);
    return answers == null ? null : answers.poll();
  }
}
