package weft.userland.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import weft.kernel.exe.Executable;
import weft.runtime.rule.Invariant;
import weft.runtime.rule.Term;
import weft.userland.source.BuildException;

/**
 * What a program must never do, said from outside it.
 *
 * @param exclusive the places in which a thread must be alone in all the places
 * @param shared the places that threads may be in together, while none is in another place
 * @param atMost how many threads may be in the places at once
 * @param invariants the expressions that must be true after every step
 */
public record Rules(
    List<String> exclusive, List<String> shared, OptionalInt atMost, List<String> invariants) {
  public static final String EXCLUSIVE = "--exclusive";
  public static final String SHARED = "--shared";
  public static final String AT_MOST = "--at-most";
  public static final String INVARIANT = "--invariant";

  public Rules {
    exclusive = exclusive.stream().distinct().toList();
    shared = shared.stream().distinct().toList();
    invariants = invariants.stream().distinct().toList();
    if (atMost.orElse(1) < 1) {
      throw new IllegalArgumentException("at least one thread must be allowed in");
    }
  }

  /** Returns the flags that give these rules, each followed by its value. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    shared.forEach(place -> words.addAll(List.of(SHARED, place)));
    exclusive.forEach(place -> words.addAll(List.of(EXCLUSIVE, place)));
    atMost.ifPresent(most -> words.addAll(List.of(AT_MOST, Integer.toString(most))));
    invariants.forEach(condition -> words.addAll(List.of(INVARIANT, condition)));
    return words;
  }

  /**
   * Returns a program that does the same as this one, and fails where it breaks a rule.
   *
   * @throws BuildException if a rule makes no sense, or matches nothing in this program
   */
  public Executable applyTo(Executable program) {
    if (words().isEmpty()) {
      return program;
    }
    if (program.instructionCount() == 0) {
      throw BuildException.about(program.name(), "it has no code for a rule to watch", "");
    }
    Flow flow = new Flow(program);
    List<PlaceRule> places = new ArrayList<>();
    places.addAll(each(SHARED, shared, text -> PlaceRule.read(text, true, flow)));
    places.addAll(each(EXCLUSIVE, exclusive, text -> PlaceRule.read(text, false, flow)));
    if (atMost.isPresent() && places.isEmpty()) {
      throw BuildException.about(
          "", AT_MOST + " counts the threads in places, and none is given", "add --shared PLACE");
    }
    List<Invariant> conditions = each(INVARIANT, invariants, text -> invariant(text, program));
    return new Weaver(flow, places, atMost.orElse(Integer.MAX_VALUE), conditions).weave();
  }

  private static <T> List<T> each(String flag, List<String> texts, Function<String, T> reader) {
    List<T> rules = new ArrayList<>();
    for (String text : texts) {
      try {
        rules.add(reader.apply(text));
      } catch (Refusal refusal) {
        throw refuse(flag, text, refusal);
      }
    }
    return rules;
  }

  private static Invariant invariant(String text, Executable program) {
    SyntaxReader reader = new SyntaxReader(text);
    Syntax syntax = reader.expression();
    reader.expectEnd("an operator");
    Term condition = new Meaning(Names.global(program)).condition(syntax);
    if (condition.parts().stream().noneMatch(Term::loads)) {
      throw new Refusal("it reads no variable, so it says nothing about the program");
    }
    return new Invariant(text.strip(), condition);
  }

  static BuildException refuse(String what, String text, Refusal refusal) {
    String message = what + " " + Refusal.quoted(text) + ": " + refusal.reason();
    return BuildException.about("", message, refusal.hint());
  }
}
