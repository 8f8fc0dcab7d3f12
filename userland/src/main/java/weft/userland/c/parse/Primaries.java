package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Literals;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Reals;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** Names, literals and brackets, and the operators that follow them. */
final class Primaries {
  private final Parser parser;

  Primaries(Parser parser) {
    this.parser = parser;
  }

  // postfix = primary { "[" expression "]" | arguments | "." name | "->" name | "++" | "--" }
  Expr postfix(Expr primary) {
    Tokens tokens = parser.tokens;
    int depth = parser.depth;
    for (Expr result = primary; ; parser.descend()) {
      Place place = tokens.place();
      if (tokens.accept("[")) {
        Expr index = parser.expressions.expression();
        tokens.expect("]");
        Expr address = parser.operators.binary(Operator.ADD, result, index, place);
        if (!address.type().isPointer()) {
          throw place.error(
              "only an array or a pointer can be indexed, and this is " + result.type());
        }
        result = Pointers.deref(address, place);
      } else if (tokens.sees("(")) {
        result = parser.calls.call(result, parser.calls.arguments(), place);
      } else if (tokens.accept(".")) {
        result = member(result);
      } else if (tokens.accept("->")) {
        if (result.type().plain() instanceof Type.Struct) {
          throw place.error("-> needs a pointer, and this is " + result.type(), "write . instead");
        }
        result = member(Pointers.deref(parser.conversions.value(result), place));
      } else if (tokens.sees("++") || tokens.sees("--")) {
        result = parser.assignments.postfix(result, tokens.next().is("++") ? 1 : -1, place);
      } else {
        parser.depth = depth;
        return result;
      }
    }
  }

  private Expr member(Expr operand) {
    Token name = parser.tokens.name();
    return operand.type().sync() != null
        ? parser.calls.method(operand, name)
        : parser.structs.member(operand, name);
  }

  // primary = name | number | character | string { string } | "(" expression ")" | "(" block ")"
  Expr primary() {
    Tokens tokens = parser.tokens;
    Token token = tokens.peek();
    if (token.isName() && !Expressions.isReserved(token)) {
      return name(tokens.next());
    }
    if ((token.is("char") || token.is("int")) && tokens.peek(1).is("(")) {
      return parser.baci.conversion();
    }
    if (tokens.accept("(")) {
      int start = tokens.position();
      Expr inner = tokens.sees("{") ? statementExpression() : parser.expressions.expression();
      tokens.expect(")");
      parser.listings.refusePairs(start);
      return inner;
    }
    return switch (token.kind()) {
      case NUMBER -> number(tokens.next());
      case CHARACTER -> Expr.of(Literals.character(tokens.next()));
      case STRING -> string();
      default -> throw tokens.expected("an expression");
    };
  }

  private Expr string() {
    StringBuilder bytes = new StringBuilder();
    while (parser.tokens.peek().kind() == Token.Kind.STRING) {
      bytes.append(Literals.bytes(parser.tokens.next()));
      Limit.TOKEN_LENGTH.check(bytes.length(), parser.tokens.place());
    }
    return new Expr.Text(bytes.toString());
  }

  private Expr number(Token token) {
    if (Literals.isReal(token)) {
      boolean single = token.text().toLowerCase(Locale.ROOT).endsWith("f");
      return Reals.convert(
          new Expr.Real(Types.DOUBLE, Literals.real(token)),
          single && parser.isCurrent() ? Types.FLOAT : Types.DOUBLE);
    }
    Literals.Whole whole = Literals.whole(token);
    long value = whole.value();
    Type type = whole.unsigned() || value < 0 ? Types.UNSIGNED_LONG_LONG : Types.LONG_LONG;
    if (whole.longs() < 2 && value >>> Integer.SIZE == 0) {
      boolean fitsInt = !whole.unsigned() && value <= Integer.MAX_VALUE;
      type = fitsInt ? Types.INT : whole.unsigned() || !whole.decimal() ? Types.UNSIGNED : type;
    }
    return new Expr.Constant(
        whole.longs() == 1 && !type.isWide() ? parser.conversions.asLong(type) : type, value);
  }

  /** gcc's {@code ({ ...; value; })}. */
  private Expr statementExpression() {
    List<Stmt> statements = new ArrayList<>(parser.statements.block().children());
    if (!statements.isEmpty()
        && statements.get(statements.size() - 1) instanceof Stmt.Evaluate last) {
      return new Expr.Sequence(statements.subList(0, statements.size() - 1), last.expression());
    }
    return new Expr.Sequence(statements, Expr.NOTHING);
  }

  // compound-literal = "(" type ")" braces
  Expr compoundLiteral(Declarator type) {
    Place place = type.place();
    Var variable = parser.local("(" + type.type() + ")", type.type(), place);
    List<Var.Initial> values = new Initializers(parser).parse(variable);
    Expr name = new Expr.Name(variable);
    if (variable.type().sync() != null && values.size() == 1) {
      return values.get(0).value();
    }
    if (parser.body.function == null) {
      variable.makeGlobal("");
      variable.setInitials(values);
      parser.globals.add(variable);
      return name;
    }
    Steps steps = new Steps(parser, place);
    parser.declarations.begin(variable, values, steps.statements());
    return new Expr.Deref(
        variable.type(), steps.giving(new Expr.Address(new Type.Pointer(variable.type()), name)));
  }

  private Expr name(Token name) {
    Meaning meaning = parser.scope.find(name.text());
    boolean called = parser.tokens.sees("(");
    if (meaning == null || meaning instanceof Meaning.Inline || isLibrarys(meaning)) {
      if (called && parser.outline.defines(name.text()) && !parser.inLibrary()) {
        return new Expr.Code(parser.functions.implicit(name), name.place());
      }
      Expr added = parser.addedCalls.parse(name);
      Expr builtin = added != null ? added : parser.builtins.parse(name);
      if (builtin != null) {
        return builtin;
      }
      if (called && !parser.inLibrary()) {
        parser.listings.requireSemaphore(name);
        Expr placeholder = parser.placeholders.call(name);
        if (placeholder != null) {
          return placeholder;
        }
      }
      meaning = parser.library.search(name.text());
    }
    if (meaning instanceof Meaning.Value value) {
      return value.expression() instanceof Expr.Name variable
          ? variable(variable, name)
          : value.expression();
    }
    if (meaning instanceof Meaning.Argument argument) {
      return argument.expression();
    }
    if (meaning instanceof Meaning.Callable callable) {
      return new Expr.Code(callable.function(), name.place());
    }
    if (meaning instanceof Meaning.Inline inline && called) {
      return parser.calls.overloaded(name, inline, parser.calls.arguments());
    }
    if (meaning instanceof Meaning.Inline inline && Inlines.canStandAlone(inline)) {
      return new Expr.Code(parser.inlines.asFunction(inline), name.place());
    }
    if (meaning instanceof Meaning.Monitor monitor) {
      return parser.monitors.procedure(monitor);
    }

    if (meaning instanceof Meaning.Ambiguous) {
      throw name.place()
          .error(
              "several monitors have a procedure " + name.describe(),
              "put the monitor's name and a dot before it");
    }
    if (called && meaning == null) {
      return new Expr.Code(parser.functions.implicit(name), name.place());
    }
    throw parser.unknown(
        name,
        name.describe()
            + (parser.tokens.peek().isName() ? " is not the name of a type" : " is not declared"));
  }

  private static boolean isLibrarys(Meaning meaning) {
    return meaning instanceof Meaning.Callable callable && callable.function().place().library();
  }

  private Expr variable(Expr.Name use, Token name) {
    Var variable = use.variable();
    Func owner = variable.owner();
    if (owner != null && !owner.equals(parser.body.function)) {
      if (variable.constant() != null) {
        return variable.constant();
      }
      throw name.place()
          .error(
              "a statement in cobegin is a new thread, which cannot see the local "
                  + name.describe(),
              "pass it as the argument of a call, or make it global");
    }
    return variable.isReference() ? new Expr.Deref(variable.type().target(), use) : use;
  }
}
