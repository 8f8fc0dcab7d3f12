package weft.userland.c.parse;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Var;

/** What a listing from a textbook needs beyond C, if it is to be pasted as it is printed. */
final class Listings {
  private static final Set<String> SEMAPHORE_TYPES =
      Set.of("semaphore", "Semaphore", "binary_semaphore", "binarysem");

  private static final List<String> SEMAPHORE_WORDS =
      List.of(
          "P",
          "V",
          "p",
          "v",
          "down",
          "up",
          "Wait",
          "Signal",
          "semWait",
          "semSignal",
          "semWaitB",
          "semSignalB",
          "wait",
          "signal");

  private static final Set<String> CRITICAL = Set.of("critical_section", "critical_region");

  private static final Set<String> REMAINDER =
      Set.of(
          "remainder_section",
          "reminder_section",
          "noncritical_section",
          "noncritical_region",
          "non_critical_section",
          "non_critical_region");

  private final Parser parser;
  private @Nullable Var region;

  Listings(Parser parser) {
    this.parser = parser;
  }

  /** Returns whether the program is in the slides' dialect, or is a piece of one that is. */
  boolean isSlides() {
    Outline outline = parser.outline;
    if (Startup.isPosix(parser) || outline.calls("fork")) {
      return false;
    }
    boolean plain = !outline.mentions("main") && parser.input.headers().size() == 1;
    return plain || outline.mentions("cobegin") || outline.mentions("parbegin");
  }

  /**
   * Returns whether a typedef such as {@code typedef int semaphore} only introduces the dialect's
   * type. It does unless the program writes the operations itself, and so does mean an int.
   */
  boolean introducesSemaphore(Declarator typedef) {
    if (!SEMAPHORE_TYPES.contains(typedef.name())
        || !typedef.type().isWhole()
        || !parser.isCurrent()) {
      return false;
    }
    boolean used = false;
    for (String word : SEMAPHORE_WORDS) {
      boolean alsoPosix = word.equals("wait") || word.equals("signal");
      used |= parser.outline.calls(word) && (!alsoPosix || isSlides());
      if (parser.outline.defines(word)) {
        return false;
      }
    }
    return used;
  }

  /** Refuses {@code wait(mutex)} on an int, which would be taken for the wait of POSIX. */
  void requireSemaphore(Token word) {
    Token operand = parser.tokens.peek(parser.tokens.peek(1).is("&") ? 2 : 1);
    if (SEMAPHORE_WORDS.contains(word.text())
        && parser.scope.find(operand.text()) instanceof Meaning.Value value
        && value.expression().type().innermost().isWhole()
        && parser.isCurrent()
        && isSlides()) {
      throw operand
          .place()
          .error(
              word.text()
                  + " needs a semaphore, but "
                  + operand.describe()
                  + " is "
                  + value.expression().type(),
              "declare it as one, as in semaphore " + operand.text() + " = 1;");
    }
  }

  /** Warns of {@code semaphore fork[5] = {1}}, by which a book means that all start at 1. */
  void warnOfOneValue(Declarator declarator) {
    Tokens tokens = parser.tokens;
    if (declarator.type() instanceof Type.Array array
        && array.length() > 1
        && Conversions.isSemaphore(array.element())
        && tokens.sees("{")
        && tokens.peek(2).is("}")
        && !tokens.peek(1).is("0")) {
      String value = tokens.peek(1).text();
      parser.warnings.add(
          declarator.place(),
          "only " + declarator.name() + "[0] starts at " + value + ", and the others start at 0",
          "for all of them, write {"
              + value
              + ", ..., "
              + value
              + "}; if it is meant, write {"
              + value
              + ", 0}");
    }
  }

  /** Refuses the bakery's {@code (a, b) < (c, d)}, which C would take for {@code b < d}. */
  void refusePairs(int start) {
    Tokens tokens = parser.tokens;
    if (!(tokens.sees("<") || tokens.sees(">")) || !tokens.peek(1).is("(")) {
      return;
    }
    int depth = 0;
    for (Token token : tokens.since(start)) {
      depth += token.nesting();
      if (depth == 0 && token.is(",") && isSlides() && parser.isCurrent()) {
        throw token
            .place()
            .error(
                "C cannot compare pairs", "for (a, b) < (c, d), write: a < c || (a == c && b < d)");
      }
    }
  }

  // section = [ "<" ] ( "critical" | "remainder" | "noncritical" ) ( "section" | "region" ) [ ">" ]
  //         | such-a-name "(" ")" ";"
  /** Reads the words that stand for a section as its markers, or returns null if none come next. */
  @Nullable Stmt section() {
    Tokens tokens = parser.tokens;
    Place place = tokens.place();
    int start = tokens.position();
    boolean angled = tokens.accept("<");
    String name = sectionName();
    if (!(CRITICAL.contains(name) || REMAINDER.contains(name)) || (angled && !tokens.accept(">"))) {
      tokens.rewind(start);
      return null;
    }
    tokens.accept(";");
    Steps steps = new Steps(parser, place);
    if (CRITICAL.contains(name)) {
      steps.evaluate(parser.library.call("enter", place, region(place)));
      steps.evaluate(parser.library.call("leave", place, region(place)));
    } else {
      steps.evaluate(parser.library.call("rest", place));
    }
    return new Stmt.Block(steps.statements());
  }

  /** Takes the words, or a call of a function that is not defined, and joins them with _. */
  private String sectionName() {
    Tokens tokens = parser.tokens;
    Token first = tokens.next();
    if (!first.isName() || parser.declares(first.text()) || parser.outline.defines(first.text())) {
      return "";
    }
    String name = first.text();
    if (name.equalsIgnoreCase("non")) {
      tokens.accept("-");
      name += "_" + tokens.next().text();
    }
    if (tokens.peek().isName()) {
      name += "_" + tokens.next().text();
    } else if (!(tokens.accept("(") && tokens.accept(")") && tokens.sees(";") && isSlides())) {
      return "";
    }
    return String.join("_", Placeholders.words(name));
  }

  /** All the critical sections of a program are one region. */
  private Expr region(Place place) {
    if (region == null) {
      region = new Var("critical_section", new Type.Handle(Sync.REGION), place);
      region.makeGlobal("");
      parser.globals.add(region);
    }
    return new Expr.Name(region);
  }

  /** Refuses a statement that stands outside any function, with the lines to put round it. */
  void refuseStatement() {
    Tokens tokens = parser.tokens;
    Token first = tokens.peek();
    boolean loop = first.is("do") || first.is("while") || first.is("for");
    if (!(loop
            || first.is("if")
            || first.is("{")
            || seesOperation()
            || parser.threads.seesCobegin())
        || !parser.recovery.isBalanced()) {
      return;
    }
    String message = "this " + (loop ? "loop" : "statement") + " is outside any function";
    if (!isSlides() || parser.outline.defines("main")) {
      throw first.place().error(message, "move it into the function that is to run it");
    }
    boolean numbered = parser.outline.mentions("i") && parser.scope.find("i") == null;
    String hint =
        parser.threads.seesCobegin()
            ? "put 'void main() {' before it, and '}' after it"
            : "put 'void process("
                + (numbered ? "int i" : "")
                + ") {' before it and '}' after it, and add this line: "
                + "void main() { cobegin { "
                + (numbered ? "process(0); process(1);" : "process(); process();")
                + " } }";
    // The rest is a piece of the same listing, whose errors would say the same.
    throw parser.recovery.lastly(first.place().error(message, hint));
  }

  /** Returns whether what comes next, such as {@code wait(mutex);}, can be no declaration. */
  private boolean seesOperation() {
    Tokens tokens = parser.tokens;
    Token next = tokens.peek(1);
    Meaning meaning = parser.scope.find(tokens.peek().text());
    if (meaning instanceof Meaning.Value || meaning instanceof Meaning.Monitor) {
      return next.is("++")
          || next.is("--")
          || next.is(".")
          || (next.is("[") && !tokens.peek(2).is("]") && isSlides());
    }
    if (!next.is("(")
        || parser.specifiers.startsWith(tokens.peek())
        || parser.outline.defines(tokens.peek().text())) {
      return false;
    }
    return tokens.peek(2).is("&")
        || tokens.peek(2).kind() == Token.Kind.STRING
        || (parser.scope.find(tokens.peek(2).text()) instanceof Meaning.Value
            && parser.isCurrent());
  }

  /** Returns the main that would start a listing's functions, or nothing if it is no listing. */
  String mainHint() {
    StringBuilder calls = new StringBuilder();
    for (Func function : parser.functions.ownFile()) {
      if (function.monitor() == null
          && !parser.outline.repeats(function.name())
          && function.parameters().size() < 2) {
        String name = function.name();
        calls.append(
            function.parameters().isEmpty() ? name + "(); " : name + "(0); " + name + "(1); ");
      }
    }
    if (calls.isEmpty()) {
      return isSlides()
          ? "write a function for each thread, and start them with: void main() { cobegin { f(); g(); } }"
          : "";
    }
    return isSlides()
        ? "to run its functions as threads, add: void main() { cobegin { " + calls + "} }"
        : "";
  }

  /** Returns what to do about a name that books use without declaring it, or else nothing. */
  String undeclaredHint(Token name) {
    String text = name.text();
    if (!isSlides()) {
      return "";
    }
    if (text.equals("i") || text.equals("j")) {
      return "if it is the number of a process, make it a parameter, and pass it in cobegin; else declare it: int "
          + text
          + ";";
    }
    boolean size =
        text.equals("n") || text.equals("N") || text.toLowerCase(Locale.ROOT).endsWith("size");
    return size ? "give it a value above: const int " + text + " = 3;" : "";
  }
}
