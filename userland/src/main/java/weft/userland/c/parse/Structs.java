package weft.userland.c.parse;

import java.util.HashSet;
import java.util.Set;
import weft.userland.c.lex.Limit;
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
  private final Set<Type.Struct> withBitFields = new HashSet<>();

  Structs(Parser parser) {
    this.parser = parser;
  }

  // struct = ( "struct" | "union" ) [ tag ] [ "{" { members } "}" ]
  Type struct() {
    Tokens tokens = parser.tokens;
    boolean union = tokens.next().is("union");
    parser.specifiers.skipDecorations();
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
      while (!tokens.accept("}")) {
        members(struct);
      }
      if (struct.isComplete()) {
        throw opening.error(struct + " is defined twice");
      }
      struct.complete();
    }
    return struct;
  }

  // members = specifiers [ declarator [ ":" width ] { "," declarator [ ":" width ] } ] ";"
  private void members(Type.Struct struct) {
    Tokens tokens = parser.tokens;
    if (tokens.accept(";")) {
      return;
    }
    if (!parser.specifiers.startsWith(tokens.peek())) {
      Token name = tokens.name();
      throw parser.unknown(name, name.describe() + " is not the name of a type");
    }
    Type base = parser.specifiers.parse().type;
    do {
      Declarator member = parser.declarators.parse(base);
      if (tokens.accept(":")) {
        parser.expressions.constant();
        withBitFields.add(struct);
      }
      boolean flexible =
          member.type() instanceof Type.Array array && Types.isComplete(array.element());
      if (!flexible) {
        requireComplete(member.type(), member.name(), member.place());
      }
      if (Types.isVariableLength(member.type()) || member.type() instanceof Type.Signature) {
        throw member.place().error("a member cannot be a function or an array of variable length");
      }
      if (struct.byName().containsKey(member.name()) && !member.name().isEmpty()) {
        throw member.place().error(struct + " has two members called '" + member.name() + "'");
      }
      if (!member.name().isEmpty() || base.plain() instanceof Type.Struct) {
        struct.add(member.name(), member.type());
      }
      Limit.OBJECT_BYTES.check(struct.size(), member.place());
    } while (tokens.accept(","));
    if (!tokens.sees("}")) {
      tokens.expect(";");
    }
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
    if (withBitFields.contains(struct)) {
      throw parser.refuse(name.place(), "bit-fields (in " + struct + ")");
    }
    Type.Struct.Member member = struct.byName().get(name.text());
    if (member == null) {
      throw name.place()
          .error(
              struct + " has no member " + name.describe(),
              Spelling.hint(name.text(), struct.byName().keySet()));
    }
    return new Expr.Part(member.type().asVolatileAs(operand.type()), operand, member.offset());
  }

  // enum = "enum" [ tag ] [ "{" name [ "=" constant ] { "," name [ "=" constant ] } "}" ]
  Type enumeration() {
    Tokens tokens = parser.tokens;
    if (!tokens.sees("{")) {
      tokens.name();
    }
    if (tokens.accept("{")) {
      for (int next = 0; !tokens.accept("}"); next++) {
        Token name = tokens.name();
        next = tokens.accept("=") ? parser.expressions.constant() : next;
        parser.declarations.declareOnce(
            name.text(), new Meaning.Value(Expr.of(next)), name.place());
        if (!tokens.sees("}")) {
          tokens.expect(",");
        }
      }
    }
    return Types.INT;
  }
}
