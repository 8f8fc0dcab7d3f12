package weft.userland.c.tree;

import java.util.List;
import weft.userland.c.lex.Place;

/** A statement. */
public sealed interface Stmt extends Node {
  Stmt EMPTY = new Block(List.of());

  /** A statement that has code of its own, and so a line for reports to show. */
  sealed interface Placed extends Stmt {
    Place place();
  }

  /** Statements in order. The locals that they declare end with the block. */
  record Block(List<Stmt> children) implements Stmt {}

  /** An expression whose value is dropped. */
  record Evaluate(Expr expression, Place place) implements Placed {
    @Override
    public List<Expr> children() {
      return List.of(expression);
    }
  }

  /**
   * The start of a local's life.
   *
   * @param size its bytes, which for a variable-length array are computed here
   * @param initialized whether the statements that follow give it a value
   */
  record Declare(Var variable, Expr size, boolean initialized) implements Placed {
    @Override
    public Place place() {
      return variable.place();
    }

    @Override
    public List<Expr> children() {
      return List.of(size);
    }
  }

  /** An if, with an empty else if it has none. */
  record If(Expr condition, Stmt then, Stmt otherwise, Place place) implements Placed {
    @Override
    public List<Node> children() {
      return List.of(condition, then, otherwise);
    }
  }

  /** A while, a for or a do. The place is that of the condition. */
  record Loop(Expr condition, boolean testsFirst, Stmt body, Stmt step, Place place)
      implements Placed {
    @Override
    public List<Node> children() {
      return List.of(condition, body, step);
    }
  }

  /** A position that can be jumped to. Each is one of a kind, whatever its name. */
  final class Target implements Stmt {
    private final String name;

    public Target(String name) {
      this.name = name;
    }

    public String name() {
      return name;
    }
  }

  /** A goto, which also stands for a switch's choice of its case. */
  record Goto(Target target, Place place) implements Placed {}

  /** What a break can leave but a continue cannot repeat: a switch. */
  record Breakable(Stmt body) implements Stmt {
    @Override
    public List<Stmt> children() {
      return List.of(body);
    }
  }

  /** A break, or with {@code repeats} a continue. */
  record Break(boolean repeats, Place place) implements Placed {}

  /** A return. Its value may have the type void. */
  record Return(Expr value, Place place) implements Placed {
    @Override
    public List<Expr> children() {
      return List.of(value);
    }
  }
}
