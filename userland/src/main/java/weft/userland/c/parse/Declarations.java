package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** Declarations of variables and types, at the top level and in blocks. */
final class Declarations {
  private final Parser parser;

  Declarations(Parser parser) {
    this.parser = parser;
  }

  // external = monitor | declaration | function | ";"
  void external() {
    Tokens tokens = parser.tokens;
    if (parser.monitors.startsHere()) {
      parser.monitors.monitor();
    } else if (parser.monitors.seesInit()) {
      parser.monitors.init();
    } else if (!tokens.accept(";")) {
      if (!parser.inLibrary()) {
        parser.listings.refuseStatement();
      }
      if (!tokens.peek().isName() && !tokens.sees("*")) {
        throw tokens
            .place()
            .error(
                "expected a declaration, not " + tokens.peek().describe(),
                tokens.sees("}") ? "there may be one } too many above" : "");
      }
      declaration(new ArrayList<>());
    }
  }

  // declaration = specifiers [ declarator [ "=" initializer ] { "," ... } ] ";"
  // function = specifiers declarator body
  /** Adds the statements that a local declaration needs to the list. */
  void declaration(List<Stmt> statements) {
    Tokens tokens = parser.tokens;
    Specifiers.Result specifiers = parser.specifiers.parse();
    if (!specifiers.typed) {
      assumeInt();
    }
    for (boolean first = true; !tokens.accept(";"); first = false) {
      if (!first && !tokens.accept(",")) {
        throw tokens.expected("';'");
      }
      Declarator declarator = parser.declarators.parse(specifiers.type);
      if (declarator.name().isEmpty()) {
        throw tokens.expected(
            first && specifiers.type.plain() instanceof Type.Struct ? "';'" : "a name");
      }
      if (specifiers.isTypedef) {
        statements.addAll(declarator.lengths());
        if (parser.inLibrary() || !parser.listings.introducesSemaphore(declarator)) {
          parser.scope.declare(declarator.name(), new Meaning.Alias(declarator.type()));
        }
      } else if (!(declarator.type() instanceof Type.Signature)) {
        variable(specifiers, declarator, statements);
      } else if (first && (tokens.sees("{") || parser.functions.seesOldParameters(declarator))) {
        parser.functions.definition(specifiers, declarator);
        return;
      } else {
        parser.functions.prototype(specifiers, declarator);
      }
    }
  }

  private void assumeInt() {
    Token name = parser.tokens.peek();
    Token next = parser.tokens.peek(1);
    if (Expressions.isReserved(name)) {
      throw name.place()
          .error(
              name.describe() + " must be inside a function", "there may be one } too many above");
    }
    if (name.isName() && (next.isName() || next.is("*"))) {
      throw parser.unknown(name, name.describe() + " is not the name of a type");
    }
    if (!Startup.isBaci(parser.input.source())) {
      parser.warnings.add(name.place(), "this declaration names no type, so int is assumed", "");
    }
  }

  void declareOnce(String name, Meaning meaning, Place place) {
    if (parser.scope.own(name) != null) {
      throw place.error("'" + name + "' is declared twice in the same scope");
    }
    parser.scope.declare(name, meaning);
  }

  private void variable(
      Specifiers.Result specifiers, Declarator declarator, List<Stmt> statements) {
    if (declarator.isReference()) {
      throw parser.refuse(declarator.place(), "references other than parameters");
    }
    Set<Sync> objects = Sync.within(declarator.type());
    if (objects.contains(Sync.CONDITION) && parser.monitor == null) {
      throw declarator
          .place()
          .error(
              "a condition must be declared inside a monitor", "with pthreads, use pthread_cond_t");
    }
    if (!specifiers.isExtern && !parser.tokens.sees("=")) {
      parser.baci.warnIfNeverSet(declarator);
    }
    boolean onlyDeclared = objects.contains(Sync.CONDITION) || objects.contains(Sync.REGION);
    boolean lasts = parser.body.function == null || specifiers.isStatic || specifiers.isExtern;
    if (specifiers.isThreadLocal && !lasts) {
      throw declarator
          .place()
          .error(
              "a thread-local variable inside a function must be static",
              "a plain local is already each thread's own");
    }
    if (lasts || onlyDeclared) {
      global(specifiers, declarator);
    } else {
      statements.addAll(declarator.lengths());
      local(declarator, statements);
    }
  }

  private void global(Specifiers.Result specifiers, Declarator declarator) {
    String name = declarator.name();
    if (Types.isVariableLength(declarator.type())) {
      throw declarator
          .place()
          .error(
              "the length of the global array '" + name + "' must be a constant",
              "use #define or const for it");
    }
    if (specifiers.isExtern && isLibrarys(name)) {
      return;
    }
    Scope home = specifiers.isExtern ? parser.fileScope : parser.scope;
    Var variable = earlier(home.own(name), declarator);
    if (variable == null) {
      variable = newGlobal(specifiers, declarator, home);
    } else if (Types.isComplete(declarator.type())) {
      variable.setType(declarator.type());
    }
    Meaning meaning = new Meaning.Value(new Expr.Name(variable));
    home.declare(name, meaning);
    parser.scope.declare(name, meaning);
    if (!specifiers.isExtern || parser.tokens.sees("=")) {
      parser.linkage.define(variable, declarator, !parser.tokens.sees("="));
    }
    if (parser.tokens.accept("=")) {
      if (variable.initials() != null) {
        throw declarator.place().error("'" + name + "' is given a first value twice");
      }
      parser.listings.warnOfOneValue(declarator);
      variable.setInitials(initializer(variable));
    } else if (!specifiers.isExtern
        && variable.type() instanceof Type.Array array
        && array.length() < 0) {
      parser.warnings.add(declarator.place(), "'" + name + "' has no length, so 1 is assumed", "");
      variable.setType(new Type.Array(array.element(), 1, null));
    }
  }

  /** Returns whether an extern declaration means a variable of the library's, such as errno. */
  private boolean isLibrarys(String name) {
    return name.equals("errno")
        || (parser.isCurrent()
            && parser.library.search(name) instanceof Meaning.Value
            && parser.files.stream()
                .noneMatch(file -> parser.outline.exportsOf(file).contains(name)));
  }

  /**
   * Returns the global that a file means when it first declares one; other files may have it too.
   */
  private Var newGlobal(Specifiers.Result specifiers, Declarator declarator, Scope home) {
    Var fresh = new Var(declarator.name(), declarator.type(), declarator.place());
    Func function = specifiers.isExtern ? null : parser.body.function;
    String container =
        function != null ? function.name() : parser.monitor != null ? parser.monitor.name() : "";
    if (home.equals(parser.fileScope)
        && (specifiers.isStatic || !parser.input.mayShare(declarator.name()))) {
      container = parser.qualifier();
      parser.linkage.keepPrivate(declarator);
    } else if (home.equals(parser.fileScope)) {
      Var shared = parser.linkage.variable(declarator, fresh);
      if (!shared.equals(fresh)) {
        return shared;
      }
      container = parser.companionQualifier().isEmpty() ? container : parser.companionQualifier();
    }
    fresh.makeGlobal(container);
    if (specifiers.isThreadLocal) {
      fresh.makeThreadLocal();
    }
    fresh.setMonitor(parser.monitor);
    if (parser.body.inlines == 0) {
      fresh.makeVisible();
    }
    parser.globals.add(fresh);
    return fresh;
  }

  /** C lets a global be declared again. Returns the variable if this is such a case. */
  private static @Nullable Var earlier(@Nullable Meaning meaning, Declarator declarator) {
    if (meaning == null) {
      return null;
    }
    if (meaning instanceof Meaning.Value value
        && value.expression() instanceof Expr.Name name
        && name.variable().isGlobal()
        && Types.same(name.type(), declarator.type())) {
      return name.variable();
    }
    throw declarator
        .place()
        .error("'" + declarator.name() + "' is already declared as something else");
  }

  private List<Var.Initial> initializer(Var variable) {
    List<Var.Initial> values = new Initializers(parser).parse(variable);
    Type type = variable.type();
    if (type.has(Type.Qualified.CONST)
        && !type.has(Type.Qualified.VOLATILE)
        && !type.isAggregate()
        && values.size() == 1) {
      Expr value = values.get(0).value();
      if (value instanceof Expr.Constant || value instanceof Expr.Real) {
        variable.setConstant(value);
      }
    }
    return values;
  }

  private void local(Declarator declarator, List<Stmt> statements) {
    Var variable = parser.local(declarator.name(), declarator.type(), declarator.place());
    if (parser.body.inlines == 0) {
      variable.makeVisible();
    }
    declareOnce(declarator.name(), new Meaning.Value(new Expr.Name(variable)), declarator.place());
    begin(variable, parser.tokens.accept("=") ? initializer(variable) : null, statements);
  }

  /** Adds the statements that start a local's life and give it its first value, if it has one. */
  void begin(Var variable, @Nullable List<Var.Initial> values, List<Stmt> statements) {
    Type type = variable.type();
    Place place = variable.place();
    parser.structs.requireComplete(type, variable.name(), place);
    Expr size = parser.operators.sizeOf(type, place);
    statements.add(
        new Stmt.Declare(
            variable, size, values != null && (!values.isEmpty() || type.isAggregate())));
    Expr whole = new Expr.Name(variable);
    boolean copied =
        values != null && values.size() == 1 && values.get(0).type().size() == type.size();
    // A new block is all zeroes, so what the initializer leaves out needs clearing only on a
    // repeat.
    if (values != null && type.isAggregate() && !copied && parser.body.mayRepeat()) {
      Expr address = new Expr.Address(Types.VOID_POINTER, whole);
      statements.add(
          new Stmt.Evaluate(parser.library.call("__fill", place, address, Expr.ZERO, size), place));
    }
    List<Var.Initial> all = new ArrayList<>(values == null ? List.of() : values);
    if (!copied) {
      addImplicitObjects(variable, values != null, all);
    }
    for (Var.Initial initial : all) {
      Expr target =
          type.isAggregate() ? new Expr.Part(initial.type(), whole, initial.offset()) : whole;
      statements.add(new Stmt.Evaluate(new Expr.Assign(target, initial.value()), place));
    }
  }

  /** A semaphore of the slides always exists; a mutex does if an initializer zeroes it. */
  private void addImplicitObjects(Var variable, boolean zeroed, List<Var.Initial> all) {
    Set<Integer> given = new HashSet<>();
    for (Var.Initial initial : all) {
      given.add(initial.offset());
    }
    for (Var.Initial object : Types.objects(variable)) {
      Limit.INITIALIZERS.check(++parser.initializers, variable.place());
      Sync kind = Objects.requireNonNull(object.type().sync());
      if (!given.contains(object.offset())
          && (kind.hasValue() || (zeroed && kind.hasStaticInitializer()))) {
        all.add(object);
      }
    }
  }
}
