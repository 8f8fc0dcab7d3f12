package weft.checker;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The answer for one property.
 *
 * @param required whether a violation fails the check
 * @param bound for bounded waiting that holds: the most times that a waiter is overtaken
 * @param threads for starvation: all the threads that can starve
 * @param counterexample present exactly if the property is violated
 */
public record Finding(
    Result result,
    boolean required,
    OptionalInt bound,
    List<String> threads,
    Optional<Counterexample> counterexample) {

  /** What was found. */
  public enum Result {
    /** No execution breaks it. Said only after a complete search. */
    HOLDS,
    VIOLATED,
    /** A limit or an earlier violation cut the search. */
    UNKNOWN,
    /** No execution reaches a marker or assertion of the kind that the property is about. */
    NOT_APPLICABLE;

    /** Returns the name as reports spell it. */
    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
