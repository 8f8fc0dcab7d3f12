package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  static Program program(Parser parser) {
    Preprocessed input = parser.input;
    if (!(parser.fileScope.own("main") instanceof Meaning.Callable callable)) {
      throw BuildException.about(input.source().name(), "the program has no function main", "");
    }
    boolean posix =
        input.headers().contains("pthread.h")
            || input.headers().contains("semaphore.h")
            || parser.outline.calls("pthread_create");
    Settings options = Settings.DEFAULTS;
    if (posix) {
      options = Settings.of("queue weak monitor mesa spurious on");
    } else if (isBaci(input.source())) {
      options = Settings.of("queue any monitor hoare");
    }
    List<DebugInfo.Size> sizes = new ArrayList<>(input.sizes());
    for (Var global : parser.globals) {
      if (!global.place().library()
          && global.type().isWhole()
          && global.constant() instanceof Expr.Constant value
          && value.value() == (int) value.value()) {
        sizes.add(new DebugInfo.Size(global.name(), (int) value.value()));
      }
    }
    List<DebugInfo.Size> constants = new ArrayList<>();
    Map<String, Type> types = new LinkedHashMap<>();
    for (String name : parser.fileScope.names()) {
      Meaning meaning = parser.fileScope.own(name);
      if (meaning instanceof Meaning.Alias alias) {
        types.put(name, alias.type());
      } else if (meaning instanceof Meaning.Value value
          && value.expression() instanceof Expr.Constant constant) {
        constants.add(new DebugInfo.Size(name, (int) constant.value()));
      }
    }
    constants.addAll(input.constants());
    Func start = start(parser, callable.function(), posix);
    return new Program(
        start,
        parser.globals,
        options.overriddenBy(input.options()),
        posix,
        parser.outline.calls("fork"),
        sizes,
        constants,
        types,
        parser.functions.ownFile(),
        input.included(),
        input.edition());
  }

  private static Func start(Parser parser, Func main, boolean posix) {
    Place place = main.place();
    Func start = Func.threadStart("main", place);
    parser.body = new Body(start);
    Steps steps = new Steps(parser, place);
    for (Func init : parser.monitors.initBlocks()) {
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
