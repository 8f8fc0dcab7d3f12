package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Operator;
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

  /** A cobegin that is being read. */
  private static final class Cobegin {
    /** What the parent does before it starts any thread. */
    final Steps first;

    final boolean inMain;

    /** How many threads it has started, if they need to know their numbers. */
    @Nullable Expr count;

    Cobegin(Steps first, @Nullable Func function) {
      this.first = first;
      this.inMain = function != null && function.name().equals("main");
    }
  }

  private final Parser parser;

  /** For each function, where the threads that run it start; under null, for any function. */
  private final Map<@Nullable Func, Func> starts = new HashMap<>();

  private boolean sawCobegin;
  private @Nullable Cobegin open;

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
      Body outside = parser.body;
      parser.body = new Body(start);
      Expr exit =
          parser.isCurrent()
              ? parser.library.call(
                  "__thread_returns", start.place(), new Expr.Cast(Types.VOID_POINTER, call))
              : new Expr.Sys(Types.VOID, "thread_exit", List.of(call));
      parser.body = outside;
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
  //         | "parbegin" "(" call { "," call } ")" ";"
  Stmt cobegin() {
    Tokens tokens = parser.tokens;
    Token keyword = tokens.next();
    String end = keyword.is("cobegin") ? "coend" : "parend";
    Cobegin outer = open;
    Cobegin block = new Cobegin(new Steps(parser, keyword.place()), parser.body.function);
    open = block;
    List<Stmt> started;
    if (tokens.sees("(") && !parser.outline.mentions(end)) {
      started = listedCalls();
    } else {
      String closing = tokens.accept("{") ? "}" : end;
      started = processes(closing);
      if (closing.equals("}")) {
        tokens.accept(end);
      }
    }
    open = outer;
    List<Stmt> statements = block.first.statements();
    statements.addAll(started);
    sawCobegin = true;
    statements.add(
        new Stmt.Evaluate(
            new Expr.Sys(Types.VOID, "join_all", List.of()), tokens.peek(-1).place()));
    return new Stmt.Block(statements);
  }

  /** Reads Stallings's list of threads, where a function's name alone is a call too. */
  private List<Stmt> listedCalls() {
    Tokens tokens = parser.tokens;
    List<Stmt> statements = new ArrayList<>();
    do {
      tokens.next();
      Token name = tokens.peek();
      if (name.isName()
          && parser.scope.find(name.text()) == null
          && !parser.outline.defines(name.text())) {
        throw parser.unknown(name, "there is no function called " + name.describe());
      }
      Expr call =
          name.isName() && parser.scope.find(name.text()) == null && !tokens.peek(1).is("(")
              ? new Expr.Code(parser.functions.implicit(tokens.next()), name.place())
              : parser.expressions.assignment();
      if (call instanceof Expr.Code) {
        call = parser.calls.call(call, List.of(), name.place());
      }
      if (!(call instanceof Expr.Call direct)) {
        throw name.place().error("only a call of a function can start a thread here");
      }
      statements.add(spawnCall(direct, name.place()));
    } while (tokens.sees(","));
    tokens.expect(")");
    tokens.expect(";");
    return statements;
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
    return spawn(
        start,
        List.of(),
        List.of(statement, new Stmt.Evaluate(EXIT, tokens.peek(-1).place())),
        Expr.ZERO);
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
        // BACI works out all arguments before any thread runs. Those of a for differ by the round.
        if (parser.baci.applies() && !parser.body.spawning) {
          arguments.set(index, Objects.requireNonNull(open).first.copy(arguments.get(index)));
        }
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
    parent.add(
        spawn(
            start, computed.isEmpty() ? List.of() : List.of(received), child.statements(), passed));
    return new Stmt.Block(parent.statements());
  }

  private static Expr slot(Expr block, int position, Type type) {
    return new Expr.Part(type.plain(), new Expr.Deref(Types.CHAR, block), position * Long.BYTES);
  }

  /** Gives a thread's start its body, and returns the parent's statement that starts it. */
  private Stmt spawn(Func start, List<Var> received, List<Stmt> body, Expr argument) {
    Place place = start.place();
    List<Var> parameters = new ArrayList<>(received);
    List<Stmt> statements = new ArrayList<>(body);
    Expr number = Expr.ZERO;
    if (numbersThreads()) {
      if (parameters.isEmpty()) {
        parameters.add(new Var("argument", Types.INT, place));
      }
      parameters.add(new Var("number", Types.INT, place));
      statements.add(
          0,
          new Stmt.Evaluate(
              parser.library.call("__set_process_number", place, new Expr.Name(parameters.get(1))),
              place));
      number = nextNumber(place);
    }
    start.define(parameters, new Stmt.Block(statements));
    Expr error = new Expr.Sys(Types.INT, "spawn", List.of(entry(start), argument, number));
    Expr started = new Expr.Conditional(Types.INT, error, Expr.ZERO, Expr.ONE);
    return new Stmt.Evaluate(
        new Expr.Assert(started, "cobegin has room for one more thread", /* builtIn= */ true),
        place);
  }

  private boolean numbersThreads() {
    return parser.isCurrent()
        && (parser.outline.calls("which_proc") || parser.outline.calls("suspend"));
  }

  /**
   * BACI numbers the threads of main's cobegin from 1. Their ids will not do, since a thread that
   * ends early leaves its id to the next.
   */
  private Expr nextNumber(Place place) {
    Cobegin block = Objects.requireNonNull(open);
    if (!block.inMain) {
      return Expr.ZERO;
    }
    if (block.count == null) {
      block.count = block.first.copy(Expr.ZERO);
    }
    return parser.assignments.update(block.count, Operator.ADD, Expr.ONE, place);
  }
}
