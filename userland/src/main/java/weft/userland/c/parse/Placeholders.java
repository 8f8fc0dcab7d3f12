package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Type;
import weft.userland.source.Spelling;

/**
 * Calls such as {@code think()}, with which a book stands for work that does not matter. In the
 * slides' dialect each gets an empty function, of which a run and a check then warn. A call that
 * may matter is refused instead: if it did nothing, a wrong program could seem right.
 */
final class Placeholders {
  /** A name with one of these words is about synchronization. */
  private static final Set<String> WEIGHTY =
      Set.of(
          "lock",
          "unlock",
          "acquire",
          "release",
          "wait",
          "signal",
          "block",
          "wakeup",
          "wake",
          "sleep",
          "notify",
          "send",
          "receive",
          "mutex",
          "sem",
          "semaphore",
          "interrupts",
          "fork",
          "forks",
          "chopstick",
          "chopsticks",
          "pickup",
          "putdown",
          "swap",
          "tsl",
          "tas",
          "cas",
          "test",
          "barrier",
          "fence",
          "atomic",
          "region",
          "section",
          "protocol",
          "cs");

  /** Without arguments, these cannot be the library's. */
  private static final Set<String> EVERYDAY = Set.of("read", "write", "remove", "sleep");

  private static final List<String> EASILY_MISTYPED =
      List.of(
          "while",
          "if",
          "for",
          "switch",
          "return",
          "assert",
          "printf",
          "wait",
          "signal",
          "semWait",
          "semSignal",
          "cobegin",
          "parbegin");

  private static final Set<String> BEFORE_STATEMENT =
      Set.of(";", "{", "}", ")", ":", "=", "else", "do", "return", "section");

  private final Parser parser;

  Placeholders(Parser parser) {
    this.parser = parser;
  }

  /** Returns the words of a name, in lower case: three for take_leftFork. */
  static List<String> words(String name) {
    StringBuilder spaced = new StringBuilder();
    for (int at = 0; at < name.length(); at++) {
      char next = name.charAt(at);
      boolean startsWord =
          at > 0 && Character.isUpperCase(next) && Character.isLowerCase(name.charAt(at - 1));
      spaced.append(startsWord ? "_" : "").append(Character.toLowerCase(next));
    }
    return List.of(spaced.toString().split("_", -1));
  }

  /** Reads the call of a name that the program does not declare, or returns null if it is none. */
  @Nullable Expr call(Token name) {
    Tokens tokens = parser.tokens;
    String text = name.text();
    boolean everyday = EVERYDAY.contains(text) && tokens.peek(1).is(")");
    boolean underDriver = parser.files.get(0).onlyShared().isPresent();
    if (underDriver || !parser.listings.isSlides() || !(everyday || isUnknown(text))) {
      return null;
    }
    String message = "there is no function called " + name.describe();
    Optional<String> meant = meant(text);
    if (meant.isPresent()) {
      throw name.place().error(message, "did you mean '" + meant.get() + "'?");
    }
    Func caller = parser.body.function;
    boolean standsAlone = BEFORE_STATEMENT.contains(tokens.peek(-2).text());
    boolean isArgument =
        tokens.peek(-2).is("(")
            && tokens.peek(-3).isName()
            && isUnknown(tokens.peek(-3).text())
            && !Expressions.isReserved(tokens.peek(-3));
    Steps steps = new Steps(parser, name.place());
    boolean synchronizes = !Collections.disjoint(words(text), WEIGHTY);
    for (Expr argument : parser.calls.arguments()) {
      Type type = argument.type();
      synchronizes |= !Sync.within(type.isPointer() ? type.target() : type).isEmpty();
      steps.evaluate(parser.conversions.value(argument));
    }
    if (synchronizes) {
      throw name.place()
          .error(
              message,
              "it seems to synchronize, so it cannot be left empty: define it, or use wait and signal on a semaphore");
    }
    if (caller == null || caller.isThreadStart()) {
      throw name.place()
          .error(message, caller == null ? "" : "a thread needs a function to run, so define it");
    }
    if (!(isArgument || (standsAlone && tokens.sees(";")))) {
      throw name.place().error(message, "its result matters here, so define it");
    }
    // Each call has a function of its own, so that its line is that of the call.
    Func empty = Func.placeholder(text, name.place());
    return steps.giving(
        parser.calls.call(new Expr.Code(empty, name.place()), List.of(), name.place()));
  }

  private boolean isUnknown(String name) {
    return parser.scope.find(name) == null
        && !parser.outline.defines(name)
        && !name.startsWith("__")
        && !parser.library.has(name)
        && !Builtins.PUBLIC.contains(name)
        && parser.library.missingFeature(name) == null
        && parser.monitors.privacyHint(name, "").isEmpty();
  }

  /** Returns what the name may be a slip for. The produce() of a producer is none. */
  private Optional<String> meant(String name) {
    List<String> candidates = new ArrayList<>(EASILY_MISTYPED);
    candidates.addAll(parser.outline.functions());
    for (String known : parser.scope.names()) {
      if (parser.scope.find(known) instanceof Meaning.Callable callable
          && callable.function().monitor() != null) {
        candidates.add(known);
      }
    }
    String stem = name.toLowerCase(Locale.ROOT);
    candidates.removeIf(
        each ->
            each.equalsIgnoreCase(stem + "r")
                || each.equalsIgnoreCase(stem + "er")
                || each.equals("main"));
    // Everyday words lie close together, as write and wait do, so only one slip counts.
    return Spelling.closest(name, candidates)
        .filter(each -> Spelling.slips(stem, each.toLowerCase(Locale.ROOT)) <= 1);
  }
}
