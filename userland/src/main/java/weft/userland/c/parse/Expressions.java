package weft.userland.c.parse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** Expressions, from the comma down to the prefix operators. */
final class Expressions {
  private static final Set<String> RESERVED =
      Set.of(
          "if",
          "else",
          "while",
          "do",
          "for",
          "switch",
          "case",
          "default",
          "break",
          "continue",
          "return",
          "goto",
          "sizeof");

  private final Parser parser;

  private final Map<Var, Var> readOnlyTwins = new HashMap<>();

  Expressions(Parser parser) {
    this.parser = parser;
  }

  /** Returns whether the token is a keyword, and so cannot be a name. */
  static boolean isReserved(Token token) {
    return RESERVED.contains(token.text()) || Specifiers.isKeyword(token);
  }

  /** Returns the keywords that a slip can turn into a name. */
  static List<String> keywords() {
    return List.of(
        "while", "return", "switch", "break", "typedef", "struct", "static", "const", "void",
        "int");
  }

  // expression = assignment { "," assignment }
  Expr expression() {
    Steps steps = new Steps(parser, parser.tokens.place());
    Expr last = assignment();
    while (parser.tokens.accept(",")) {
      steps.evaluate(parser.conversions.value(last));
      last = parser.conversions.value(assignment());
    }
    return steps.giving(last);
  }

  // assignment = conditional [ ( "=" | "+=" | "-=" | ... ) assignment ]
  Expr assignment() {
    parser.descend();
    Expr result = conditional();
    Token next = parser.tokens.peek();
    if (parser.tokens.accept("=")) {
      Expr value = assignment();
      result =
          parser.baci.copiesArray(result, value)
              ? new Expr.Assign(result, value)
              : parser.assignments.assign(result, value, next.place());
    } else if (next.kind() == Token.Kind.PUNCTUATION && next.text().endsWith("=")) {
      parser.tokens.next();
      Operator operator = Operator.written(next.text().substring(0, next.text().length() - 1));
      result =
          parser.assignments.update(
              result, Objects.requireNonNull(operator), assignment(), next.place());
    }
    parser.depth--;
    return result;
  }

  int constant() {
    Place place = parser.tokens.place();
    long value = wideConstant().value();
    if (value >> Integer.SIZE != 0 && value != (int) value) {
      throw place.error(value + " is too large here");
    }
    return (int) value;
  }

  Expr.Constant wideConstant() {
    Place place = parser.tokens.place();
    if (parser.conversions.whole(conditional(), place) instanceof Expr.Constant constant) {
      return constant;
    }
    throw place.error("this must be a constant");
  }

  // conditional = binary [ "?" expression ":" conditional ]
  private Expr conditional() {
    Expr condition = binary(Operator.LOOSEST);
    Place place = parser.tokens.place();
    if (!parser.tokens.accept("?")) {
      return condition;
    }
    parser.descend();
    Expr whenTrue = expression();
    parser.tokens.expect(":");
    Expr whenFalse = conditional();
    parser.depth--;
    return parser.operators.conditional(condition, whenTrue, whenFalse, place);
  }

  // binary = unary { operator unary }
  /** Reads an expression whose operators bind at least this tightly. */
  Expr binary(int precedence) {
    int depth = parser.depth;
    int start = parser.tokens.position();
    Expr left = unary();
    while (true) {
      Operator operator = Operator.written(parser.tokens.peek().text());
      if (operator == null || operator.precedence() < precedence) {
        parser.depth = depth;
        return left;
      }
      Place place = parser.tokens.next().place();
      parser.descend(); // a long row of operators is a deep tree too
      Expr right = binary(operator.precedence() + 1);
      if (operator == Operator.LOGICAL_AND || operator == Operator.LOGICAL_OR) {
        parser.baci.warnOfLogic(operator, parser.tokens.since(start), right, place);
      }
      left = parser.operators.binary(operator, left, right, place);
    }
  }

  /** Reads what follows a stream's << or >>. Here, as in C++ and BACI, 'x' is a char. */
  Expr streamItem() {
    boolean quoted = parser.tokens.peek().kind() == Token.Kind.CHARACTER;
    int start = parser.tokens.position();
    Expr item = binary(Operator.ADD.precedence());
    return quoted && parser.tokens.position() == start + 1
        ? Conversions.convert(item, Types.CHAR)
        : item;
  }

  // unary = prefix-operator unary | "(" type ")" unary | "sizeof" ( "(" type ")" | unary ) |
  // postfix
  Expr unary() {
    Tokens tokens = parser.tokens;
    Operators operators = parser.operators;
    Place place = tokens.place();
    if (seesType()) {
      return cast();
    }
    return switch (tokens.peek().text()) {
      case "+" -> operators.signed(Operator.ADD, operand(), place);
      case "-" -> operators.signed(Operator.SUBTRACT, operand(), place);
      case "~" -> operators.binary(Operator.XOR, operand(), Expr.of(-1), place);
      case "!" -> operators.not(operand(), place);
      case "*" -> Pointers.deref(parser.conversions.value(operand()), place);
      case "&" -> Pointers.address(readOnly(operand()), place);
      case "++" -> parser.assignments.update(operand(), Operator.ADD, Expr.ONE, place);
      case "--" -> parser.assignments.update(operand(), Operator.SUBTRACT, Expr.ONE, place);
      case "sizeof", "_Alignof" -> measure();
      default -> parser.primaries.postfix(parser.primaries.primary());
    };
  }

  /**
   * The uses of a const local with a constant value never look at memory. So what its address leads
   * to is a global that cannot be written, and no store there goes unnoticed.
   */
  private Expr readOnly(Expr operand) {
    if (!parser.isCurrent()
        || !(operand instanceof Expr.Name name)
        || name.variable().isGlobal()
        || name.variable().constant() == null) {
      return operand;
    }
    Var local = name.variable();
    Var twin = readOnlyTwins.get(local);
    if (twin == null) {
      twin = new Var(local.name(), local.type(), local.place());
      twin.makeGlobal(parser.body.function == null ? "" : parser.body.function.name());
      twin.setInitials(
          List.of(new Var.Initial(0, local.type(), parser.conversions.value(operand))));
      parser.globals.add(twin);
      readOnlyTwins.put(local, twin);
    }
    return new Expr.Name(twin);
  }

  // generic = "_Generic" "(" assignment { "," ( type | "default" ) ":" assignment } ")"
  Expr generic(Place place) {
    Tokens tokens = parser.tokens;
    tokens.expect("(");
    Type type = parser.conversions.value(assignment()).type().plain();
    Expr chosen = null;
    Expr otherwise = null;
    while (tokens.accept(",")) {
      Type offered = tokens.accept("default") ? null : parser.declarators.typeName();
      tokens.expect(":");
      Expr value = assignment();
      otherwise = offered == null ? value : otherwise;
      chosen = chosen == null && offered != null && Types.identical(offered, type) ? value : chosen;
    }
    tokens.expect(")");
    chosen = chosen != null ? chosen : otherwise;
    if (chosen == null) {
      throw place.error("this _Generic has no choice for " + type);
    }
    return chosen;
  }

  /** Skips a prefix and reads what it applies to. */
  private Expr operand() {
    parser.tokens.next();
    parser.descend();
    Expr operand = unary();
    parser.depth--;
    return operand;
  }

  private boolean seesType() {
    return parser.tokens.sees("(")
        && parser.specifiers.startsWith(parser.tokens.peek(1))
        && !parser.baci.seesConversion(1);
  }

  private Declarator bracketedType() {
    parser.tokens.expect("(");
    Declarator type = parser.declarators.unnamed();
    parser.tokens.expect(")");
    return type;
  }

  private Expr cast() {
    parser.descend();
    Declarator type = bracketedType();
    Steps steps = new Steps(parser, type.place());
    steps.statements().addAll(type.lengths());
    Expr result =
        parser.tokens.sees("{")
            ? parser.primaries.postfix(parser.primaries.compoundLiteral(type))
            : parser.conversions.cast(unary(), type.type(), type.place());
    parser.depth--;
    return steps.giving(result);
  }

  private Expr measure() {
    Token keyword = parser.tokens.next();
    Steps steps = new Steps(parser, keyword.place());
    Type type;
    parser.descend();
    if (seesType()) {
      Declarator declarator = bracketedType();
      steps.statements().addAll(declarator.lengths());
      type = declarator.type();
    } else {
      type = unary().type();
    }
    parser.depth--;
    Expr size =
        keyword.is("sizeof")
            ? parser.operators.sizeOf(type, keyword.place())
            : Expr.of(type.alignment());
    return steps.giving(Conversions.convert(size, parser.conversions.asLong(Types.UNSIGNED)));
  }
}
