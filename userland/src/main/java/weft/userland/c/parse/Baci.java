package weft.userland.c.parse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** Where BACI's C-- is not C. Apart from {@code char(x)}, this holds only in a {@code .cm} file. */
final class Baci {
  private final Parser parser;

  /** The parameters that get a copy of an array, with that array's type. */
  private final Map<Var, Type> copied = new HashMap<>();

  Baci(Parser parser) {
    this.parser = parser;
  }

  /** Returns whether the file gets BACI's meaning where that differs from the slides'. */
  boolean applies() {
    return Startup.isBaci(parser.input.source()) && parser.isCurrent() && !parser.inLibrary();
  }

  /**
   * Tells the bracket of {@code (int(c) + 1)} from that of a cast, such as {@code (int (*)[2])}.
   */
  boolean seesConversion(int ahead) {
    Tokens tokens = parser.tokens;
    Token operand = tokens.peek(ahead + 2);
    return (tokens.peek(ahead).is("char") || tokens.peek(ahead).is("int"))
        && tokens.peek(ahead + 1).is("(")
        && (operand.isName()
            ? !parser.specifiers.startsWith(operand)
            : operand.kind() != Token.Kind.PUNCTUATION);
  }

  // conversion = ( "char" | "int" ) "(" expression ")"
  Expr conversion() {
    Token type = parser.tokens.next();
    parser.tokens.expect("(");
    Expr operand = parser.expressions.expression();
    parser.tokens.expect(")");
    return parser.conversions.cast(operand, type.is("char") ? Types.CHAR : Types.INT, type.place());
  }

  /**
   * Notes a parameter that is not a reference. An array is passed by value, but a string is not.
   */
  void notePassedByValue(Var parameter, Type declared) {
    if (applies()
        && declared instanceof Type.Array array
        && array.length() > 0
        && !Types.same(array.element(), Types.CHAR)
        && Sync.within(declared).isEmpty()) {
      copied.put(parameter, declared);
    }
  }

  /** Hides such a parameter, which points to the caller's array, behind a copy of that array. */
  void copyIfArray(Var parameter, List<Stmt> statements) {
    Type type = copied.get(parameter);
    if (type != null) {
      Var copy = parser.local(parameter.name(), type, parameter.place());
      copy.makeVisible();
      parser.scope.declare(copy.name(), new Meaning.Value(new Expr.Name(copy)));
      statements.add(new Stmt.Declare(copy, Expr.of(type.size()), true));
      Expr original = new Expr.Deref(type, new Expr.Name(parameter));
      statements.add(
          new Stmt.Evaluate(new Expr.Assign(new Expr.Name(copy), original), copy.place()));
    }
  }

  /** Returns whether this assigns a whole array, as BACI can. */
  boolean copiesArray(Expr target, Expr value) {
    return target.type() instanceof Type.Array array
        && array.length() > 0
        && Types.same(array, value.type())
        && array.size() == value.type().size()
        && Trees.isLvalue(target)
        && Trees.isLvalue(value)
        && Sync.within(array).isEmpty()
        && applies();
  }

  /**
   * Warns where && or || would mean something else in BACI, which has Pascal's: they bind tighter
   * than a comparison, and both sides are always worked out. With two comparisons BACI refuses.
   */
  void warnOfLogic(Operator operator, List<Token> whole, Expr right, Place place) {
    if (!applies()) {
      return;
    }
    int comparisons = 0;
    int depth = 0;
    for (Token token : whole) {
      depth += token.nesting();
      Operator other = depth == 0 ? Operator.written(token.text()) : null;
      comparisons += other != null && other.isComparison() ? 1 : 0;
    }
    if (comparisons == 1) {
      parser.warnings.add(
          place,
          "here the comparison comes first, as in C, but BACI works out "
              + operator.mark()
              + " first",
          "put the comparison in brackets");
    } else if (changes(right)) {
      parser.warnings.add(
          place,
          "here the right side of "
              + operator.mark()
              + " may be skipped, as in C, but BACI always works it out",
          "if that matters, use two if statements");
    }
  }

  /** Returns a format with BACI's %q, a string in double quotes, put in C's terms. */
  String format(String format, boolean scans) {
    if (!applies()) {
      return format;
    }
    StringJoiner parts = new StringJoiner("%%");
    for (String part : format.split("%%", -1)) {
      parts.add(part.replace("%q", scans ? " \"%[^\"]\"" : "\"%s\""));
    }
    return parts.toString();
  }

  /** Warns of a semaphore that gets no value, where BACI would stop at its first use. */
  void warnIfNeverSet(Declarator declarator) {
    Sync kind = declarator.type().innermost().sync();
    if (kind != null && kind.hasValue() && applies() && !parser.outline.calls("initialsem")) {
      parser.warnings.add(
          declarator.place(),
          "'"
              + declarator.name()
              + "' is never initialized; here it starts at 0, but BACI stops when it is used",
          "give it a value with = or with initialsem");
    }
  }

  /** Reading a semaphore or asking whether a condition is empty changes nothing. */
  private static boolean changes(Node node) {
    for (Node child : node.children()) {
      if (changes(child)) {
        return true;
      }
    }
    Var target = node instanceof Expr.Assign assign ? Trees.root(assign.target()) : null;
    return node instanceof Expr.Call
        || node instanceof Expr.Atomic
        || (target != null && target.isVisible());
  }
}
