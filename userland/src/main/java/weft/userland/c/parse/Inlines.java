package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/**
 * Puts the library's inline functions in place of their calls, so that {@code sem_wait(&s)} is one
 * system call on the caller's own line.
 *
 * <p>The body is parsed again at each call, with each parameter standing for its argument. An
 * argument goes into a hidden local first only if computing it later, or twice, could show. An
 * inline function can return only as its last statement, and never changes a parameter.
 */
final class Inlines {
  private final Parser parser;
  private final Map<String, Func> standingAlone = new HashMap<>();

  Inlines(Parser parser) {
    this.parser = parser;
  }

  Expr expand(Meaning.Inline inline, List<Expr> arguments, Place place) {
    Type.Signature signature = (Type.Signature) inline.declarator().type();
    List<Var> parameters = signature.parameters();
    Calls.requireCount(
        publicName(inline), parameters.size(), signature.variadic(), arguments.size(), place);
    Steps steps = new Steps(parser, place);
    Scope inside = new Scope(parser.libraryScope);
    for (int index = 0; index < arguments.size(); index++) {
      if (index < parameters.size()) {
        Var parameter = parameters.get(index);
        inside.declare(
            parameter.name(),
            new Meaning.Argument(bind(inline, parameter, arguments.get(index), steps)));
      } else if (Trees.hasEffects(arguments.get(index))) {
        steps.evaluate(parser.conversions.value(arguments.get(index)));
      }
    }
    List<Token> body = new ArrayList<>();
    for (Token token : inline.body()) {
      body.add(token.movedTo(place));
    }
    Tokens tokens = parser.tokens;
    Scope scope = parser.scope;
    parser.tokens = new Tokens(body, place);
    parser.scope = inside;
    parser.body.inlines++;
    Expr result = body(signature.result(), steps);
    parser.body.inlines--;
    parser.tokens = tokens;
    parser.scope = scope;
    return steps.giving(result);
  }

  private Expr body(Type type, Steps steps) {
    parser.tokens.expect("{");
    while (!parser.tokens.sees("}") && !parser.tokens.sees("return")) {
      parser.statements.item(steps.statements());
    }
    if (!parser.tokens.accept("return")) {
      return Expr.NOTHING;
    }
    Expr result = parser.conversions.value(parser.expressions.expression());
    return Specifiers.ANY.equals(type) ? result : Conversions.convert(result, type);
  }

  private static String publicName(Meaning.Inline inline) {
    String name = inline.declarator().name();
    for (String piece : List.of("semaphore__", "condition__", "__1", "__2")) {
      name = name.replace(piece, "");
    }
    return name;
  }

  private Expr bind(Meaning.Inline inline, Var parameter, Expr argument, Steps steps) {
    Expr value;
    if (parameter.isReference()) {
      value = variable(inline, parameter.type().target(), argument, steps.place());
    } else if (Specifiers.ANY.equals(parameter.type())) {
      value = parser.conversions.value(argument);
    } else {
      value = parser.conversions.assigned(argument, parameter.type(), steps.place());
    }
    int uses = 0;
    boolean late = false;
    boolean pastFirstStatement = false;
    for (Token token : inline.body()) {
      pastFirstStatement |= token.is(";") || token.is("while") || token.is("for") || token.is("if");
      if (token.is(parameter.name())) {
        uses++;
        late |= pastFirstStatement;
      }
    }
    if (uses == 0 && Trees.hasEffects(value)) {
      steps.evaluate(value);
    }
    if (uses == 0 || (uses == 1 && !late)) {
      return value;
    }
    if (parameter.isReference()) {
      return steps.pin(value);
    }
    return value instanceof Expr.Cast cast && cast.operand() instanceof Expr.Address address
        ? new Expr.Cast(cast.type(), steps.keep(address))
        : steps.keep(value);
  }

  /** A parameter like {@code semaphore &s} takes a variable or its address alike. */
  private Expr variable(Meaning.Inline inline, Type wanted, Expr argument, Place place) {
    Expr variable = argument;
    if (argument.type().isPointer() || argument.type() instanceof Type.Array) {
      variable = Pointers.deref(parser.conversions.value(argument), place);
    }
    Type given = variable.type();
    boolean any = Specifiers.ANY.equals(wanted);
    if (any
        ? !Trees.isLvalue(variable)
        : !Types.same(wanted, given)
            && !(Conversions.isSemaphore(wanted) && Conversions.isSemaphore(given))) {
      throw place.error(
          publicName(inline)
              + " needs a "
              + (any ? "variable" : wanted)
              + ", but is given "
              + argument.type());
    }
    return variable;
  }

  /** Returns whether an ordinary function can be made of it, for a pointer to point to. */
  static boolean canStandAlone(Meaning.Inline inline) {
    Type.Signature signature = (Type.Signature) inline.declarator().type();
    boolean ordinary = !signature.variadic() && !Specifiers.ANY.equals(signature.result());
    for (Var parameter : signature.parameters()) {
      ordinary &= !parameter.isReference() && !Specifiers.ANY.equals(parameter.type());
    }
    return ordinary;
  }

  Func asFunction(Meaning.Inline inline) {
    Declarator declarator = inline.declarator();
    Func function = standingAlone.get(declarator.name());
    if (function == null) {
      function =
          new Func(declarator.name(), (Type.Signature) declarator.type(), declarator.place());
      standingAlone.put(declarator.name(), function);
      Tokens tokens = parser.tokens;
      Scope scope = parser.scope;
      parser.tokens = new Tokens(inline.body(), declarator.place());
      parser.scope = parser.libraryScope;
      parser.functions.define(function, List.of());
      parser.tokens = tokens;
      parser.scope = scope;
    }
    return function;
  }
}
