package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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

  /** The monitors and their procedures, by their full names: every file means the same ones. */
  private final Map<String, Var> objects = new HashMap<>();

  private final Map<String, Func> shared = new HashMap<>();
  private final Map<Var, Place> defined = new HashMap<>();

  Monitors(Parser parser) {
    this.parser = parser;
  }

  /** A driver's monitors are its own: a later file can neither name them nor clash with them. */
  void endFile() {
    if (parser.input.onlyShared().isPresent()) {
      all.clear();
      objects.clear();
      shared.clear();
    }
  }

  boolean startsHere() {
    Tokens tokens = parser.tokens;
    int at = tokens.sees("extern") ? 1 : 0;
    Token word = tokens.peek(at);
    Token after = tokens.peek(at + 2);
    return (word.is("monitor") || word.is("Monitor"))
        && parser.scope.find(word.text()) == null
        && tokens.peek(at + 1).isName()
        && (after.is("{") || after.is("-") || after.is(";"));
  }

  // monitor = [ "extern" ] "monitor" name { "-" name } "{" { declaration | function | init } "}"
  //         | "monitor" name ";" { declaration | function } block
  void monitor() {
    Tokens tokens = parser.tokens;
    boolean isExtern = tokens.accept("extern");
    Place place = tokens.next().place();
    if (parser.monitor != null) {
      throw place.error("a monitor cannot be declared inside another", "a } may be missing above");
    }
    StringBuilder name = new StringBuilder(tokens.name().text());
    while (tokens.accept("-")) {
      name.append('_').append(tokens.name().text());
    }
    boolean braced = !tokens.accept(";");
    if (braced) {
      tokens.expect("{");
    }
    Tokens members = braced ? tokens : upToBlock(place);
    if (members == null) {
      throw parser.recovery.lastly(
          place.error(
              "nothing says where this monitor ends",
              "write { in place of its ; and } after its last procedure"));
    }
    Meaning.Monitor monitor = declare(name.toString(), isExtern, place);
    List<Func> procedures = declareProcedures(monitor, members, isExtern);
    parser.scope = monitor.inside();
    parser.monitor = monitor.object();
    for (boolean ended = false; !ended && !(braced && tokens.accept("}")); ) {
      if (tokens.atEnd()) {
        throw place.error("this monitor has no closing }");
      }
      ended = !braced && tokens.sees("{");
      parser.recovery.external();
    }
    parser.scope = parser.fileScope;
    parser.monitor = null;
    for (Func procedure : procedures) {
      if (isExtern || procedure.body() != null || procedure.refusal() != null) {
        export(procedure);
      }
    }
  }

  /** In Stallings's book a monitor has no braces, and ends with the block that initializes it. */
  private @Nullable Tokens upToBlock(Place place) {
    Tokens tokens = parser.tokens;
    int start = tokens.position();
    while (!tokens.atEnd()
        && !(tokens.sees("{") && (tokens.peek(-1).is(";") || tokens.peek(-1).is("}")))) {
      tokens.skipGroup();
    }
    Tokens found = tokens.atEnd() ? null : new Tokens(tokens.since(start), place);
    tokens.rewind(start);
    return found;
  }

  private Meaning.Monitor declare(String name, boolean isExtern, Place place) {
    Var object = objects.get(name);
    if (object == null) {
      object = new Var(name, new Type.Handle(Sync.MONITOR), place);
      object.makeGlobal("");
      parser.globals.add(object);
      objects.put(name, object);
    }
    Place first = isExtern ? null : defined.putIfAbsent(object, place);
    if (first != null) {
      throw place.error("the monitor " + name + " is defined twice", "it is also at " + first);
    }
    Meaning.Monitor monitor = new Meaning.Monitor(object, new Scope(parser.fileScope));
    if (parser.scope.own(name) instanceof Meaning.Monitor) {
      parser.scope.declare(name, monitor);
    } else {
      parser.declarations.declareOnce(name, monitor, place);
    }
    all.add(monitor);
    return monitor;
  }

  /** Lets the procedures call each other in any order, as they do on the slides. */
  private List<Func> declareProcedures(Meaning.Monitor monitor, Tokens members, boolean isExtern) {
    List<Func> procedures = new ArrayList<>();
    for (String name : Outline.functions(members, isExtern)) {
      String fullName = monitor.object().name() + "." + name;
      Func procedure =
          shared.getOrDefault(
              fullName, new Func(name, Functions.UNKNOWN, monitor.object().place()));
      shared.put(fullName, procedure);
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
        && callable.function().monitor() != null
        && !callable.function().equals(procedure)) {
      parser.fileScope.declare(procedure.name(), new Meaning.Ambiguous());
    }
  }

  boolean seesInit() {
    return parser.monitor != null && parser.tokens.peek(initHeading()).is("{");
  }

  // init = [ [ "void" ] ( "init" | "initialization_code" ) [ "(" ")" ] ] block
  /** Returns how many tokens of an init block's heading come next. */
  private int initHeading() {
    Tokens tokens = parser.tokens;
    // With void it is a procedure, unless nothing calls it.
    boolean typed =
        tokens.sees("void") && !parser.outline.repeats(tokens.peek(1).text()) && parser.isCurrent();
    int at = typed ? 1 : 0;
    if (!INIT_NAMES.contains(tokens.peek(at++).text())) {
      return 0;
    }
    at += tokens.peek(at).is("code") ? 1 : 0;
    return tokens.peek(at).is("(") && tokens.peek(at + 1).is(")") ? at + 2 : at;
  }

  void init() {
    Tokens tokens = parser.tokens;
    Func init =
        new Func("init", new Type.Signature(Types.VOID, List.of(), true, false), tokens.place());
    init.setMonitor(parser.monitor);
    tokens.rewind(tokens.position() + initHeading());
    parser.functions.define(init, List.of());
    parser.beforeMain.add(init);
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
