package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;
import weft.userland.source.BuildException;

/** Declarations and definitions of functions. */
final class Functions {
  /** What C assumes of a function that is called before it is declared. */
  static final Type.Signature UNKNOWN = new Type.Signature(Types.INT, List.of(), false, false);

  private final Parser parser;
  private final Set<Func> calledBlindly = new HashSet<>();
  private final List<Func> ownFile = new ArrayList<>();

  Functions(Parser parser) {
    this.parser = parser;
  }

  /** Returns the functions that the program's own files have defined. */
  List<Func> ownFile() {
    return ownFile;
  }

  /** Returns whether the program means the library's function, though it may declare it itself. */
  private boolean isLibrarys(String name) {
    return !parser.outline.defines(name)
        && (parser.library.has(name)
            || Builtins.PUBLIC.contains(name)
            || parser.library.missingFeature(name) != null);
  }

  void prototype(Specifiers.Result specifiers, Declarator declarator) {
    boolean procedure = parser.monitor != null && parser.scope.own(declarator.name()) != null;
    if (procedure || !(parser.addedCalls.declare(declarator) || isLibrarys(declarator.name()))) {
      Func function =
          declare(declarator, procedure ? parser.scope : parser.fileScope, specifiers.isStatic);
      parser.scope.declare(declarator.name(), new Meaning.Callable(function));
    }
  }

  /** Declares a function at its first call, as old C did. */
  Func implicit(Token name) {
    if (!parser.outline.defines(name.text())) {
      throw parser.unknown(name, "there is no function called " + name.describe());
    }
    parser.linkage.noteImplicit(name.text());
    // Books put the main idea first, and its helpers after it.
    if (!parser.listings.isSlides()) {
      parser.warnings.add(
          name.place(),
          name.describe() + " is called before it is declared",
          "add a prototype above");
    }
    return declare(
        new Declarator(name.text(), UNKNOWN, name.place(), false, List.of()),
        parser.fileScope,
        false);
  }

  /** Starts another file. Whether an earlier one called blindly is for {@link Linkage} to judge. */
  void beginFile() {
    calledBlindly.clear();
  }

  void noteCallWithoutPrototype(Func function) {
    calledBlindly.add(function);
  }

  private Func declare(Declarator declarator, Scope home, boolean isStatic) {
    Type.Signature signature = (Type.Signature) declarator.type();
    Meaning earlier = home.own(declarator.name());
    if (earlier instanceof Meaning.Callable callable
        && Objects.equals(callable.function().monitor(), parser.monitor)) {
      boolean open =
          callable.function().body() == null
              || parser.linkage.isDefinedInAnotherFile(callable.function());
      if (signature.prototyped() && open) {
        callable.function().redeclare(signature, declarator.place());
      }
      return callable.function();
    }
    if (earlier != null
        && !(earlier instanceof Meaning.Callable)
        && !(earlier instanceof Meaning.Ambiguous)) {
      throw declarator
          .place()
          .error("'" + declarator.name() + "' is already declared as something else");
    }
    Func function =
        isStatic || !home.equals(parser.fileScope) || !parser.input.mayShare(declarator.name())
            ? ownFunction(declarator)
            : parser.linkage.function(declarator);
    home.declare(declarator.name(), new Meaning.Callable(function));
    return function;
  }

  /** Makes a function that no other file sees. Reports tell it from a namesake by its file. */
  private Func ownFunction(Declarator declarator) {
    String name = declarator.name();
    if (!parser.inLibrary()) {
      parser.linkage.keepPrivate(declarator);
      name = parser.outline.hasNamesakes(name) ? parser.qualifier() + "." + name : name;
    }
    return new Func(name, (Type.Signature) declarator.type(), declarator.place());
  }

  /** Returns whether the parameters' types follow the brackets, as in {@code f(n) int n; {}}. */
  boolean seesOldParameters(Declarator declarator) {
    Type.Signature signature = (Type.Signature) declarator.type();
    return !signature.prototyped()
        && !signature.parameters().isEmpty()
        && parser.specifiers.startsWith(parser.tokens.peek());
  }

  private void oldParameters(Declarator function) {
    while (seesOldParameters(function)) {
      Type base = parser.specifiers.parse().type;
      do {
        Declarator declarator = parser.declarators.parse(base);
        for (Var parameter : ((Type.Signature) function.type()).parameters()) {
          if (parameter.name().equals(declarator.name())) {
            parameter.setType(Declarators.passedAs(declarator));
          }
        }
      } while (parser.tokens.accept(","));
      parser.tokens.expect(";");
    }
  }

  // function = specifiers declarator { old-parameters } block
  void definition(Specifiers.Result specifiers, Declarator declarator) {
    Tokens tokens = parser.tokens;
    if (parser.body.function != null) {
      throw declarator
          .place()
          .error(
              "'" + declarator.name() + "' is defined inside another function",
              "a } may be missing above");
    }
    if (specifiers.isInline && declarator.place().library()) {
      int start = tokens.position();
      tokens.skipGroup();
      parser.scope.declare(declarator.name(), new Meaning.Inline(declarator, tokens.since(start)));
      return;
    }
    oldParameters(declarator);
    // Each file that includes an inline function gets a copy of its own.
    boolean isStatic = specifiers.isStatic || (specifiers.isInline && !specifiers.isExtern);
    Func function = declare(declarator, parser.scope, isStatic);
    if (function.body() != null || function.refusal() != null) {
      if (specifiers.isInline && parser.linkage.isDefinedInAnotherFile(function)) {
        tokens.skipGroup();
        return;
      }
      throw parser.linkage.twice(declarator, parser.linkage.definitionOf(function));
    }
    parser.linkage.define(function, declarator, false);
    function.redeclare((Type.Signature) declarator.type(), declarator.place());
    if (calledBlindly.contains(function) && needsPrototype(function.type())) {
      throw declarator
          .place()
          .error(
              "'" + declarator.name() + "' is called above, where its types are not known",
              "add a prototype before the first call");
    }
    if (specifiers.isAtomicFunction) {
      function.makeAtomic();
    }
    defineOrRefuse(function, declarator.lengths());
  }

  /** Returns whether a caller must know this signature in order to pass the right words. */
  static boolean needsPrototype(Type.Signature signature) {
    boolean needed =
        signature.variadic()
            || signature.result().isAggregate()
            || signature.result().isWide()
            || signature.result().isSingle();
    for (Var parameter : signature.parameters()) {
      needed |= parameter.isReference();
    }
    return needed;
  }

  /** A body that needs a missing feature is skipped: it may be that nothing calls it. */
  private void defineOrRefuse(Func function, List<Stmt> lengths) {
    Parser.Position before = parser.position();
    try {
      define(function, lengths);
    } catch (BuildException failure) {
      if (!parser.refusesFunction()) {
        throw failure;
      }
      function.refuse(failure);
      parser.refusing = false;
      parser.goBackTo(before);
      parser.tokens.skipGroup();
    }
  }

  /** Parses the body that comes next. */
  void define(Func function, List<Stmt> lengths) {
    Body outside = parser.body;
    Scope outer = parser.openScope();
    parser.body = new Body(function);
    List<Stmt> statements = new ArrayList<>(lengths);
    List<Var> passed = parameters(function, statements);
    parser.tokens.expect("{");
    parser.statements.upToBrace(statements);
    Type result = function.type().result();
    Expr fallback =
        result.isVoid() || result.isAggregate() ? Expr.NOTHING : new Expr.Constant(result, 0);
    statements.add(new Stmt.Return(fallback, parser.tokens.peek(-1).place()));
    parser.statements.requireLabelsDefined();
    function.define(passed, new Stmt.Block(statements));
    if (!function.place().library()) {
      ownFile.add(function);
    }
    parser.body = outside;
    parser.scope = outer;
  }

  private List<Var> parameters(Func function, List<Stmt> statements) {
    List<Var> passed = new ArrayList<>();
    Type.Signature signature = function.type();
    if (signature.result().isAggregate()) {
      parser.body.result =
          parser.local("result", new Type.Pointer(signature.result()), function.place());
      passed.add(parser.body.result);
    }
    for (Var parameter : signature.parameters()) {
      Place place = parameter.place();
      parser.structs.requireComplete(parameter.type(), parameter.name(), place);
      parameter.setOwner(function);
      parameter.makeVisible();
      Expr name = new Expr.Name(parameter);
      parser.scope.declare(parameter.name(), new Meaning.Value(name));
      if (parameter.type().isAggregate()) {
        // The caller passes a struct's address, and the copy is made here.
        Var address = parser.local(parameter.name(), new Type.Pointer(parameter.type()), place);
        address.makeReference();
        address.makeVisible();
        Expr original = new Expr.Deref(parameter.type(), new Expr.Name(address));
        statements.add(new Stmt.Declare(parameter, Expr.of(parameter.type().size()), true));
        statements.add(new Stmt.Evaluate(new Expr.Assign(name, original), place));
        passed.add(address);
      } else {
        passed.add(parameter);
        parser.baci.copyIfArray(parameter, statements);
      }
    }
    if (signature.variadic()) {
      parser.body.extraArguments = parser.local("...", Types.STRING, function.place());
      passed.add(parser.body.extraArguments);
    }
    return passed;
  }
}
