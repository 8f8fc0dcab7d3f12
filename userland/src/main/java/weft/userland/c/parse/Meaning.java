package weft.userland.c.parse;

import java.util.List;
import weft.userland.c.lex.Token;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Var;

/** What a name stands for. */
sealed interface Meaning {
  /** A variable or an enum constant. */
  record Value(Expr expression) implements Meaning {}

  /** The parameter of a function that is being put in line. */
  record Argument(Expr expression) implements Meaning {}

  /** A typedef, or under a name like "struct point" a tag. */
  record Alias(Type type) implements Meaning {}

  /** A function that is called. */
  record Callable(Func function) implements Meaning {}

  /** A library function whose body is parsed anew at each call. */
  record Inline(Declarator declarator, List<Token> body) implements Meaning {}

  /** A monitor, with the names inside it. */
  record Monitor(Var object, Scope inside) implements Meaning {}

  /** A procedure's name that several monitors have. */
  record Ambiguous() implements Meaning {}
}
