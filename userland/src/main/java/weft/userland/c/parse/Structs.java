package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.source.Spelling;

/** Structs, unions and enums. */
final class Structs {
  private final Parser parser;

  Structs(Parser parser) {
    this.parser = parser;
  }

  // struct = ( "struct" | "union" ) [ tag ] [ "{" { members } "}" ]
  Type struct() {
    Tokens tokens = parser.tokens;
    boolean union = tokens.next().is("union");
    Attributes.Layout outer = parser.attributes.take();
    parser.attributes.read();
    Attributes.Layout layout = parser.attributes.take();
    String tag = tokens.sees("{") ? "" : tokens.name().text();
    String key = "struct " + tag;
    boolean declares = tokens.sees("{") || tokens.sees(";");
    Meaning known = tag.isEmpty() ? null : declares ? parser.scope.own(key) : parser.lookUp(key);
    Type.Struct struct =
        known instanceof Meaning.Alias alias
            ? (Type.Struct) alias.type()
            : new Type.Struct(tag, union);
    if (known == null) {
      parser.scope.declare(key, new Meaning.Alias(struct));
    }
    Place opening = tokens.place();
    if (tokens.accept("{")) {
      List<Members.Written> members = new ArrayList<>();
      Set<String> names = new HashSet<>();
      while (!tokens.accept("}")) {
        members(struct, members, names);
      }
      parser.attributes.read();
      if (struct.isComplete()) {
        throw opening.error(struct + " is defined twice");
      }
      Members.complete(struct, members, layout.and(parser.attributes.take()));
    }
    parser.attributes.restore(outer);
    return struct;
  }

  // members = specifiers [ declarator [ ":" width ] { "," declarator [ ":" width ] } ] ";"
  private void members(Type.Struct struct, List<Members.Written> members, Set<String> names) {
    Tokens tokens = parser.tokens;
    if (tokens.accept(";")) {
      return;
    }
    if (!parser.specifiers.startsWith(tokens.peek())) {
      Token name = tokens.name();
      throw parser.unknown(name, name.describe() + " is not the name of a type");
    }
    Specifiers.Result specifiers = parser.specifiers.parse();
    Type base = specifiers.type;
    do {
      Declarator member = parser.declarators.parse(base);
      boolean packed = specifiers.isPacked || parser.declarators.wasPacked;
      int width = tokens.accept(":") ? width(member) : Members.WHOLE;
      parser.attributes.read();
      packed |= parser.attributes.take().packed();
      boolean flexible =
          member.type() instanceof Type.Array array && Types.isComplete(array.element());
      if (!flexible) {
        requireComplete(member.type(), member.name(), member.place());
      }
      if (Types.isVariableLength(member.type()) || member.type() instanceof Type.Signature) {
        throw member.place().error("a member cannot be a function or an array of variable length");
      }
      if (!names.add(member.name()) && !member.name().isEmpty()) {
        throw member.place().error(struct + " has two members called '" + member.name() + "'");
      }
      if (!member.name().isEmpty()
          || width != Members.WHOLE
          || base.plain() instanceof Type.Struct) {
        members.add(
            new Members.Written(member.name(), member.type(), width, packed, member.place()));
      }
    } while (tokens.accept(","));
    if (!tokens.sees("}")) {
      tokens.expect(";");
    }
  }

  private int width(Declarator member) {
    int width = parser.expressions.constant();
    Type type = member.type();
    if (!type.isWhole() || type.has(Type.Qualified.ATOMIC)) {
      throw member.place().error("a bit-field must have a plain integer type");
    }
    int most = type.isBool() ? 1 : Byte.SIZE * type.size();
    if (width < (member.name().isEmpty() ? 0 : 1) || width > most) {
      throw member
          .place()
          .error(
              "a bit-field of the type "
                  + type
                  + " can have 1 to "
                  + most
                  + " bits, and not "
                  + width,
              type.isLong() ? "a long has 32 bits in Weft; use long long" : "");
    }
    // The released edition could not use such a struct's members, and gave each its whole type.
    return parser.isCurrent() ? width : Members.WHOLE;
  }

  void requireComplete(Type type, String name, Place place) {
    if (Types.isComplete(type)) {
      return;
    }
    String what = name.isEmpty() ? "this" : "'" + name + "'";
    if (type.innermost().plain() instanceof Type.Struct struct && !struct.isComplete()) {
      String tag = struct.toString().substring(struct.toString().indexOf(' ') + 1);
      throw parser.unknown(
          new Token(Token.Kind.NAME, tag, place, false, false),
          what + " needs the members of " + struct + ", which has not been defined");
    }
    throw place.error(what + (type.innermost().isVoid() ? " cannot be void" : " needs a length"));
  }

  /** Returns {@code operand.name}. */
  Expr member(Expr operand, Token name) {
    if (!(operand.type().plain() instanceof Type.Struct struct)) {
      String hint = operand.type().isPointer() ? "for a pointer, write ->" + name.text() : "";
      throw name.place().error(operand.type() + " has no members, so no " + name.describe(), hint);
    }
    requireComplete(struct, name.text(), name.place());

    Type.Struct.Member member = struct.byName().get(name.text());
    if (member == null) {
      // POSIX's members have a prefix, as in si_pid. Without one it is a word of C++, say.
      String feature =
          name.text().contains("_") ? parser.library.missingFeature(name.text()) : null;
      if (feature != null) {
        throw parser.refuse(name.place(), feature + " (" + name.text() + ")");
      }
      throw name.place()
          .error(
              struct + " has no member " + name.describe(),
              Spelling.hint(name.text(), struct.byName().keySet()));
    }
    Expr.Part part =
        new Expr.Part(member.type().asVolatileAs(operand.type()), operand, member.offset());
    return member.bits() == null ? part : new Expr.Bits(member.bits(), part);
  }

  // enum = "enum" [ tag ] [ "{" name [ "=" constant ] { "," name [ "=" constant ] } "}" ]
  Type enumeration() {
    Tokens tokens = parser.tokens;
    Attributes.Layout outer = parser.attributes.take();
    parser.attributes.read();
    String key = "enum " + (tokens.sees("{") ? "" : tokens.name().text());
    Type type = parser.scope.find(key) instanceof Meaning.Alias known ? known.type() : Types.INT;
    if (tokens.accept("{")) {
      int least = 0;
      int most = 0;
      for (int next = 0; !tokens.accept("}"); next++) {
        Token name = tokens.name();
        parser.attributes.read();
        next = tokens.accept("=") ? parser.expressions.constant() : next;
        parser.declarations.declareOnce(
            name.text(), new Meaning.Value(Expr.of(next)), name.place());
        if (!tokens.sees("}")) {
          tokens.expect(",");
        }
        least = Math.min(least, next);
        most = Math.max(most, next);
      }
      parser.attributes.read();
      type =
          !parser.isCurrent()
              ? Types.INT
              : parser.attributes.take().packed()
                  ? smallest(least, most)
                  : least < 0 ? Types.INT : Types.ENUM;
      if (!key.equals("enum ")) {
        parser.scope.declare(key, new Meaning.Alias(type));
      }
    }
    parser.attributes.restore(outer);
    return type;
  }

  private static Type smallest(int least, int most) {
    for (Type type : List.of(Types.UNSIGNED_CHAR, Types.CHAR, Types.UNSIGNED_SHORT, Types.SHORT)) {
      if (Conversions.constant(type, least).value() == least
          && Conversions.constant(type, most).value() == most) {
        return type;
      }
    }
    return Types.INT;
  }
}
