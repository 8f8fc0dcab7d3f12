package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Reals;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** Function calls. */
final class Calls {
  /**
   * vprintf hands this many words to the kernel, so a list of extra arguments has at least these.
   */
  static final int EXTRA_WORDS = 16;

  private final Parser parser;

  Calls(Parser parser) {
    this.parser = parser;
  }

  // arguments = "(" [ assignment { "," assignment } ] ")"
  List<Expr> arguments() {
    Tokens tokens = parser.tokens;
    List<Expr> arguments = new ArrayList<>();
    tokens.expect("(");
    while (!tokens.accept(")")) {
      if (!arguments.isEmpty() && !tokens.accept(",")) {
        throw tokens.expected("',' or ')'");
      }
      arguments.add(parser.expressions.assignment());
    }
    return arguments;
  }

  static void requireCount(String name, int wanted, boolean orMore, int given, Place place) {
    if (given < wanted || (given > wanted && !orMore)) {
      String count =
          (orMore ? "at least " : "") + wanted + (wanted == 1 ? " argument" : " arguments");
      throw place.error(name + " takes " + count + ", but is given " + given);
    }
  }

  Expr call(Expr callee, List<Expr> arguments, Place place) {
    Expr pointer = parser.conversions.value(callee);
    if (!pointer.type().isPointer()
        || !(pointer.type().target() instanceof Type.Signature signature)) {
      throw place.error("only a function can be called, and this is " + callee.type());
    }
    Func known = Trees.function(pointer);
    List<Var> parameters = signature.parameters();
    if (signature.prototyped()) {
      String name = known == null ? "this function" : known.name();
      requireCount(name, parameters.size(), signature.variadic(), arguments.size(), place);
    } else if (known != null && known.body() == null) {
      parser.functions.noteCallWithoutPrototype(known);
    }
    Steps steps = new Steps(parser, place);
    List<Expr> passed = new ArrayList<>();
    Expr result = null;
    if (signature.result().isAggregate()) {
      parser.structs.requireComplete(signature.result(), "", place);
      result = steps.temporary("result", signature.result());
      passed.add(new Expr.Address(Types.VOID_POINTER, result));
    }
    int fixed =
        signature.variadic() ? Math.min(parameters.size(), arguments.size()) : arguments.size();
    for (int index = 0; index < fixed; index++) {
      Expr argument = arguments.get(index);
      Expr value =
          index < parameters.size()
              ? passed(argument, parameters.get(index), place)
              : promoted(argument, place);
      passed.add(value.type().isAggregate() ? Trees.addressForUse(value) : value);
    }
    if (signature.variadic()) {
      passed.add(pack(arguments.subList(fixed, arguments.size()), steps));
    }
    Expr call =
        new Expr.Call(result == null ? signature.result() : Types.VOID, pointer, passed, place);
    if (result != null) {
      steps.evaluate(call);
    }
    return steps.giving(result == null ? call : result);
  }

  Expr passed(Expr argument, Var parameter, Place place) {
    if (!parameter.isReference()) {
      return parser.conversions.assigned(argument, parameter.type(), place);
    }
    Type wanted = parameter.type().target();
    Expr variable =
        argument.type().isPointer() && !wanted.isPointer()
            ? Pointers.deref(argument, place)
            : argument;
    if (!Trees.isLvalue(variable) || variable.type().size() != wanted.size()) {
      throw place.error(
          "the parameter '"
              + parameter.name()
              + "' is a reference, so it needs a variable of the type "
              + wanted);
    }
    return Trees.addressForUse(variable);
  }

  /** Returns an argument for which there is no parameter. */
  Expr promoted(Expr argument, Place place) {
    if (argument.type().isVoid()) {
      throw place.error("an argument here is void, so it has no value");
    }
    Expr value = parser.conversions.value(argument);
    return value.type().isSingle() ? Reals.widened(value) : Conversions.promoted(value);
  }

  /**
   * Puts the arguments for "..." in a block of their own, since nothing may point into the stack.
   */
  private Expr pack(List<Expr> arguments, Steps steps) {
    Type.Struct layout = new Type.Struct("", false);
    List<Expr> values = new ArrayList<>();
    for (Expr argument : arguments) {
      Expr value = promoted(argument, steps.place());
      values.add(value);
      layout.add(
          "",
          value.type().isAggregate()
              ? new Type.Array(Types.INT, (value.type().size() + 3) / 4, null)
              : value.type());
      Limit.OBJECT_BYTES.check(layout.size(), steps.place());
    }
    Type words = new Type.Array(Types.INT, Math.max(EXTRA_WORDS, layout.size() / Type.WORD), null);
    Expr block = steps.temporary("...", words);
    for (int index = 0; index < values.size(); index++) {
      Expr value = values.get(index);
      steps.evaluate(
          new Expr.Assign(
              new Expr.Part(value.type(), block, layout.members().get(index).offset()), value));
    }
    return new Expr.Address(Types.STRING, block);
  }

  /**
   * Calls a library function that may have several forms. Beside {@code wait} there is {@code
   * condition__wait} for a first argument of that kind, and {@code condition__wait__2} for two.
   */
  Expr overloaded(Token name, Meaning.Inline plain, List<Expr> arguments) {
    boolean raisesBinary =
        (name.is("v") || name.is("signal"))
            && arguments.size() == 1
            && arguments.get(0).type().sync() == Sync.BINARY_SEMAPHORE;
    if (raisesBinary && Startup.isBaci(parser.input.source())) {
      return parser.library.call("__baci_binary_v", name.place(), arguments.get(0));
    }
    if (name.is("pthread_join") && arguments.size() == 2) {
      warnIfNarrow(arguments.get(1), name.place());
    }
    if (name.is("initialsem")
        && arguments.size() == 2
        && arguments.get(0).type().sync() == Sync.BINARY_SEMAPHORE
        && parser.baci.applies()) {
      return parser.library.call(
          "__baci_binary_initialsem", name.place(), arguments.get(0), arguments.get(1));
    }
    Meaning.Inline form =
        arguments.isEmpty() ? null : form(family(arguments.get(0).type()) + name.text(), arguments);
    form = form != null ? form : form(name.text(), arguments);
    return parser.inlines.expand(form != null ? form : plain, arguments, name.place());
  }

  /** A thread's result fits an int here, so a program that crashes on Linux would seem to work. */
  private void warnIfNarrow(Expr result, Place place) {
    Type pointer = Trees.uncast(parser.conversions.value(result)).type();
    Type target = pointer.isPointer() ? pointer.target() : Types.VOID;
    if (target.isArithmetic() && target.size() <= Type.WORD && !target.isLong()) {
      parser.warnings.add(
          place,
          "pthread_join stores a pointer, which on 64-bit Linux has 8 bytes and overwrites what follows this "
              + target,
          "join into a void *, and cast that afterwards");
    }
  }

  // method = operand "." name [ arguments ]
  Expr method(Expr object, Token name) {
    List<Expr> arguments = new ArrayList<>(List.of(object));
    if (parser.tokens.sees("(")) {
      arguments.addAll(arguments());
    }
    String family = family(object.type());
    Meaning.Inline form =
        family.isEmpty() ? null : form(family + name.text().toLowerCase(Locale.ROOT), arguments);
    if (form == null) {
      String hint =
          object.type().sync() == Sync.CONDITION
              ? "it has wait(), signal(), broadcast() and empty()"
              : family.isEmpty() ? "" : "it has wait() and signal()";
      throw name.place().error("a " + object.type() + " has no operation " + name.describe(), hint);
    }
    return parser.inlines.expand(form, arguments, name.place());
  }

  private static String family(Type type) {
    Type object = type.isPointer() ? type.target() : type.innermost();
    return Conversions.isSemaphore(object)
        ? "semaphore__"
        : object.sync() == Sync.CONDITION ? "condition__" : "";
  }

  private Meaning.@Nullable Inline form(String name, List<Expr> arguments) {
    Meaning counted = parser.library.find(name + "__" + arguments.size());
    return (counted != null ? counted : parser.library.find(name)) instanceof Meaning.Inline inline
        ? inline
        : null;
  }
}
