package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/** The words that start a declaration, such as {@code static const unsigned long}. */
final class Specifiers {
  /** What they said. */
  static final class Result {
    Type type = Types.INT;

    /** False if they named no type, so that int is assumed. */
    boolean typed;

    boolean isTypedef;
    boolean isStatic;
    boolean isExtern;
    boolean isInline;
    boolean isAtomicFunction;
    boolean isThreadLocal;
    boolean isPacked;
  }

  /** The type of a library parameter or local that takes the type of whatever it is given. */
  static final Type ANY = new Type.Struct("__auto_type", false);

  private static final Set<String> BASIC =
      Set.of(
          "void", "_Bool", "char", "short", "int", "long", "float", "double", "signed", "unsigned");
  private static final Set<String> OTHERS =
      Set.of(
          "typedef",
          "static",
          "extern",
          "inline",
          "auto",
          "register",
          "_Noreturn",
          "_Thread_local",
          "const",
          "volatile",
          "restrict",
          "_Atomic",
          "struct",
          "union",
          "enum",
          "__typeof__",
          "__auto_type",
          "__handle",
          "__attribute__",
          "_Alignas");

  private final Parser parser;

  private boolean warnedOfLongDouble;

  Specifiers(Parser parser) {
    this.parser = parser;
  }

  static boolean isKeyword(Token token) {
    return BASIC.contains(token.text()) || OTHERS.contains(token.text());
  }

  /** Returns whether the token starts something like {@code __attribute__((unused))}. */
  static boolean isDecoration(Token token) {
    return token.is("__attribute__") || token.is("_Alignas");
  }

  /** Returns whether a declaration or a type's name starts with this token. */
  boolean startsWith(Token token) {
    return token.isName() && (isKeyword(token) || alias(token) != null);
  }

  private @Nullable Type alias(Token token) {
    boolean hidden =
        parser.fileScope.own(token.text()) == null
            && parser.outline.defines(token.text())
            && !parser.inLibrary();
    return !hidden && parser.lookUp(token.text()) instanceof Meaning.Alias alias
        ? alias.type()
        : null;
  }

  // qualifiers = { "const" | "volatile" | "restrict" | "_Atomic" }
  int qualifiers() {
    Tokens tokens = parser.tokens;
    for (int bits = 0; ; ) {
      parser.attributes.read();
      if (tokens.accept("const")) {
        bits |= Type.Qualified.CONST;
      } else if (tokens.accept("volatile")) {
        bits |= Type.Qualified.VOLATILE;
      } else if (!tokens.peek(1).is("(") && tokens.accept("_Atomic")) {
        bits |= Type.Qualified.ATOMIC;
      } else if (!tokens.accept("restrict")) {
        return bits;
      }
    }
  }

  // specifiers = { storage | qualifiers | basic-word | named-type }
  Result parse() {
    parser.descend();
    Tokens tokens = parser.tokens;
    Result result = new Result();
    List<String> words = new ArrayList<>();
    int qualifiers = 0;
    Attributes.Layout outer = parser.attributes.take();
    while (true) {
      qualifiers |= qualifiers();
      if (BASIC.contains(tokens.peek().text())) {
        if (result.typed) {
          throw tokens.expected("';'");
        }
        words.add(tokens.next().text());
      } else if (!storage(result)) {
        Type named = result.typed || !words.isEmpty() ? null : namedType();
        if (named == null) {
          break;
        }
        result.type = named;
        result.typed = true;
      }
    }
    Attributes.Layout layout = parser.attributes.take();
    parser.attributes.restore(outer);
    result.type = layout.applyTo((words.isEmpty() ? result.type : basic(words)).with(qualifiers));
    result.isPacked = layout.packed();
    result.typed |= !words.isEmpty();
    parser.depth--;
    return result;
  }

  private boolean storage(Result result) {
    Tokens tokens = parser.tokens;
    switch (tokens.peek().text()) {
      case "typedef" -> result.isTypedef = true;
      case "static" -> result.isStatic = true;
      case "extern" -> result.isExtern = true;
      case "inline" -> result.isInline = true;
      case "_Thread_local" -> result.isThreadLocal = true;
      case "auto", "register", "_Noreturn" -> {}
      default -> {
        if (!parser.seesWord("atomic") || !tokens.peek(1).isName()) {
          return false;
        }
        result.isAtomicFunction = true;
      }
    }
    tokens.next();
    return true;
  }

  private Type basic(List<String> words) {
    boolean unsigned = words.contains("unsigned");
    if (words.contains("void") || words.contains("_Bool")) {
      return words.contains("void") ? Types.VOID : Types.BOOL;
    }
    if (words.contains("float") || words.contains("double")) {
      return floating(words.contains("float"), words.contains("long"));
    }
    if (words.contains("char")) {
      return unsigned ? Types.UNSIGNED_CHAR : Types.CHAR;
    }
    if (words.contains("short")) {
      return unsigned ? Types.UNSIGNED_SHORT : Types.SHORT;
    }
    if (words.indexOf("long") != words.lastIndexOf("long")) {
      return unsigned ? Types.UNSIGNED_LONG_LONG : Types.LONG_LONG;
    }
    Type word = unsigned ? Types.UNSIGNED : Types.INT;
    return words.contains("long") ? parser.conversions.asLong(word) : word;
  }

  private Type floating(boolean single, boolean extended) {
    if (!parser.isCurrent()) {
      return new Type.Floating(single ? 4 : extended ? 12 : 8, false);
    }
    if (extended && !warnedOfLongDouble) {
      warnedOfLongDouble = !parser.inLibrary();
      parser.warnings.add(
          parser.tokens.peek(-1).place(),
          "a long double is a double in Weft: it has 8 bytes and about 16 digits, where Linux has 19",
          "");
    }
    return single ? Types.FLOAT : Types.DOUBLE;
  }

  // named-type = struct | enum | "_Atomic" "(" type ")" | "typeof" "(" ( type | expression ) ")"
  //            | "string" "[" length "]" | typedef-name
  private @Nullable Type namedType() {
    Tokens tokens = parser.tokens;
    if (tokens.sees("struct") || tokens.sees("union")) {
      return parser.structs.struct();
    }
    if (tokens.accept("enum")) {
      return parser.structs.enumeration();
    }
    if (tokens.accept("__auto_type")) {
      return ANY;
    }
    if (tokens.accept("__handle")) {
      return new Type.Handle(Sync.valueOf(syncKind()));
    }
    if (tokens.sees("_Atomic") || tokens.sees("__typeof__")) {
      int qualifiers = tokens.next().is("_Atomic") ? Type.Qualified.ATOMIC : 0;
      tokens.expect("(");
      Type type =
          startsWith(tokens.peek())
              ? parser.declarators.typeName()
              : parser.expressions.expression().type();
      tokens.expect(")");
      return type.with(qualifiers);
    }
    Type alias = tokens.peek().isName() ? alias(tokens.peek()) : null;
    if (alias != null
        && tokens.next().is("string")
        && alias instanceof Type.Array
        && tokens.accept("[")) {
      int length = parser.expressions.constant();
      Limit.OBJECT_BYTES.check(Integer.toUnsignedLong(length), tokens.place());
      tokens.expect("]");
      return new Type.Array(Types.CHAR, length + 1, null);
    }
    return alias;
  }

  private String syncKind() {
    if (!parser.tokens.place().library()) {
      throw parser.tokens.place().error("__handle is for Weft's own library");
    }
    return parser.tokens.name().text();
  }
}
