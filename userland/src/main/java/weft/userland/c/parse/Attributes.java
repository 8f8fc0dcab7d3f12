package weft.userland.c.parse;

import java.util.Set;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.preprocess.Packing;
import weft.userland.c.tree.Type;

/**
 * gcc's attributes and _Alignas. They may stand almost anywhere, so what they say is gathered until
 * the struct or the declarator that they belong to takes it.
 */
final class Attributes {
  /**
   * What they said about layout.
   *
   * @param alignment the least that was asked for, or 0
   * @param most the greatest alignment that {@code #pragma pack} allows a member, or 0
   */
  record Layout(boolean packed, int alignment, int most) {
    static final Layout NONE = new Layout(false, 0, 0);

    Layout and(Layout other) {
      return new Layout(
          packed || other.packed, Math.max(alignment, other.alignment), Math.max(most, other.most));
    }

    Type applyTo(Type type) {
      return type instanceof Type.Signature ? type : type.with(alignment * Type.Qualified.ALIGNED);
    }
  }

  private static final int DEFAULT_ALIGNMENT = 16;

  /**
   * Those that change what a program does. The others only advise an optimizer, or ask for
   * warnings.
   */
  private static final Set<String> REFUSED =
      Set.of(
          "cleanup",
          "destructor",
          "weakref",
          "ifunc",
          "mode",
          "transparent_union",
          "naked",
          "vector_size",
          "alias",
          "scalar_storage_order");

  private final Parser parser;
  private Layout gathered = Layout.NONE;

  Attributes(Parser parser) {
    this.parser = parser;
  }

  /** Returns what has been read since the last call. */
  Layout take() {
    Layout taken = gathered;
    gathered = Layout.NONE;
    return taken;
  }

  /** Gives back what was taken before something else was read. */
  void restore(Layout earlier) {
    gathered = earlier.and(gathered);
  }

  // attributes = { "_Alignas" "(" ( type | constant ) ")" | "__attribute__" "(" "(" { attribute }
  // ")" ")" }
  void read() {
    Tokens tokens = parser.tokens;
    while (Specifiers.isDecoration(tokens.peek())) {
      Token keyword = tokens.next();
      Layout layout = take();
      if (!parser.isCurrent()) {
        tokens.skipGroup();
      } else if (keyword.is("_Alignas")) {
        layout = layout.and(new Layout(false, alignment(), 0));
      } else {
        tokens.expect("(");
        tokens.expect("(");
        while (!tokens.accept(")")) {
          layout = tokens.accept(",") ? layout : layout.and(attribute());
        }
        tokens.expect(")");
      }
      gathered = layout;
    }
  }

  // attribute = name [ "(" arguments ")" ]
  private Layout attribute() {
    Tokens tokens = parser.tokens;
    Token word = tokens.name();
    String name = word.text().replace("__", "");
    if (REFUSED.contains(name)) {
      throw parser.refuse(word.place(), "the attribute " + name);
    }
    if (name.equals("aligned")) {
      return new Layout(false, tokens.sees("(") ? alignment() : DEFAULT_ALIGNMENT, 0);
    }
    if (name.equals(Packing.ATTRIBUTE)) {
      return new Layout(false, 0, alignment());
    }
    if (tokens.sees("(")) {
      tokens.skipGroup();
    }
    return new Layout(name.equals("packed"), 0, 0);
  }

  private int alignment() {
    Tokens tokens = parser.tokens;
    Place place = tokens.place();
    tokens.expect("(");
    int alignment =
        parser.specifiers.startsWith(tokens.peek())
            ? parser.declarators.typeName().alignment()
            : parser.expressions.constant();
    tokens.expect(")");
    if (alignment < 0 || Integer.bitCount(alignment) > 1) {
      throw place.error("an alignment must be a power of two, and " + alignment + " is not");
    }
    Limit.ALIGNMENT.check(alignment, place);
    return alignment;
  }
}
