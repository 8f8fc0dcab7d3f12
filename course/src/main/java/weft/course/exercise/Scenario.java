package weft.course.exercise;

import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.kernel.config.Settings;
import weft.userland.rules.Rules;

/**
 * How a submission is built and searched. Checks with equal scenarios share one search.
 *
 * @param sizes the constants that the driver and the submission both see
 * @param driver the constants that only the driver sees, so that a submission cannot tell which
 *     check is on
 * @param primitives those that the submission may use
 * @param rules for a whole program, which has no driver to state them
 * @param arguments the words after a whole program's name
 * @param input all that the console gives
 * @param states the most that the search may store
 */
public record Scenario(
    Map<String, String> sizes,
    Map<String, String> driver,
    Settings semantics,
    Set<Primitive> primitives,
    Rules rules,
    List<String> arguments,
    String input,
    int states) {}
