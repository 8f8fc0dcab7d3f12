package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.link.Companions;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** The compiler's part of {@code exec}, which starts {@link Companions}, and of {@code system}. */
final class OtherPrograms {
  private final Parser parser;

  /** Each companion's file with main, by its name. Their order gives them their numbers. */
  private final Map<String, Preprocessed> mainFiles = new LinkedHashMap<>();

  /** Calls the main of a companion, by number. Its body has to wait until all are parsed. */
  private @Nullable Func chooser;

  OtherPrograms(Parser parser) {
    this.parser = parser;
    for (Preprocessed file : parser.files) {
      if (!file.companion().isEmpty()) {
        mainFiles.putIfAbsent(file.companion(), file);
      }
    }
  }

  boolean exist() {
    return !mainFiles.isEmpty();
  }

  /** Refuses the exec whose arguments come next, if it is plain that it starts no companion. */
  void requireCompanion(Token call) {
    Tokens tokens = parser.tokens;
    Optional<String> path = Companions.literal(tokens.peek(1), tokens.peek(2));
    Optional<String> name = path.flatMap(Companions::nameIn);
    boolean searches = call.text().endsWith("p") && !path.orElse("/").contains("/");
    boolean found = path.isEmpty() ? exist() : name.filter(mainFiles::containsKey).isPresent();
    boolean underDriver = parser.files.get(0).onlyShared().isPresent();
    if (found && (parser.outline.mentions("O_CLOEXEC") || parser.outline.mentions("FD_CLOEXEC"))) {
      parser.warnings.add(
          call.place(),
          "Weft's exec closes no descriptor, even with O_CLOEXEC or FD_CLOEXEC",
          "close it before this call");
    }
    if ((found && !searches) || underDriver) {
      return;
    }
    String hint = "it starts only your own: \"./NAME\" is the file NAME.c beside the program";
    if (found) {
      hint = call.text() + " looks only in the PATH; to start your own, put ./ before its name";
    } else if (name.isPresent() && !searches) {
      hint += ", and there is no " + name.get() + ".c with a main";
    }
    parser.refusing = true;
    throw call.place()
        .error("Weft does not support running other programs (" + call.text() + ")", hint);
  }

  /** Reads the argument of {@code system} if it only tidies the terminal, or else returns null. */
  @Nullable Expr system(Place place) {
    Tokens tokens = parser.tokens;
    String command = tokens.peek(2).is(")") ? tokens.peek(1).text() : "";
    return switch (command) {
      case "\"clear\"" -> {
        tokens.skipGroup();
        yield parser.library.call("__clear_screen", place);
      }
      case "\"cls\"", "\"CLS\"", "\"pause\"", "\"PAUSE\"" ->
          parser.library.call("__windows_command", place, parser.calls.arguments().get(0));
      default -> null;
    };
  }

  /** Returns, for each path that starts a companion, a byte with its number and then the path. */
  Expr table() {
    List<String> names = List.copyOf(mainFiles.keySet());
    List<String> paths = new ArrayList<>(Companions.paths(parser.files));
    names.forEach(name -> paths.add("./" + name));
    StringBuilder table = new StringBuilder();
    for (String path : paths.stream().distinct().toList()) {
      int number = names.indexOf(Companions.nameIn(path).orElse("")) + 1;
      if (number > 0) {
        table.append((char) number).append(path).append('\0');
      }
    }
    return new Expr.Text(table.toString());
  }

  /** Calls a companion's main. The arguments are its number, argc and argv. */
  Expr callMain(List<Expr> arguments, Place place) {
    if (chooser == null) {
      List<Var> parameters =
          List.of(
              new Var("number", Types.INT, place),
              new Var("argc", Types.INT, place),
              new Var("argv", new Type.Pointer(Types.STRING), place));
      chooser =
          new Func("__call_main", new Type.Signature(Types.INT, parameters, true, false), place);
    }
    return parser.calls.call(new Expr.Code(chooser, place), arguments, place);
  }

  /** Gives the chooser its body. */
  void finish() {
    if (chooser == null) {
      return;
    }
    Place place = chooser.place();
    List<Var> parameters = chooser.type().parameters();
    for (Var parameter : parameters) {
      parameter.setOwner(chooser);
    }
    parser.body = new Body(chooser);
    List<Stmt> choices = new ArrayList<>();
    for (Preprocessed file : mainFiles.values()) {
      if (!(parser.scopeOf(file).own("main") instanceof Meaning.Callable main)) {
        throw file.tokens().get(0).place().error("main is no function");
      }
      List<Expr> arguments = new ArrayList<>();
      for (int index = 1; index <= main.function().parameters().size(); index++) {
        arguments.add(index < parameters.size() ? new Expr.Name(parameters.get(index)) : Expr.ZERO);
      }
      Expr code = parser.conversions.value(new Expr.Code(main.function(), place));
      Expr isChosen =
          parser.operators.binary(
              Operator.EQUAL, new Expr.Name(parameters.get(0)), Expr.of(choices.size() + 1), place);
      Stmt call = new Stmt.Return(new Expr.Call(Types.INT, code, arguments, place), place);
      choices.add(new Stmt.If(isChosen, call, new Stmt.Block(List.of()), place));
    }
    choices.add(new Stmt.Return(Expr.ZERO, place));
    chooser.define(parameters, new Stmt.Block(choices));
  }
}
