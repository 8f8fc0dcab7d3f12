package weft.course.exercise;

import java.util.Locale;
import java.util.OptionalInt;

/**
 * One thing that earns points: all of them, or none.
 *
 * @param hidden whether students are kept from seeing it
 * @param says what is true of a submission that passes, in the problem's own words
 * @param bound for bounded waiting, the most overtakes; for safety and for what must be possible in
 *     a whole program, how many threads must get in together
 */
public record Check(
    String name,
    Kind kind,
    int points,
    boolean hidden,
    String says,
    OptionalInt bound,
    Scenario scenario) {

  /** What a check asks. Each also asks for {@link #SAFETY} in its own scenario. */
  public enum Kind {
    SAFETY("no rule is ever broken"),
    NO_DEADLOCK("no thread is left waiting or spinning for good"),
    PROGRESS("while threads wait to get in, one of them does"),
    NO_STARVATION("every thread that waits gets in"),
    BOUNDED_WAITING("a waiting thread is overtaken only so many times"),
    NO_BUSY_WAITING("a thread that must wait sleeps, and does not go round a loop"),
    NO_RACES("no two threads can touch a variable at once"),
    PRIMITIVES("only the allowed primitives are used"),
    POSSIBLE("threads are inside together where the rules allow it");

    private final String promise;

    Kind(String promise) {
      this.promise = promise;
    }

    /** Returns the name as an exercise spells it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns what a check of this kind says, unless it has words of its own. */
    public String promise() {
      return promise;
    }
  }
}
