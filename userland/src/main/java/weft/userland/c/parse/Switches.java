package weft.userland.c.parse;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Stmt;

/** A switch becomes a row of tests, each with a goto. The checker can follow no jump table. */
final class Switches {
  /** A switch whose body is being read. */
  static final class Open {
    private final Expr value;
    private final Steps tests;
    private final Set<Long> seen = new HashSet<>();
    private Stmt.@Nullable Target otherwise;

    private Open(Expr value, Steps tests) {
      this.value = value;
      this.tests = tests;
    }
  }

  private Switches() {}

  // switch = "switch" "(" expression ")" statement
  static Stmt parse(Parser parser, Place place) {
    parser.tokens.expect("(");
    Expr value = parser.conversions.whole(parser.expressions.expression(), place);
    parser.tokens.expect(")");
    Steps steps = new Steps(parser, place);
    Open open = new Open(steps.keep(value), steps);
    Open outer = parser.body.innermostSwitch;
    parser.body.innermostSwitch = open;
    Stmt body = parser.statements.statement();
    parser.body.innermostSwitch = outer;
    steps.add(
        open.otherwise == null
            ? new Stmt.Break(false, place)
            : new Stmt.Goto(open.otherwise, place));
    steps.add(body);
    return new Stmt.Breakable(new Stmt.Block(steps.statements()));
  }

  /** Reads what follows "case" or "default", up to the colon. */
  static Stmt.Target label(Parser parser, Token keyword) {
    Open open = parser.body.innermostSwitch;
    Place place = keyword.place();
    if (open == null) {
      throw place.error("this " + keyword.text() + " is not inside a switch");
    }
    Stmt.Target target = new Stmt.Target(keyword.text());
    if (keyword.is("default")) {
      if (open.otherwise != null) {
        throw place.error("this switch already has a default");
      }
      open.otherwise = target;
      return target;
    }
    Expr.Constant value =
        (Expr.Constant) Conversions.convert(parser.expressions.wideConstant(), open.value.type());
    if (!open.seen.add(value.value())) {
      throw place.error("this switch already has the case " + value.value());
    }
    Expr matches = parser.operators.binary(Operator.EQUAL, open.value, value, place);
    Place test = open.tests.place();
    open.tests.add(new Stmt.If(matches, new Stmt.Goto(target, test), Stmt.EMPTY, test));
    return target;
  }
}
