package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Mistakes;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.lex.Warnings;
import weft.userland.c.link.Neighbours;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Var;
import weft.userland.source.BuildException;
import weft.userland.source.Edition;
import weft.userland.source.Source;
import weft.userland.source.Spelling;

/**
 * The parser's state, and its parts. C's grammar is recursive through and through, so each part
 * reaches the others through here.
 */
public final class Parser {
  final List<Preprocessed> files;
  final Neighbours neighbours;
  final Warnings warnings;
  final Outline outline;
  final List<Var> globals = new ArrayList<>();

  /** The monitors' init blocks and the constructors, in the order in which they run. */
  final List<Func> beforeMain = new ArrayList<>();

  final Scope libraryScope = new Scope(null);
  private final Map<Source, Scope> fileScopes = new HashMap<>();
  final Mistakes mistakes = new Mistakes();
  final Linkage linkage = new Linkage(this);

  final Streams streams;
  final ThreadFeatures threadFeatures;
  final OtherPrograms otherPrograms;
  final Library library;
  final AddedCalls addedCalls;
  final Specifiers specifiers = new Specifiers(this);
  final Attributes attributes = new Attributes(this);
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
  final Baci baci = new Baci(this);
  final Listings listings = new Listings(this);
  final Placeholders placeholders = new Placeholders(this);
  final Pseudocode pseudocode = new Pseudocode(this);
  final Recovery recovery = new Recovery(this);

  /** The file that is being read. */
  Preprocessed input;

  Tokens tokens;
  Scope fileScope = new Scope(libraryScope);
  Scope scope = fileScope;
  Body body = new Body(null);

  /** The monitor that is being declared. */
  @Nullable Var monitor;

  /** Whether the error on its way up is about a missing feature, rather than a mistake. */
  boolean refusing;

  int depth;
  int initializers;

  private Parser(List<Preprocessed> files, Neighbours neighbours, Warnings warnings) {
    this.files = files;
    this.neighbours = neighbours;
    this.warnings = warnings;
    this.input = files.get(0);
    this.tokens = input.cursor();
    this.outline = new Outline(files);
    this.streams = new Streams(outline, input.edition());
    this.threadFeatures = new ThreadFeatures(this);
    this.otherPrograms = new OtherPrograms(this);
    this.library = new Library(this);
    this.addedCalls = new AddedCalls(this);
  }

  /** Parses the files of one program, each in a scope of its own. */
  public static Program parse(List<Preprocessed> files, Neighbours neighbours, Warnings warnings) {
    Parser parser = new Parser(files, neighbours, warnings);
    for (Preprocessed file : files) {
      parser.file(file);
    }
    parser.mistakes.throwIfAny();
    parser.linkage.finish();
    parser.mistakes.throwIfAny();
    parser.otherPrograms.finish();
    return Startup.program(parser);
  }

  // file = { declaration | function | monitor }
  private void file(Preprocessed file) {
    input = file;
    SemaphoreResults.check(this);
    tokens = file.cursor();
    fileScope = new Scope(libraryScope);
    scope = fileScope;
    fileScopes.put(file.source(), fileScope);
    outline.enter(file);
    functions.beginFile();
    recovery.beginFile(file.tokens());
    List<Token> constructors = Constructors.of(this);
    int earlier = beforeMain.size();
    while (!tokens.atEnd()) {
      recovery.external();
    }
    for (Token name : constructors) {
      if (fileScope.own(name.text()) instanceof Meaning.Callable callable
          && !beforeMain.contains(callable.function())) {
        beforeMain.add(callable.function());
      }
    }
    monitors.endFile();
    if (!file.companion().isEmpty() && beforeMain.size() > earlier) {
      mistakes.add(
          beforeMain
              .get(earlier)
              .place()
              .unsupported("code that runs before main in a program that exec starts"));
    }
    linkage.endFile();
  }

  Scope scopeOf(Preprocessed file) {
    return Objects.requireNonNull(fileScopes.get(file.source()));
  }

  /** Where the parser stands, as far as an error can leave that changed. */
  record Position(
      Tokens tokens,
      int token,
      Scope scope,
      Body body,
      Body.Nesting nesting,
      @Nullable Var monitor,
      int depth) {}

  Position position() {
    return new Position(tokens, tokens.position(), scope, body, body.nesting(), monitor, depth);
  }

  void goBackTo(Position position) {
    tokens = position.tokens();
    tokens.rewind(position.token());
    scope = position.scope();
    body = position.body();
    body.goBackTo(position.nesting());
    monitor = position.monitor();
    depth = position.depth();
  }

  /** Returns whether the error on its way up counts only if the program can reach its function. */
  boolean refusesFunction() {
    return refusing || !input.missingHeaders().isEmpty();
  }

  /** Returns what a name means here, reading it from the library if need be. */
  @Nullable Meaning lookUp(String name) {
    Meaning meaning = scope.find(name);
    boolean mayBeType =
        name.endsWith("_t") || (name.startsWith("struct ") && !outline.definesTag(name));
    return meaning != null ? meaning : mayBeType ? library.search(name) : library.find(name);
  }

  /**
   * Returns whether the next token is this word of the dialect, and not a name of the program's.
   */
  boolean seesWord(String word) {
    return tokens.sees(word) && scope.find(word) == null;
  }

  /** Returns whether the name is the program's own here, and not the library's or nobody's. */
  boolean declares(String name) {
    return scope.hasBelow(name, libraryScope);
  }

  /** Returns whether the text being read is the library's, though it may stand on a user's line. */
  boolean inLibrary() {
    return !scope.isWithin(fileScope);
  }

  /** Returns whether the code need not be that of the released edition. */
  boolean isCurrent() {
    return input.edition() == Edition.CURRENT;
  }

  /** Returns the word that tells this file's static names from those of the program's others. */
  String qualifier() {
    String file = files.size() > 1 ? Source.qualifier(input.source().name()) : "";
    String program = companionQualifier();
    boolean isEnough =
        program.isEmpty()
            || (program.equals(file)
                && !input.source().identity().equals(files.get(0).source().identity()));
    return isEnough ? file : program + "_" + file;
  }

  /** Returns the word that tells a companion's names from those of the other programs. */
  String companionQualifier() {
    return input.companion().isEmpty() ? "" : Source.qualifier(input.companion() + ".c");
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
    Optional<String> elsewhere =
        linkage.hint(name.text()).or(() -> neighbours.defining(name.text()));
    if (elsewhere.isPresent()) {
      return name.place().error(message, elsewhere.get());
    }
    String hint = listings.undeclaredHint(name);
    return name.place()
        .error(
            message,
            monitors.privacyHint(name.text(), hint.isEmpty() ? spelling(name.text()) : hint));
  }

  /**
   * The library has so many short names that one of them is near to any word, so it gets less
   * leeway.
   */
  private String spelling(String name) {
    List<String> known = scope.names();
    known.removeIf(each -> !declares(each));
    known.addAll(addedCalls.names());
    List<String> others = new ArrayList<>(Expressions.keywords());
    others.addAll(library.names());
    if (others.contains(name)) {
      return "";
    }
    boolean plainC = (input.headers().size() > 1 || Startup.isPosix(this)) && !listings.isSlides();
    for (String each : others) {
      boolean near =
          name.length() > 6
              || Spelling.slips(name.toLowerCase(Locale.ROOT), each.toLowerCase(Locale.ROOT)) <= 1;
      if (near && !(plainC && library.isDialect(each))) {
        known.add(each);
      }
    }
    return Spelling.hint(name, known);
  }
}
