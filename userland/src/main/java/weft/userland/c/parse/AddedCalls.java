package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.kernel.syscall.SystemCall;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/**
 * The system calls that extensions add, as functions of C. A use is one {@code sys} on the caller's
 * own line. Such a call hides a function of the library, and the program's own function hides it.
 *
 * <p>Without a prototype, any word is an argument, and the result is an int: or void if there is
 * none, or a long long that holds both if there are two. A prototype gives them other types.
 */
final class AddedCalls {
  private final Parser parser;
  private final Map<String, SystemCall> calls = new HashMap<>();
  private final Map<String, Type.Signature> prototypes = new HashMap<>();

  AddedCalls(Parser parser) {
    this.parser = parser;
    for (SystemCall call : parser.input.blueprint().calls().all()) {
      if (call.isAdded()) {
        calls.put(call.name(), call);
      }
    }
  }

  List<String> names() {
    return calls.keySet().stream().sorted().toList();
  }

  private @Nullable SystemCall find(String name) {
    return parser.inLibrary() || parser.outline.defines(name) ? null : calls.get(name);
  }

  /** Takes note of a prototype if it is that of an added call, and returns whether it is. */
  boolean declare(Declarator declarator) {
    SystemCall call = find(declarator.name());
    if (call == null) {
      return false;
    }
    Type.Signature signature = (Type.Signature) declarator.type();
    Type result = signature.result();
    int resultWords = result.isVoid() ? 0 : result.isWide() ? 2 : 1;
    boolean fits = resultWords <= call.results().size() && !result.isAggregate();
    if (signature.prototyped()) {
      fits &= !signature.variadic() && signature.parameters().size() == call.parameters().size();
      for (Var parameter : signature.parameters()) {
        fits &= isWord(parameter.type());
      }
    }
    if (!fits) {
      throw declarator
          .place()
          .error(
              "this does not fit the system call \"" + call.signature() + "\"",
              "each argument and result is an int or a pointer; the prototype can also be left out");
    }
    prototypes.put(call.name(), signature);
    return true;
  }

  private static boolean isWord(Type type) {
    return !type.isAggregate() && !type.isWide() && !type.isFloating();
  }

  /** Reads the rest of an added call's use, or returns null if this name does not start one. */
  @Nullable Expr parse(Token name) {
    SystemCall call = find(name.text());
    if (call == null) {
      return null;
    }
    Place place = name.place();
    if (!parser.tokens.sees("(")) {
      throw place.error(
          name.describe() + " is a system call, so it can only be called",
          "for a pointer, write a function that calls it");
    }
    List<Expr> given = parser.calls.arguments();
    Calls.requireCount(call.name(), call.parameters().size(), false, given.size(), place);
    Type.Signature prototype = prototypes.get(call.name());
    List<Expr> passed = new ArrayList<>();
    for (Expr argument : given) {
      passed.add(
          prototype != null && prototype.prototyped()
              ? parser.calls.passed(argument, prototype.parameters().get(passed.size()), place)
              : word(argument, call, place));
    }
    Type result = List.of(Types.VOID, Types.INT, Types.LONG_LONG).get(call.results().size());
    Expr made = new Expr.Sys(result, call.name(), passed);
    return prototype == null ? made : Conversions.convert(made, prototype.result());
  }

  private Expr word(Expr argument, SystemCall call, Place place) {
    Expr value = parser.calls.promoted(argument, place);
    if (value.type().isAggregate() || value.type().isFloating()) {
      throw place.error(call + " takes ints and pointers, but is given " + argument.type());
    }
    return value.type().isWide() ? Conversions.convert(value, Types.INT) : value;
  }
}
