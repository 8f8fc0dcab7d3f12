package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Place;
import weft.userland.c.preprocess.Preprocessed;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;
import weft.userland.source.BuildException;

/**
 * The names that a program's files share: its functions and globals that are not static.
 *
 * <p>All files get the same {@link Func} or {@link Var} for such a name. Each has struct types of
 * its own, so while a file is read the name has the type that this file declares. At the end the
 * declarations are compared with the definition, whose type the name then keeps.
 */
final class Linkage {
  /**
   * What one file says of a name.
   *
   * @param used whether the file uses it, and does not just get it from a header
   */
  private record Claim(Type type, Place place, boolean used) {}

  /** One name. It has a function, or a variable, or by mistake both. */
  private static final class Symbol {
    final String name;
    final List<Claim> claims = new ArrayList<>();
    @Nullable Func function;
    @Nullable Var variable;
    @Nullable Claim definition;

    /** Where it was defined, with a value if it is given one anywhere. */
    @Nullable Place defined;

    Symbol(String name) {
      this.name = name;
    }
  }

  private final Parser parser;
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final Map<String, Place> statics = new HashMap<>();
  private boolean warnedOfMerging;

  /** The names that the present file has declared, each as it last did. */
  private final Map<Symbol, Declarator> declaredHere = new LinkedHashMap<>();

  private final Set<Symbol> definedHere = new HashSet<>();
  private final Set<String> calledHere = new HashSet<>();

  Linkage(Parser parser) {
    this.parser = parser;
  }

  /** A companion shares names only among its own files. */
  private String key(String name) {
    return parser.input.companion() + "/" + name;
  }

  private Symbol declare(Declarator declarator) {
    Symbol symbol = symbols.get(key(declarator.name()));
    if (symbol == null) {
      symbol = new Symbol(declarator.name());
      symbols.put(key(symbol.name), symbol);
    }
    declaredHere.put(symbol, declarator);
    return symbol;
  }

  /** Returns the function that a file means when it first declares one that is not static. */
  Func function(Declarator declarator) {
    Symbol symbol = declare(declarator);
    Type.Signature signature = (Type.Signature) declarator.type();
    if (symbol.function == null) {
      boolean qualified =
          !parser.companionQualifier().isEmpty() && parser.outline.hasNamesakes(symbol.name);
      String name = qualified ? parser.companionQualifier() + "." + symbol.name : symbol.name;
      symbol.function = new Func(name, signature, declarator.place());
    }
    symbol.function.redeclare(signature, declarator.place());
    return symbol.function;
  }

  /** Does the same for a global. The fresh one is taken if no file has declared it yet. */
  Var variable(Declarator declarator, Var fresh) {
    Symbol symbol = declare(declarator);
    if (symbol.variable == null) {
      symbol.variable = fresh;
    } else if (Types.isComplete(declarator.type())
        || !Types.same(declarator.type(), symbol.variable.type())) {
      symbol.variable.setType(declarator.type());
    }
    return symbol.variable;
  }

  /** Notes that the present file calls a function which it has not declared. */
  void noteImplicit(String name) {
    calledHere.add(name);
  }

  /** Notes a static name, for the hint to a file that cannot see it. */
  void keepPrivate(Declarator declarator) {
    statics.putIfAbsent(declarator.name(), declarator.place());
  }

  /** Returns where a function that already has a body was defined. */
  Place definitionOf(Func function) {
    Symbol symbol = symbols.get(key(function.plainName()));
    return symbol != null && function.equals(symbol.function) && symbol.defined != null
        ? symbol.defined
        : function.place();
  }

  boolean isDefinedInAnotherFile(Func function) {
    Symbol symbol = symbols.get(key(function.plainName()));
    return symbol != null && function.equals(symbol.function) && symbol.definition != null;
  }

  /**
   * Notes that the present file defines a function or a variable. As with gcc's -fcommon, the files
   * that define a variable without a value share it.
   *
   * @param tentative whether it is a variable without a value
   */
  void define(Object thing, Declarator declarator, boolean tentative) {
    Symbol symbol = symbols.get(key(declarator.name()));
    if (symbol == null || !(thing.equals(symbol.function) || thing.equals(symbol.variable))) {
      return;
    }
    Claim other = symbol.definition;
    if (other != null && !definedHere.contains(symbol)) {
      boolean secondValue = !tentative && thing instanceof Var global && global.initials() != null;
      if (secondValue || thing instanceof Func || other.type() instanceof Type.Signature) {
        throw twice(declarator, other.place());
      }
      if (!warnedOfMerging) {
        warnedOfMerging = true;
        parser.warnings.add(
            declarator.place(),
            "'"
                + symbol.name
                + "' is also defined "
                + elsewhere(declarator.place(), other.place())
                + "; the files share one variable, which gcc allows only with -fcommon",
            "define it in one file and declare it extern in the others, or make each one static");
      }
    }
    if (!tentative || symbol.defined == null) {
      symbol.defined = declarator.place();
    }
    declaredHere.put(symbol, declarator);
    definedHere.add(symbol);
  }

  private static boolean isSameLine(Place here, Place other) {
    return here.source().identity().equals(other.source().identity())
        && here.line() == other.line();
  }

  private static String elsewhere(Place here, Place other) {
    return isSameLine(here, other) ? "by another file that has this line" : "at " + other;
  }

  /** Returns the error for a second definition. */
  BuildException twice(Declarator second, Place first) {
    Place place = second.place();
    String hint = "it is also at " + first;
    if (isSameLine(place, first) && parser.files.size() > 1) {
      String file = place.source().name();
      hint =
          file.endsWith(".h")
              ? "several files include "
                  + file
                  + "; define it in one .c file, and only declare it here"
              : "another file has an #include of "
                  + file
                  + ", so leave "
                  + file
                  + " out of the command";
    } else if (second.name().equals("main") && parser.files.size() > 1) {
      hint += "; these are two programs, so give only one of the two files";
    }
    return place.error("'" + second.name() + "' is defined twice", hint);
  }

  void endFile() {
    for (Map.Entry<Symbol, Declarator> entry : declaredHere.entrySet()) {
      Symbol symbol = entry.getKey();
      Place place = entry.getValue().place();
      Type type = entry.getValue().type();
      if (type instanceof Type.Signature && symbol.function != null) {
        type = symbol.function.type();
        place = symbol.function.place();
      } else if (symbol.variable != null) {
        type = symbol.variable.type();
      }
      boolean defines = definedHere.contains(symbol);
      Claim claim =
          new Claim(
              type,
              place,
              defines || parser.outline.repeats(symbol.name) || calledHere.contains(symbol.name));
      symbol.claims.add(claim);
      if (defines && (symbol.definition == null || place.equals(symbol.defined))) {
        symbol.definition = claim;
      }
    }
    declaredHere.clear();
    definedHere.clear();
    calledHere.clear();
  }

  /** Compares what the files have declared with the definitions. */
  void finish() {
    for (Symbol symbol : symbols.values()) {
      Claim definition = symbol.definition;
      if (symbol.variable != null) {
        symbol.variable.setOnlyDeclared(definition == null);
      }
      for (Claim claim : symbol.claims) {
        if (definition != null && claim.used() && symbol.claims.size() > 1) {
          compare(symbol.name, claim, definition);
        } else if (definition == null && claim.used() && statics.containsKey(symbol.name)) {
          parser.warnings.add(
              claim.place(),
              "this is not the '"
                  + symbol.name
                  + "' at "
                  + statics.get(symbol.name)
                  + ", which is static",
              "to share it between files, leave out static there");
        }
      }
      if (definition == null) {
        continue;
      }
      if (symbol.function != null && definition.type() instanceof Type.Signature signature) {
        symbol.function.redeclare(signature, definition.place());
      } else if (symbol.variable != null) {
        symbol.variable.setType(definition.type());
      }
    }
  }

  private void compare(String name, Claim claim, Claim definition) {
    Likeness likeness = Likeness.of(claim.type(), definition.type());
    if (likeness == Likeness.SAME) {
      return;
    }
    String here = Likeness.spell(claim.type());
    String there = Likeness.spell(definition.type());
    String message =
        here.equals(there)
            ? "'"
                + name
                + "' has a struct whose members are not those that it has at "
                + definition.place()
            : "'" + name + "' is " + here + " here, but " + there + " at " + definition.place();
    String hint = "declare it once, in a header that both files include";
    if (likeness == Likeness.DIFFERENT) {
      parser.mistakes.add(claim.place().error(message, hint));
    } else {
      parser.warnings.add(claim.place(), message, hint);
    }
  }

  /** Explains a name that this file does not know and another of the given ones has. */
  Optional<String> hint(String name) {
    for (Preprocessed file : parser.files) {
      if (!file.source().equals(parser.input.source())
          && file.companion().equals(parser.input.companion())
          && parser.outline.exportsOf(file).contains(name)) {
        return Optional.of(file.source().name() + " defines it; declare it here too, with extern");
      }
    }
    return Optional.ofNullable(statics.get(name))
        .map(place -> "the one at " + place + " is static, so only its own file can use it");
  }
}
