package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/** Statements. */
final class Statements {
  private final Parser parser;

  Statements(Parser parser) {
    this.parser = parser;
  }

  // block = "{" { declaration | statement } "}"
  Stmt.Block block() {
    parser.tokens.expect("{");
    Scope outer = parser.openScope();
    List<Stmt> statements = new ArrayList<>();
    upToBrace(statements);
    parser.scope = outer;
    return new Stmt.Block(statements);
  }

  /** Reads the rest of a block whose opening brace has been taken. */
  void upToBrace(List<Stmt> statements) {
    Place opening = parser.tokens.peek(-1).place();
    while (!parser.tokens.accept("}")) {
      if (parser.tokens.atEnd()) {
        throw opening.error("this { is never closed");
      }
      parser.recovery.item(statements);
    }
  }

  // item = label | declaration | statement
  void item(List<Stmt> statements) {
    if (seesLabel()) {
      statements.add(label());
    } else if (parser.specifiers.startsWith(parser.tokens.peek())) {
      parser.threadFeatures.look(statements, parser.tokens.place());
      parser.declarations.declaration(statements);
    } else {
      statements.add(statement());
    }
  }

  Stmt statement() {
    parser.descend();
    ThreadFeatures.Start start = parser.threadFeatures.startStatement();
    Stmt statement;
    if (seesLabel()) {
      statement = new Stmt.Block(List.of(label(), statement()));
    } else if (parser.tokens.sees("{")) {
      statement = block();
    } else if (parser.threads.seesCobegin()) {
      statement = parser.threads.cobegin();
    } else {
      Stmt section = parser.inLibrary() ? null : parser.listings.section();
      statement = section != null ? section : startingWith(parser.tokens.next());
    }
    parser.depth--;
    return parser.threadFeatures.watched(statement, start);
  }

  private Stmt startingWith(Token first) {
    Place place = first.place();
    return switch (first.text()) {
      case ";" -> Stmt.EMPTY;
      case "if" -> ifStatement(place);
      case "while" -> new Stmt.Loop(condition(), true, loopBody(), Stmt.EMPTY, place);
      case "do" -> doStatement();
      case "for" -> forStatement(place);
      case "switch" -> Switches.parse(parser, place);
      case "break", "continue" -> ended(breakStatement(first));
      case "goto" -> ended(new Stmt.Goto(target(parser.tokens.name()), place));
      case "return" -> ended(returnStatement(place));
      case "else" ->
          throw place.error("this else has no if", "look for a ; or a missing { after the if");
      case "__asm__" -> throw parser.refuse(place, "inline assembly");
      case "" -> throw parser.tokens.expected("a statement");
      default -> {
        parser.tokens.rewind(parser.tokens.position() - 1);
        yield ended(evaluation());
      }
    };
  }

  private Stmt ended(Stmt statement) {
    parser.tokens.expect(";");
    return statement;
  }

  private Stmt evaluation() {
    Place place = parser.tokens.place();
    return new Stmt.Evaluate(parser.conversions.value(parser.expressions.expression()), place);
  }

  private Expr condition() {
    parser.tokens.expect("(");
    Place place = parser.tokens.place();
    Expr condition = parser.conversions.truth(parser.expressions.expression(), place);
    parser.tokens.expect(")");
    return condition;
  }

  // if = "if" "(" expression ")" statement [ "else" statement ]
  private Stmt ifStatement(Place place) {
    Expr condition = condition();
    int targets = parser.body.targets;
    Stmt then = statement();
    Stmt otherwise = parser.tokens.accept("else") ? statement() : Stmt.EMPTY;
    if (condition instanceof Expr.Constant constant && targets == parser.body.targets) {
      return constant.value() != 0 ? then : otherwise;
    }
    return new Stmt.If(condition, then, otherwise, place);
  }

  private Stmt loopBody() {
    parser.body.loops++;
    Stmt body = statement();
    parser.body.loops--;
    return body;
  }

  // do = "do" statement "while" "(" expression ")" ";"
  private Stmt doStatement() {
    Stmt body = loopBody();
    Place place = parser.tokens.place();
    parser.tokens.expect("while");
    return ended(new Stmt.Loop(condition(), false, body, Stmt.EMPTY, place));
  }

  // for = "for" "(" ( declaration | [ expression ] ";" ) [ expression ] ";" [ expression ] ")"
  // statement
  private Stmt forStatement(Place place) {
    Tokens tokens = parser.tokens;
    boolean spawning = parser.body.spawning;
    Scope outer = parser.openScope();
    List<Stmt> statements = new ArrayList<>();
    tokens.expect("(");
    if (parser.specifiers.startsWith(tokens.peek())) {
      parser.declarations.declaration(statements);
    } else if (!tokens.accept(";")) {
      statements.add(ended(evaluation()));
    }
    Expr condition =
        tokens.sees(";")
            ? Expr.ONE
            : parser.conversions.truth(parser.expressions.expression(), place);
    tokens.expect(";");
    Stmt step = tokens.sees(")") ? Stmt.EMPTY : evaluation();
    tokens.expect(")");
    statements.add(
        new Stmt.Loop(
            condition, true, spawning ? parser.threads.roundOfFor() : loopBody(), step, place));
    parser.scope = outer;
    return new Stmt.Block(statements);
  }

  private Stmt breakStatement(Token keyword) {
    boolean repeats = keyword.is("continue");
    if (parser.body.loops == 0 && (repeats || parser.body.innermostSwitch == null)) {
      throw keyword.place().error("this " + keyword.text() + " is not inside a loop");
    }
    return new Stmt.Break(repeats, keyword.place());
  }

  // return = "return" [ expression ] ";"
  private Stmt returnStatement(Place place) {
    Func function = parser.body.function;
    if (function == null || function.isThreadStart()) {
      throw place.error("there is no function to return from here");
    }
    Type result = function.type().result();
    if (parser.tokens.sees(";")) {
      return new Stmt.Return(
          result.isVoid() || result.isAggregate() ? Expr.NOTHING : new Expr.Constant(result, 0),
          place);
    }
    Expr value = parser.conversions.value(parser.expressions.expression());
    if (result.isVoid()) {
      if (!value.type().isVoid()) {
        parser.warnings.add(
            place, "'" + function.name() + "' is void, so this value is dropped", "");
      }
      return new Stmt.Return(new Expr.Cast(Types.VOID, value), place);
    }
    value = parser.conversions.assigned(value, result, place);
    if (parser.body.result != null) {
      Expr target = new Expr.Deref(result, new Expr.Name(parser.body.result));
      value = new Expr.Cast(Types.VOID, new Expr.Assign(target, value));
    }
    return new Stmt.Return(value, place);
  }

  private boolean seesLabel() {
    Tokens tokens = parser.tokens;
    return tokens.sees("case") || (tokens.peek().isName() && tokens.peek(1).is(":"));
  }

  // label = ( name | "case" constant | "default" ) ":"
  private Stmt label() {
    Token name = parser.tokens.next();
    parser.body.targets++;
    Stmt.Target target;
    if (name.is("case") || name.is("default")) {
      target = Switches.label(parser, name);
    } else {
      target = target(name);
      if (parser.body.awaited.remove(name.text()) == null) {
        throw name.place().error("the label " + name.describe() + " appears twice");
      }
    }
    parser.tokens.expect(":");
    return target;
  }

  private Stmt.Target target(Token name) {
    Stmt.Target target = parser.body.labels.get(name.text());
    if (target == null) {
      target = new Stmt.Target(name.text());
      parser.body.labels.put(name.text(), target);
      parser.body.awaited.put(name.text(), name.place());
    }
    return target;
  }

  void requireLabelsDefined() {
    // After an error, the label may be in a statement that was skipped.
    if (!parser.body.awaited.isEmpty() && parser.mistakes.isEmpty()) {
      Map.Entry<String, Place> label = parser.body.awaited.entrySet().iterator().next();
      throw label.getValue().error("this function has no label '" + label.getKey() + "'");
    }
  }
}
