package weft.userland.c.parse;

import java.util.ArrayList;
import java.util.List;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Place;
import weft.userland.c.lex.Token;
import weft.userland.c.lex.Tokens;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** The part of a declaration around the name, such as {@code *table[4]}. It reads inside out. */
final class Declarators {
  /** A declarator that is being read. */
  private static final class Reading {
    String name = "";
    boolean isReference;
    Place place;
    final List<Stmt> lengths = new ArrayList<>();

    Reading(Place place) {
      this.place = place;
    }
  }

  private final Parser parser;

  /** Whether the declarator that was read last had the attribute packed. */
  boolean wasPacked;

  Declarators(Parser parser) {
    this.parser = parser;
  }

  Declarator parse(Type base) {
    Reading reading = new Reading(parser.tokens.place());
    Attributes.Layout outer = parser.attributes.take();
    Type type = base;
    for (Type layer : layers(reading)) {
      type = wrap(type, layer, reading.place);
      Limit.TYPE_DEPTH.check(depthOf(type), reading.place);
    }
    parser.attributes.read();
    Attributes.Layout layout = parser.attributes.take();
    parser.attributes.restore(outer);
    wasPacked = layout.packed();
    // An alignment before the name is that of what is declared, even if that is a pointer.
    type = layout.and(new Attributes.Layout(false, base.askedAlignment(), 0)).applyTo(type);
    return new Declarator(reading.name, type, reading.place, reading.isReference, reading.lengths);
  }

  /** Reads a type with no name in it, as in a cast. */
  Declarator unnamed() {
    Declarator declarator = parse(parser.specifiers.parse().type);
    if (!declarator.name().isEmpty()) {
      throw declarator.place().error("expected ')' before '" + declarator.name() + "'");
    }
    return declarator;
  }

  Type typeName() {
    return unnamed().type();
  }

  // declarator = { "*" qualifiers } [ "&" ] [ name | "(" declarator ")" ] { array | parameters }
  /** Returns pointers, arrays and functions of void, in the order in which they wrap the base. */
  private List<Type> layers(Reading reading) {
    parser.descend();
    Tokens tokens = parser.tokens;
    List<Type> layers = new ArrayList<>();
    while (tokens.accept("*")) {
      layers.add(Types.VOID_POINTER.with(parser.specifiers.qualifiers()));
    }
    reading.isReference |= tokens.accept("&");
    List<Type> inner = List.of();
    if (opensInnerDeclarator()) {
      tokens.next();
      parser.attributes.read();
      inner = layers(reading);
      tokens.expect(")");
    } else if (tokens.peek().isName() && !Expressions.isReserved(tokens.peek())) {
      reading.place = tokens.place();
      reading.name = tokens.next().text();
    }
    int pointers = layers.size();
    while (tokens.sees("[") || tokens.sees("(")) {
      layers.add(pointers, tokens.next().is("[") ? array(reading) : parameters(reading));
      Limit.NESTING.check(layers.size(), reading.place);
    }
    layers.addAll(inner);
    Limit.NESTING.check(layers.size(), reading.place);
    parser.depth--;
    return layers;
  }

  /** Tells the bracket in {@code (*f)} from one that opens a list of parameters. */
  private boolean opensInnerDeclarator() {
    Tokens tokens = parser.tokens;
    int start = tokens.position();
    boolean opens = tokens.accept("(");
    while (opens && tokens.accept("__attribute__")) {
      tokens.skipGroup();
    }
    opens = opens && !tokens.sees(")") && !parser.specifiers.startsWith(tokens.peek());
    tokens.rewind(start);
    return opens;
  }

  private static int depthOf(Type type) {
    if (type instanceof Type.Array array) {
      return 1 + depthOf(array.element());
    }
    if (type instanceof Type.Signature function) {
      return 1 + depthOf(function.result());
    }
    return type.isPointer() ? 1 + depthOf(type.target()) : 0;
  }

  private Type wrap(Type inner, Type layer, Place place) {
    if (layer instanceof Type.Array array) {
      parser.structs.requireComplete(inner, "", place);
      if (inner instanceof Type.Signature) {
        throw place.error("an array cannot hold functions, only pointers to them");
      }
      Limit.OBJECT_BYTES.check((long) array.length() * inner.size(), place);
      return new Type.Array(inner, array.length(), array.computedLength());
    }
    if (layer instanceof Type.Signature function) {
      if (inner instanceof Type.Signature || inner instanceof Type.Array) {
        throw place.error("a function cannot return an array or a function, only a pointer to one");
      }
      return new Type.Signature(
          inner.plain(), function.parameters(), function.prototyped(), function.variadic());
    }
    return new Type.Pointer(inner).with(layer instanceof Type.Qualified own ? own.qualifiers() : 0);
  }

  // array = "[" [ assignment ] "]"
  private Type array(Reading reading) {
    Tokens tokens = parser.tokens;
    tokens.accept("static");
    parser.specifiers.qualifiers();
    tokens.accept("static");
    if (tokens.peek(1).is("]")) {
      tokens.accept("*");
    }
    if (tokens.accept("]")) {
      return new Type.Array(Types.VOID, Type.Array.UNKNOWN, null);
    }
    Place place = tokens.place();
    Expr length = parser.conversions.whole(parser.expressions.assignment(), place);
    tokens.expect("]");
    if (length instanceof Expr.Constant constant) {
      if (constant.value() < 0) {
        throw place.error("an array cannot have the length " + constant.value());
      }
      Limit.OBJECT_BYTES.check(constant.value(), place);
      return new Type.Array(Types.VOID, (int) constant.value(), null);
    }
    Steps steps = new Steps(parser, place);
    Expr.Name computed = steps.copy(Conversions.convert(length, Types.INT));
    reading.lengths.addAll(steps.statements());
    return new Type.Array(Types.VOID, Type.Array.UNKNOWN, computed.variable());
  }

  // parameters = "(" [ "void" | parameter { "," parameter } [ "," "..." ] ] ")"
  private Type parameters(Reading reading) {
    Tokens tokens = parser.tokens;
    List<Var> parameters = new ArrayList<>();
    boolean prototyped = tokens.peek(1).is(")") && tokens.accept("void");
    boolean variadic = false;
    Scope outer = parser.openScope();
    while (!tokens.sees(")") && !variadic) {
      if (!parameters.isEmpty() && !tokens.accept(",")) {
        throw tokens.expected("',' or ')'");
      }
      variadic = tokens.accept("...");
      if (!variadic) {
        prototyped |= parser.specifiers.startsWith(tokens.peek());
        parameters.add(parameter(reading.lengths));
      }
    }
    tokens.expect(")");
    parser.scope = outer;
    return new Type.Signature(Types.VOID, parameters, prototyped, variadic);
  }

  // parameter = specifiers declarator | name
  private Var parameter(List<Stmt> lengths) {
    Tokens tokens = parser.tokens;
    if (!parser.specifiers.startsWith(tokens.peek())
        && !tokens.peek(1).is(",")
        && !tokens.peek(1).is(")")) {
      Token name = tokens.name();
      throw parser.unknown(name, name.describe() + " is not the name of a type");
    }
    Declarator declarator = parse(parser.specifiers.parse().type);
    Var parameter = new Var(declarator.name(), passedAs(declarator), declarator.place());
    if (!declarator.isReference()) {
      parser.baci.notePassedByValue(parameter, declarator.type());
    } else if (!(declarator.type() instanceof Type.Array)) {
      // A reference to an array is just the pointer that C passes for one.
      parameter.makeReference();
    }
    parser.scope.declare(declarator.name(), new Meaning.Value(new Expr.Name(parameter)));
    if (parameter.type().isPointer() && Types.isVariableLength(parameter.type().target())) {
      lengths.addAll(declarator.lengths());
    }
    return parameter;
  }

  /** Returns a parameter's real type: arrays, functions and references are passed by address. */
  static Type passedAs(Declarator declarator) {
    Type type = declarator.type();
    if (type instanceof Type.Array array) {
      return new Type.Pointer(array.element());
    }
    return declarator.isReference() || type instanceof Type.Signature
        ? new Type.Pointer(type)
        : type;
  }
}
