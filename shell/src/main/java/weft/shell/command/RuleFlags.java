package weft.shell.command;

import java.util.List;
import java.util.OptionalInt;
import weft.userland.rules.Rules;

/** The options that state a program's rules from outside it. Each may be repeated. */
final class RuleFlags {
  static final Flag EXCLUSIVE =
      new Flag(
          Rules.EXCLUSIVE,
          "PLACE",
          "a thread here must be alone: a line, a function, /printed words/, or FROM..TO");
  static final Flag SHARED =
      new Flag(
          Rules.SHARED,
          "PLACE",
          "threads may be here together, but not while one is in another place");
  static final Flag AT_MOST =
      new Flag(Rules.AT_MOST, "N", "no more than N threads may be in the places at once");
  static final Flag INVARIANT =
      new Flag(Rules.INVARIANT, "EXPR", "a C expression over the globals that must stay true");

  static final List<Flag> ALL = List.of(EXCLUSIVE, SHARED, AT_MOST, INVARIANT);

  private RuleFlags() {}

  static Rules read(Arguments arguments) {
    OptionalInt atMost =
        arguments.values(AT_MOST).stream()
            .mapToLong(text -> Arguments.number(AT_MOST.name(), text, 1))
            .mapToInt(most -> (int) Math.min(most, Integer.MAX_VALUE))
            .min();
    return new Rules(
        arguments.values(EXCLUSIVE), arguments.values(SHARED), atMost, arguments.values(INVARIANT));
  }
}
