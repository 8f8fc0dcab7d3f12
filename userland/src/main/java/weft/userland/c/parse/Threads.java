package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** Starting threads: cobegin, and what is inside pthread_create. */
final class Threads {
  private static final Expr EXIT = new Expr.Sys(Types.VOID, "exit", List.of());

  private final Parser parser;

  /** For each function, where the threads that run it start; under null, for any function. */
  private final Map<@Nullable Func, Func> starts = new HashMap<>();

  private boolean sawCobegin;

  Threads(Parser parser) {
    this.parser = parser;
  }

  boolean sawCobegin() {
    return sawCobegin;
  }

  /** Returns the system call that starts a thread in this function. Its value is the id. */
  Expr create(Expr function, Expr argument, Place place) {
    Expr pointer = parser.conversions.value(function);
    Func known = Trees.function(pointer);
    Func start = starts.get(known);
    if (start == null) {
      start =
          Func.threadStart(
              known == null ? "thread" : known.name(), known == null ? place : known.place());
      starts.put(known, start);
      Var passed = new Var("argument", Types.VOID_POINTER, place);
      Var target = new Var("function", Types.VOID_POINTER, place);
      Expr callee = known == null ? new Expr.Name(target) : Trees.uncast(pointer);
      Expr call = new Expr.Call(Types.INT, callee, List.of(new Expr.Name(passed)), start.place());
      Expr exit = new Expr.Sys(Types.VOID, "thread_exit", List.of(call));
      Steps steps = new Steps(parser, start.place());
      if (parser.outline.mentions("errno")) {
        // An earlier thread may have had the same id.
        steps.evaluate(new Expr.Assign(parser.builtins.errno(), Expr.ZERO));
      }
      steps.evaluate(exit);
      start.define(
          known == null ? List.of(passed, target) : List.of(passed),
          new Stmt.Block(steps.statements()));
    }
    List<Expr> arguments =
        List.of(
            entry(start), parser.conversions.value(argument), known == null ? pointer : Expr.ZERO);
    return new Expr.Sys(Types.INT, "thread_create", arguments);
  }

  private static Expr entry(Func start) {
    return new Expr.Address(Types.VOID_POINTER, new Expr.Code(start, start.place()));
  }

  boolean seesCobegin() {
    return parser.seesWord("cobegin") || parser.seesWord("parbegin");
  }

  // cobegin = "cobegin" ( "{" { process } "}" [ "coend" ] | { process } "coend" )
  Stmt cobegin() {
    Tokens tokens = parser.tokens;
    Token keyword = tokens.next();
    String end = keyword.is("cobegin") ? "coend" : "parend";
    String closing = tokens.accept("{") ? "}" : end;
    List<Stmt> statements = processes(closing);
    if (closing.equals("}")) {
      tokens.accept(end);
    }
    sawCobegin = true;
    statements.add(
        new Stmt.Evaluate(
            new Expr.Sys(Types.VOID, "join_all", List.of()), tokens.peek(-1).place()));
    return new Stmt.Block(statements);
  }

  private List<Stmt> processes(String closing) {
    List<Stmt> statements = new ArrayList<>();
    while (!parser.tokens.accept(closing)) {
      if (parser.tokens.atEnd() || parser.tokens.sees("}")) {
        throw parser.tokens.expected("'" + closing + "'");
      }
      statements.add(process());
    }
    return statements;
  }

  /** Reads the body of a for directly inside cobegin, where each round starts threads. */
  Stmt roundOfFor() {
    return parser.tokens.accept("{") ? new Stmt.Block(processes("}")) : process();
  }

  // process = call ";" | for | statement
  private Stmt process() {
    Tokens tokens = parser.tokens;
    Place place = tokens.place();
    if (tokens.accept(";")) {
      return Stmt.EMPTY;
    }
    if (tokens.sees("for")) {
      boolean outside = parser.body.spawning;
      parser.body.spawning = true;
      Stmt loop = parser.statements.statement();
      parser.body.spawning = outside;
      return loop;
    }
    if (seesCall()) {
      Expr call = parser.expressions.expression();
      tokens.expect(";");
      if (call instanceof Expr.Call direct) {
        return spawnCall(direct, place);
      }
      throw place.error(
          "this call cannot start a thread by itself",
          "put it in braces, or in a function of its own");
    }
    Func start = Func.threadStart("process", place);
    Body outside = parser.body;
    parser.body = new Body(start);
    Stmt statement = parser.statements.statement();
    parser.statements.requireLabelsDefined();
    parser.body = outside;
    start.define(
        List.of(),
        new Stmt.Block(List.of(statement, new Stmt.Evaluate(EXIT, tokens.peek(-1).place()))));
    return spawn(start, Expr.ZERO, place);
  }

  /** Returns whether the next statement is just a call of one of the program's own functions. */
  private boolean seesCall() {
    Tokens tokens = parser.tokens;
    Meaning meaning = parser.scope.find(tokens.peek().text());
    boolean own =
        meaning instanceof Meaning.Callable
            || meaning instanceof Meaning.Monitor
            || parser.outline.defines(tokens.peek().text());
    int start = tokens.position();
    tokens.rewind(start + (meaning instanceof Meaning.Monitor ? 3 : 1));
    boolean call = own && tokens.sees("(");
    if (call) {
      tokens.skipGroup();
      call = tokens.sees(";");
    }
    tokens.rewind(start);
    return call;
  }

  /**
   * The parent computes the arguments. The new thread gets one of them in r0, or several in a block
   * that it frees; constants need no passing.
   */
  private Stmt spawnCall(Expr.Call call, Place place) {
    Func function = Trees.function(call.callee());
    Func start = Func.threadStart(function == null ? "process" : function.name(), place);
    List<Expr> arguments = new ArrayList<>(call.arguments());
    List<Integer> computed = new ArrayList<>();
    for (int index = 0; index < arguments.size(); index++) {
      if (!Trees.isNumber(arguments.get(index)) && Trees.literal(arguments.get(index)) == null) {
        computed.add(index);
      }
    }
    Steps parent = new Steps(parser, place);
    Steps child = new Steps(parser, place);
    Var received = new Var("argument", Types.STRING, place);
    Expr passed = Expr.ZERO;
    if (computed.size() == 1 && !arguments.get(computed.get(0)).type().isWide()) {
      passed = arguments.set(computed.get(0), new Expr.Name(received));
    } else if (!computed.isEmpty()) {
      passed =
          parent.copy(new Expr.Allocate(Types.STRING, Expr.of(computed.size() * Long.BYTES), null));
      for (int position = 0; position < computed.size(); position++) {
        Expr value = arguments.get(computed.get(position));
        parent.evaluate(new Expr.Assign(slot(passed, position, value.type()), value));
        arguments.set(
            computed.get(position),
            child.copy(slot(new Expr.Name(received), position, value.type())));
      }
      child.evaluate(new Expr.Sys(Types.VOID, "free", List.of(new Expr.Name(received))));
    }
    child.evaluate(new Expr.Call(call.type(), call.callee(), arguments, place));
    child.evaluate(EXIT);
    start.define(
        computed.isEmpty() ? List.of() : List.of(received), new Stmt.Block(child.statements()));
    parent.add(spawn(start, passed, place));
    return new Stmt.Block(parent.statements());
  }

  private static Expr slot(Expr block, int position, Type type) {
    return new Expr.Part(type.plain(), new Expr.Deref(Types.CHAR, block), position * Long.BYTES);
  }

  private static Stmt spawn(Func start, Expr argument, Place place) {
    Expr error = new Expr.Sys(Types.INT, "spawn", List.of(entry(start), argument, Expr.ZERO));
    Expr started = new Expr.Conditional(Types.INT, error, Expr.ZERO, Expr.ONE);
    return new Stmt.Evaluate(
        new Expr.Assert(started, "cobegin has room for one more thread", /* builtIn= */ true),
        place);
  }
}
