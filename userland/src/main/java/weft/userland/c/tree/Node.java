package weft.userland.c.tree;

import java.util.List;

/** An expression or a statement. */
public sealed interface Node permits Expr, Stmt {
  /** Returns the nodes directly inside this one. */
  default List<? extends Node> children() {
    return List.of();
  }
}
