package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;
import weft.userland.source.Spelling;

/** The monitors of the slides and of BACI. */
final class Monitors {
  private static final Set<String> INIT_NAMES =
      Set.of("init", "initialization_code", "initialization");

  private final Parser parser;
  private final List<Meaning.Monitor> all = new ArrayList<>();
  private final List<Func> initBlocks = new ArrayList<>();

  Monitors(Parser parser) {
    this.parser = parser;
  }

  /** Returns the init blocks, to be run in this order before main. */
  List<Func> initBlocks() {
    return initBlocks;
  }

  boolean startsHere() {
    Tokens tokens = parser.tokens;
    return (parser.seesWord("monitor") || parser.seesWord("Monitor"))
        && tokens.peek(1).isName()
        && (tokens.peek(2).is("{") || tokens.peek(2).is("-"));
  }

  // monitor = "monitor" name { "-" name } "{" { declaration | function | init } "}"
  void monitor() {
    Tokens tokens = parser.tokens;
    Place place = tokens.next().place();
    if (parser.monitor != null) {
      throw place.error("a monitor cannot be declared inside another", "a } may be missing above");
    }
    StringBuilder name = new StringBuilder(tokens.name().text());
    while (tokens.accept("-")) {
      name.append('_').append(tokens.name().text());
    }
    tokens.expect("{");
    Var object = new Var(name.toString(), new Type.Handle(Sync.MONITOR), place);
    object.makeGlobal("");
    parser.globals.add(object);
    Meaning.Monitor monitor = new Meaning.Monitor(object, new Scope(parser.fileScope));
    parser.declarations.declareOnce(object.name(), monitor, place);
    all.add(monitor);
    List<Func> procedures = declareProcedures(monitor);
    parser.scope = monitor.inside();
    parser.monitor = object;
    while (!tokens.accept("}")) {
      if (tokens.atEnd()) {
        throw place.error("this monitor has no closing }");
      }
      member(object);
    }
    parser.scope = parser.fileScope;
    parser.monitor = null;
    for (Func procedure : procedures) {
      if (procedure.body() != null || procedure.refusal() != null) {
        export(procedure);
      }
    }
  }

  /** Lets the procedures call each other in any order, as they do on the slides. */
  private List<Func> declareProcedures(Meaning.Monitor monitor) {
    List<Func> procedures = new ArrayList<>();
    for (String name : Outline.functionsDefined(parser.tokens)) {
      Func procedure = new Func(name, Functions.UNKNOWN, monitor.object().place());
      procedure.setMonitor(monitor.object());
      monitor.inside().declare(name, new Meaning.Callable(procedure));
      procedures.add(procedure);
    }
    return procedures;
  }

  /** In BACI a procedure is called by its name alone. */
  private void export(Func procedure) {
    Meaning other = parser.fileScope.own(procedure.name());
    if (other == null) {
      parser.fileScope.declare(procedure.name(), new Meaning.Callable(procedure));
    } else if (other instanceof Meaning.Callable callable
        && callable.function().monitor() != null) {
      parser.fileScope.declare(procedure.name(), new Meaning.Ambiguous());
    }
  }

  // init = ( "init" | "initialization_code" ) [ "(" ")" ] block
  private void member(Var object) {
    Tokens tokens = parser.tokens;
    boolean bracketed = tokens.peek(1).is("(") && tokens.peek(2).is(")");
    if (!INIT_NAMES.contains(tokens.peek().text()) || !tokens.peek(bracketed ? 3 : 1).is("{")) {
      parser.declarations.external();
      return;
    }
    Func init =
        new Func("init", new Type.Signature(Types.VOID, List.of(), true, false), tokens.place());
    init.setMonitor(object);
    tokens.rewind(tokens.position() + (bracketed ? 3 : 1));
    parser.functions.define(init, List.of());
    initBlocks.add(init);
  }

  // procedure = monitor-name "." name
  Expr procedure(Meaning.Monitor monitor) {
    parser.tokens.expect(".");
    Token name = parser.tokens.name();
    Meaning meaning = monitor.inside().own(name.text());
    if (meaning instanceof Meaning.Callable callable) {
      return new Expr.Code(callable.function(), name.place());
    }
    String message =
        "the monitor " + monitor.object().name() + " has no procedure " + name.describe();
    throw name.place()
        .error(
            message,
            privacyHint(name.text(), Spelling.hint(name.text(), monitor.inside().names())));
  }

  /** Explains a name that cannot be seen because a monitor hides it, or gives the other hint. */
  String privacyHint(String name, String otherwise) {
    for (Meaning.Monitor monitor : all) {
      if (monitor.inside().own(name) instanceof Meaning.Value) {
        return "'"
            + name
            + "' is private to the monitor "
            + monitor.object().name()
            + ": only its procedures can use it";
      }
    }
    return otherwise;
  }
}
