package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** Builds an expression that needs statements and hidden locals before it has its value. */
final class Steps {
  private final Parser parser;
  private final Place place;
  private final List<Stmt> statements = new ArrayList<>();

  Steps(Parser parser, Place place) {
    this.parser = parser;
    this.place = place;
  }

  Place place() {
    return place;
  }

  List<Stmt> statements() {
    return statements;
  }

  void add(Stmt statement) {
    statements.add(statement);
  }

  void evaluate(Expr expression) {
    statements.add(new Stmt.Evaluate(expression, place));
  }

  /** Declares a hidden local, which the caller is about to give a value. */
  Expr.Name temporary(String name, Type type) {
    Var local = parser.local(name, type.plain(), place);
    statements.add(new Stmt.Declare(local, Expr.of(type.size()), true));
    return new Expr.Name(local);
  }

  /** Computes a value now, and returns the hidden local that holds it. */
  Expr.Name copy(Expr value) {
    Expr.Name local = temporary("", value.type());
    evaluate(new Expr.Assign(local, value));
    return local;
  }

  /** Returns an expression for this value that may be used many times. */
  Expr keep(Expr value) {
    if (value instanceof Expr.Address address) {
      return new Expr.Address(address.type(), pin(address.operand()));
    }
    return Trees.isRepeatable(value) ? value : copy(value);
  }

  /** Returns an expression for this place in memory that may be used many times. */
  Expr pin(Expr lvalue) {
    if (lvalue instanceof Expr.Bits bits) {
      return new Expr.Bits(bits.field(), (Expr.Part) pin(bits.operand()));
    }
    if (lvalue instanceof Expr.Part part) {
      return new Expr.Part(part.type(), pin(part.operand()), part.offset());
    }
    if (lvalue instanceof Expr.Element at) {
      return new Expr.Element(
          at.type(), pin(at.array()), keep(at.index()), at.length(), at.stride());
    }
    if (lvalue instanceof Expr.Deref deref) {
      return new Expr.Deref(deref.type(), keep(deref.operand()));
    }
    if (Trees.isLvalue(lvalue) || lvalue instanceof Expr.Code) {
      return lvalue;
    }
    return lvalue.type().isAggregate()
        ? new Expr.Deref(lvalue.type(), copy(new Expr.Address(Types.VOID_POINTER, lvalue)))
        : keep(lvalue);
  }

  /** Returns the whole: the statements, and then this value. */
  Expr giving(Expr result) {
    return statements.isEmpty() ? result : new Expr.Sequence(statements, result);
  }
}
