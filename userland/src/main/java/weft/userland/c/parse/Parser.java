package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.lex.Warnings;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Var;
import weft.userland.source.BuildException;
import weft.userland.source.Edition;
import weft.userland.source.Spelling;

/**
 * The parser's state, and its parts. C's grammar is recursive through and through, so each part
 * reaches the others through here.
 */
public final class Parser {
  final Preprocessed input;
  final Warnings warnings;
  final Outline outline;
  final List<Var> globals = new ArrayList<>();
  final Scope libraryScope = new Scope(null);
  final Scope fileScope = new Scope(libraryScope);

  final Library library;
  final Specifiers specifiers = new Specifiers(this);
  final Structs structs = new Structs(this);
  final Declarators declarators = new Declarators(this);
  final Declarations declarations = new Declarations(this);
  final Functions functions = new Functions(this);
  final Statements statements = new Statements(this);
  final Expressions expressions = new Expressions(this);
  final Primaries primaries = new Primaries(this);
  final Conversions conversions = new Conversions(this);
  final Operators operators = new Operators(this);
  final Assignments assignments = new Assignments(this);
  final Calls calls = new Calls(this);
  final Inlines inlines = new Inlines(this);
  final Builtins builtins = new Builtins(this);
  final Monitors monitors = new Monitors(this);
  final Threads threads = new Threads(this);

  Tokens tokens;
  Scope scope = fileScope;
  Body body = new Body(null);

  /** The monitor that is being declared. */
  @Nullable Var monitor;

  /** Whether the error on its way up is about a missing feature, rather than a mistake. */
  boolean refusing;

  int depth;
  int initializers;

  private Parser(Preprocessed input, Warnings warnings) {
    Place start = new Place(input.source(), 0, 0, false);
    this.input = input;
    this.warnings = warnings;
    this.tokens = new Tokens(input.tokens(), start);
    this.outline = new Outline(input.tokens(), start);
    this.library = new Library(this);
  }

  // program = { declaration | function | monitor }
  public static Program parse(Preprocessed input, Warnings warnings) {
    Parser parser = new Parser(input, warnings);
    while (!parser.tokens.atEnd()) {
      parser.declarations.external();
    }
    return Startup.program(parser);
  }

  /** Returns what a name means here, reading it from the library if need be. */
  @Nullable Meaning lookUp(String name) {
    Meaning meaning = scope.find(name);
    return meaning != null ? meaning : library.find(name);
  }

  /**
   * Returns whether the next token is this word of the dialect, and not a name of the program's.
   */
  boolean seesWord(String word) {
    return tokens.sees(word) && scope.find(word) == null;
  }

  /** Returns whether the text being read is the library's, though it may stand on a user's line. */
  boolean inLibrary() {
    return !scope.isWithin(fileScope);
  }

  /** Returns whether the code need not be that of the released edition. */
  boolean isCurrent() {
    return input.edition() == Edition.CURRENT;
  }

  /** Opens a block, and returns the scope to go back to. */
  Scope openScope() {
    Scope outer = scope;
    scope = new Scope(outer);
    return outer;
  }

  /** Counts one more level of recursion. The caller lowers {@link #depth} when it is done. */
  void descend() {
    Limit.NESTING.check(++depth, tokens.place());
  }

  /** Makes a local of the present function. */
  Var local(String name, Type type, Place place) {
    Var local = new Var(name, type, place);
    local.setOwner(body.function);
    return local;
  }

  BuildException refuse(Place place, String feature) {
    refusing = true;
    return place.unsupported(feature);
  }

  /** Returns the error for a name that means nothing here. */
  BuildException unknown(Token name, String message) {
    String feature = library.missingFeature(name.text());
    if (feature != null) {
      return refuse(name.place(), feature + " (" + name.text() + ")");
    }
    if (!input.missingHeaders().isEmpty()) {
      String headers = String.join(">, <", input.missingHeaders());
      return name.place()
          .error(message, "it may come from <" + headers + ">, which Weft does not have");
    }
    List<String> known = scope.names();
    known.addAll(library.names());
    return name.place()
        .error(message, monitors.privacyHint(name.text(), Spelling.hint(name.text(), known)));
  }
}
