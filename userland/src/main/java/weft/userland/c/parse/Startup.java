package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import weft.kernel.config.Settings;
import weft.kernel.exe.DebugInfo;
import weft.userland.c.lex.Place;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;
import weft.userland.source.BuildException;
import weft.userland.source.Source;

/** What surrounds main: the monitors' init blocks, the arguments, the exit and the options. */
final class Startup {
  private Startup() {}

  static boolean isBaci(Source source) {
    return source.name().toLowerCase(Locale.ROOT).endsWith(".cm");
  }

  /** Returns whether the program is written with POSIX's threads. */
  static boolean isPosix(Parser parser) {
    boolean posix =
        parser.streams.sharesLikeUnix()
            || parser.outline.calls("pthread_create")
            || parser.outline.calls("thrd_create");
    for (Preprocessed file : parser.files) {
      posix |= file.headers().contains("pthread.h") || file.headers().contains("semaphore.h");
    }
    return posix;
  }

  /** Returns the file that has main: the one that defines it, if any does. */
  private static Preprocessed mainFile(Parser parser) {
    for (Preprocessed file : parser.files) {
      boolean defines = parser.files.size() == 1 || parser.outline.exportsOf(file).contains("main");
      if (defines && parser.scopeOf(file).own("main") instanceof Meaning.Callable) {
        return file;
      }
    }
    throw BuildException.about(
        parser.files.get(0).source().name(),
        "the program has no function main",
        parser.neighbours.withMain().orElse(parser.listings.mainHint()));
  }

  static Program program(Parser parser) {
    Preprocessed input = mainFile(parser);
    Func main =
        ((Meaning.Callable) Objects.requireNonNull(parser.scopeOf(input).own("main"))).function();
    boolean posix = isPosix(parser);
    Settings options = Settings.DEFAULTS;
    if (posix) {
      options = Settings.of("queue weak monitor mesa spurious on");
    } else if (isBaci(input.source())) {
      options = Settings.of("queue any monitor hoare");
    }
    // Where the files differ, the one with main has the last word.
    List<Preprocessed> files = new ArrayList<>(parser.files);
    if (files.size() > 1) {
      files.sort(Comparator.comparing(file -> file.source().equals(input.source())));
    }
    List<DebugInfo.Size> sizes = new ArrayList<>();
    List<DebugInfo.Size> constants = new ArrayList<>();
    Map<String, Type> types = new LinkedHashMap<>();
    List<Source> sources = new ArrayList<>();
    for (Preprocessed file : files) {
      options = options.overriddenBy(file.options());
      sizes.addAll(file.sizes());
      addDefinitions(parser.scopeOf(file), types, constants);
      constants.addAll(file.constants());
      sources.addAll(file.included());
      sources.add(file.source());
    }
    for (Var global : parser.globals) {
      if (!global.place().library()
          && global.type().isWhole()
          && global.constant() instanceof Expr.Constant value
          && value.value() == (int) value.value()) {
        sizes.add(new DebugInfo.Size(global.name(), (int) value.value()));
      }
    }
    return new Program(
        input.shown(),
        start(parser, main, posix),
        parser.globals,
        options,
        posix,
        parser.outline.calls("fork"),
        files.size() > 1 ? lastOfEachName(sizes) : sizes,
        files.size() > 1 ? lastOfEachName(constants) : constants,
        types,
        parser.functions.ownFile(),
        sources,
        input.edition());
  }

  private static List<DebugInfo.Size> lastOfEachName(List<DebugInfo.Size> all) {
    Map<String, DebugInfo.Size> byName = new LinkedHashMap<>();
    all.forEach(size -> byName.put(size.name(), size));
    return List.copyOf(byName.values());
  }

  private static void addDefinitions(
      Scope file, Map<String, Type> types, List<DebugInfo.Size> constants) {
    for (String name : file.names()) {
      Meaning meaning = file.own(name);
      if (meaning instanceof Meaning.Alias alias) {
        if (Types.isComplete(alias.type()) || !types.containsKey(name)) {
          types.put(name, alias.type());
        }
      } else if (meaning instanceof Meaning.Value value
          && value.expression() instanceof Expr.Constant constant) {
        constants.add(new DebugInfo.Size(name, (int) constant.value()));
      }
    }
  }

  private static Func start(Parser parser, Func main, boolean posix) {
    Place place = main.place();
    Func start = Func.threadStart("main", place);
    parser.body = new Body(start);
    Steps steps = new Steps(parser, place);
    if (parser.streams.buffers()) {
      steps.evaluate(parser.library.call("__start_buffering", place));
    }
    for (Func init : parser.beforeMain) {
      steps.add(
          new Stmt.Evaluate(
              parser.calls.call(new Expr.Code(init, place), List.of(), init.place()),
              init.place()));
    }
    // Building argv takes many steps, so it is left out when main ignores it.
    List<Expr> arguments = new ArrayList<>();
    for (Var parameter : main.parameters()) {
      boolean wanted =
          arguments.size() < 2 && main.body() != null && mentions(main.body(), parameter);
      arguments.add(
          wanted
              ? parser.library.call(
                  arguments.isEmpty() ? "__argument_count" : "__argument_vector", place)
              : Expr.ZERO);
    }
    Expr call =
        new Expr.Call(
            Types.INT, parser.conversions.value(new Expr.Code(main, place)), arguments, place);
    if (parser.threads.sawCobegin() && !posix) {
      steps.evaluate(call);
      steps.evaluate(new Expr.Sys(Types.VOID, "exit", List.of()));
    } else if (parser.streams.tidiesUp() && parser.files.get(0).onlyShared().isEmpty()) {
      // A driver does not, since it would run whatever address a submission gave to atexit.
      steps.evaluate(parser.library.call("exit", place, call));
    } else {
      steps.evaluate(new Expr.Sys(Types.VOID, "exit_process", List.of(call)));
    }
    start.define(List.of(), new Stmt.Block(steps.statements()));
    return start;
  }

  private static boolean mentions(Node node, Var variable) {
    for (Node child : node.children()) {
      if (mentions(child, variable)) {
        return true;
      }
    }
    return node instanceof Expr.Name name && name.variable().equals(variable);
  }
}
