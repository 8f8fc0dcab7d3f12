package weft.userland.asm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Registers;

/**
 * Works out expressions as it parses them, in 32 bits and with C's precedence.
 *
 * <p>Whether an expression throws never depends on a label's address. A fault in the values, such
 * as a division by zero, is noted and the line goes on. So a line makes as many instructions while
 * the code is measured as when it is emitted.
 */
final class Expressions {
  /** How much is known of the names. */
  enum Stage {
    /** Only constants have values. */
    SIZING,
    /** Data and objects have their places; a label may not have yet. */
    MEASURING,
    FINAL
  }

  /** The binary operators, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private final Symbols symbols;
  private final Mistakes mistakes;
  private final Constants constants;
  private Stage stage = Stage.SIZING;
  private int depth;

  Expressions(Symbols symbols, Mistakes mistakes, Constants constants) {
    this.symbols = symbols;
    this.mistakes = mistakes;
    this.constants = constants;
  }

  /** Moves to a later stage. Constants are worked out in order, which keeps long chains shallow. */
  void begin(Stage next) {
    stage = next;
    constants.forget();
    for (Symbol symbol : symbols.all()) {
      if (symbol.is(Directive.CONST)) {
        try {
          constants.valueOf(symbol, this);
        } catch (Mistake mistake) {
          mistakes.add(mistake);
        }
      }
    }
  }

  /** Reads an expression that has no register in it. */
  Value constant(Cursor cursor) {
    Token first = cursor.peek();
    Value value = any(cursor);
    if (value.hasRegister()) {
      throw first.mistake("this must be a constant, so it cannot use a register", cursor.hint());
    }
    return value;
  }

  /** Reads an expression to which one register may be added. */
  Value any(Cursor cursor) {
    return binary(cursor, 0);
  }

  // binary = unary {operator binary}
  private Value binary(Cursor cursor, int loosest) {
    Value left = unary(cursor);
    for (int level = level(cursor.peek()); level >= loosest; level = level(cursor.peek())) {
      Token operator = cursor.take();
      left = apply(operator, left, binary(cursor, level + 1));
    }
    return left;
  }

  private static int level(Token token) {
    int level = token.kind() == Token.Kind.SIGN ? LEVELS.size() - 1 : -1;
    while (level >= 0 && !LEVELS.get(level).contains(token.text())) {
      level--;
    }
    return level;
  }

  private Value apply(Token operator, Value left, Value right) {
    int a = left.number();
    int b = right.number();
    if (operator.is("+") && !(left.hasRegister() && right.hasRegister())) {
      Symbol base = left.base() == null ? right.base() : right.base() == null ? left.base() : null;
      return new Value(a + b, left.hasRegister() ? left.register() : right.register(), base);
    }
    if (operator.is("-") && !right.hasRegister()) {
      return new Value(a - b, left.register(), right.base() == null ? left.base() : null);
    }
    if (left.hasRegister() || right.hasRegister()) {
      throw registerArithmetic(operator);
    }
    if (b == 0 && (operator.is("/") || operator.is("%"))) {
      objectTo(operator, "this divides by zero", "");
      return Value.of(1);
    }
    return Value.of(
        switch (operator.text()) {
          case "*" -> a * b;
          case "/" -> a / b;
          case "%" -> a % b;
          case "<<" -> a << b;
          case ">>" -> a >> b;
          case "&" -> a & b;
          case "^" -> a ^ b;
          default -> a | b;
        });
  }

  static Mistake registerArithmetic(Token at) {
    return at.mistake(
        "an operand cannot compute this from a register",
        "work it out first with an instruction such as add or mul, and use that register");
  }

  // unary = ("-" | "+" | "~") unary | primary
  private Value unary(Cursor cursor) {
    Token first = cursor.peek();
    if (depth > AssemblyLimits.NESTING) {
      throw mistakes.fatal(
          first.mistake(
              "this expression is nested deeper than the limit of " + AssemblyLimits.NESTING));
    }
    depth++;
    try {
      if (!cursor.accept("-") && !cursor.accept("+") && !cursor.accept("~")) {
        return primary(cursor);
      }
      if (first.is("-") && cursor.at(Token.Kind.NUMBER)) {
        return Value.of(-cursor.take().value());
      }
      return apply(
          first.is("~") ? xorAt(first) : first, Value.of(first.is("~") ? -1 : 0), unary(cursor));
    } finally {
      depth--;
    }
  }

  /** The complement of x is -1 ^ x. */
  private static Token xorAt(Token tilde) {
    return new Token(Token.Kind.SIGN, "^", 0, tilde.line(), tilde.start(), tilde.end());
  }

  // primary = number | register | name ["[" binary "]"] | "(" binary ")"
  private Value primary(Cursor cursor) {
    if (cursor.accept("(")) {
      Value inner = any(cursor);
      cursor.expect(")");
      return inner;
    }
    if (cursor.peek().is("[")) {
      Token bracket = cursor.peek();
      throw bracket.mistake(
          "memory cannot be used here",
          "load the word into a register first: "
              + Loading.line(bracket, "[" + Loading.inside(bracket) + "]"));
    }
    return switch (cursor.peek().kind()) {
      case NUMBER -> number(cursor.take());
      case REGISTER -> Value.in(cursor.take().value());
      case NAME -> name(cursor);
      default -> throw cursor.expected("a value");
    };
  }

  private static Value number(Token token) {
    if (token.value() < 0 && token.text().endsWith("2147483648")) {
      throw Lexer.tooLarge(token);
    }
    return Value.of(token.value());
  }

  private Value name(Cursor cursor) {
    Token name = cursor.take();
    Symbol symbol = symbols.get(name);
    if (cursor.peek().is("[") && !(symbol.isObject() && symbol.isArray())) {
      boolean inAddress = name.line().text().substring(0, name.start()).strip().endsWith("[");
      throw symbol.is(Directive.WORD)
          ? name.mistake(
              symbol.describe() + ", and memory takes no [index]",
              inAddress
                  ? "write the word as [" + symbol.name() + " + index]"
                  : Loading.before(name, Loading.wordAt(name)))
          : name.mistake(symbol.describe() + ", not an array");
    }
    if (symbol.is(Directive.CONST)) {
      return constants.valueOf(symbol, this);
    }
    if (stage == Stage.SIZING) {
      throw name.mistake(
          "a size must be a constant, but " + symbol.describe(), "declare the size with .const");
    }
    if (!cursor.accept("[")) {
      return new Value(symbol.value(), Registers.ZERO, symbol);
    }
    Token first = cursor.peek();
    Value index = any(cursor);
    if (index.hasRegister() && !isLoneRegister(first, cursor)) {
      throw registerArithmetic(first);
    }
    rejectAddress(first, index);
    cursor.expect("]");
    checkIndex(first, symbol, index.number());
    return new Value(symbol.value() + index.number(), index.register(), symbol);
  }

  /** Returns the {@code .word} that this token names, if it names one. */
  @Nullable Symbol variableAt(Token token) {
    Symbol symbol = token.kind() == Token.Kind.NAME ? symbols.find(token.text()) : null;
    return symbol != null && symbol.is(Directive.WORD) ? symbol : null;
  }

  /** Returns whether the expression that began at {@code first} was one register and no more. */
  static boolean isLoneRegister(Token first, Cursor cursor) {
    return first.kind() == Token.Kind.REGISTER
        && cursor.textFrom(first).length() == first.end() - first.start();
  }

  /** Refuses a word's name where its address can only be a slip for its contents. */
  static void rejectAddress(Token at, Value value) {
    Symbol base = value.base();
    if (base != null && value.isInData()) {
      throw at.mistake(
          base.describe() + ", so its name stands for its address and not for what it holds",
          Loading.before(at, "[" + base.name() + "]"));
    }
  }

  void checkIndex(Token at, Symbol array, int index) {
    if (index < 0 || index >= array.length()) {
      objectTo(
          at,
          "index " + index + " is outside '" + array.name() + "'",
          array.isArray()
              ? "its indexes go from 0 to " + (array.length() - 1)
              : "it is no array; declare one as "
                  + array.directive().keyword()
                  + " "
                  + array.name()
                  + "[N]");
    }
  }

  /** Notes a fault in the values, unless they may yet change. */
  void objectTo(Token at, String message, String hint) {
    if (stage != Stage.MEASURING) {
      mistakes.add(at.mistake(message, hint));
    }
  }
}
