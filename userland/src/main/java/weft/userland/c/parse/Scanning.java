package weft.userland.c.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Operator;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/**
 * One use of scanf, one of its kin, or cin. The format is taken apart here, into calls of the
 * library's helpers and plain assignments.
 */
final class Scanning {
  private final Parser parser;
  private final Place place;
  private final Steps steps;

  Scanning(Parser parser, Place place) {
    this.parser = parser;
    this.place = place;
    this.steps = new Steps(parser, place);
  }

  Expr call(String name) {
    Deque<Expr> arguments = new ArrayDeque<>(parser.calls.arguments());
    Calls.requireCount(name, name.equals("scanf") ? 1 : 2, true, arguments.size(), place);
    Expr first = name.equals("scanf") ? Expr.ZERO : arguments.pop();
    Expr source =
        steps.keep(
            parser.conversions.assigned(
                name.equals("sscanf") ? first : Expr.ZERO, Types.STRING, place));
    String literal = Trees.literal(parser.conversions.value(arguments.pop()));
    if (literal == null) {
      throw parser.refuse(place, "a format for " + name + " that is not a string in quotes");
    }
    Deque<Expr> pointers = new ArrayDeque<>();
    for (Expr argument : arguments) {
      // BACI's sscanf takes its variables by reference.
      boolean byReference = argument.type().isWhole() && Startup.isBaci(parser.input.source());
      Expr pointer =
          byReference ? Pointers.address(argument, place) : parser.conversions.value(argument);
      if (!pointer.type().isPointer()) {
        throw place.error(
            name + " needs an address, but is given " + pointer.type(), "put & before it");
      }
      pointers.add(steps.keep(pointer));
    }
    boolean fromStream = parser.streams.opens() && !name.equals("sscanf");
    return scan(
        fromStream ? begin(name.equals("scanf") ? null : first) : helper("__scan_begin", source),
        new Format(parser.baci.format(literal, true)),
        pointers);
  }

  /** Begins reading a stream, or with null standard input, in a program that opens files. */
  private Expr begin(@Nullable Expr stream) {
    return stream == null ? helper("__scan_standard_input") : helper("__scan_stream", stream);
  }

  // cin = "cin" { ">>" sum }
  Expr cin() {
    StringBuilder format = new StringBuilder();
    Deque<Expr> pointers = new ArrayDeque<>();
    do {
      parser.tokens.expect(">>");
      Expr target = parser.expressions.streamItem();
      boolean string = target.type().isPointer() || target.type() instanceof Type.Array;
      format.append(
          string
              ? "%s"
              : target.type().isFloating()
                  ? (target.type().isWide() ? "%lf" : "%f")
                  : Types.same(target.type(), Types.CHAR) ? " %c" : "%d");
      pointers.add(
          steps.keep(string ? parser.conversions.value(target) : Pointers.address(target, place)));
    } while (parser.tokens.sees(">>"));
    Expr wanted = Expr.of(pointers.size());
    Expr count =
        scan(
            parser.streams.opens() ? begin(null) : helper("__scan_begin", Expr.ZERO),
            new Format(format.toString()),
            pointers);
    return parser.operators.binary(Operator.EQUAL, count, wanted, place);
  }

  private Expr scan(Expr begin, Format format, Deque<Expr> pointers) {
    steps.evaluate(begin);
    while (!format.atEnd()) {
      Limit.INITIALIZERS.check(++parser.initializers, place);
      char next = format.next();
      if (next == '%' && format.span("%").isEmpty()) {
        conversion(format, pointers);
      } else {
        steps.evaluate(helper("__scan_match", Expr.of(next)));
      }
    }
    return steps.giving(helper("__scan_end"));
  }

  // conversion = "%" [ "*" ] [ width ] length ( letter | "[" set "]" )
  private void conversion(Format format, Deque<Expr> pointers) {
    boolean stores = format.span("*").isEmpty();
    String digits = format.span("0123456789");
    String length = format.length();
    char letter = format.next();
    boolean real = "fFeEgGaA".indexOf(letter) >= 0;
    if (!real && "diuxXocs[".indexOf(letter) < 0) {
      throw parser.refuse(place, "this conversion in scanf (%" + letter + ")");
    }
    if (stores && pointers.isEmpty()) {
      throw place.error("the format asks for more values than there are addresses");
    }
    Expr pointer = stores ? pointers.pop() : Expr.ZERO;
    Expr width =
        Expr.of(
            digits.isEmpty() || digits.length() > 9
                ? (letter == 'c' ? 1 : Integer.MAX_VALUE)
                : Integer.parseInt(digits));
    if (letter == 's' || letter == '[' || (letter == 'c' && !digits.isEmpty())) {
      Expr set = parser.conversions.value(new Expr.Text(letter == '[' ? set(format) : ""));
      steps.evaluate(
          helper(
              "__scan_text",
              Conversions.convert(pointer, Types.STRING),
              Expr.of(letter),
              set,
              width));
      return;
    }
    int base =
        switch (letter) {
          case 'i' -> 0;
          case 'o' -> 8;
          case 'x', 'X' -> 16;
          default -> 10;
        };
    Expr counts = stores ? Expr.ONE : Expr.ZERO;
    Expr found =
        letter == 'c'
            ? helper("__scan_character", counts)
            : real
                ? helper("__scan_real", width, counts)
                : helper("__scan_number", Expr.of(base), width, counts);
    Stmt store = Stmt.EMPTY;
    if (stores) {
      Type wanted = !real ? Types.INT : length.isEmpty() ? Types.FLOAT : Types.DOUBLE;
      Type given = pointer.type().target();
      if (given.isArithmetic() && (real || given.isFloating()) && !Types.same(wanted, given)) {
        parser.warnings.add(
            place,
            "%"
                + length
                + letter
                + " reads "
                + wanted
                + ", but is given the address of "
                + given
                + ", so on Linux it stores nonsense",
            "%d reads an int, %f a float and %lf a double");
      }
      Expr typed =
          given.isArithmetic() ? pointer : Conversions.convert(pointer, new Type.Pointer(wanted));
      store =
          new Stmt.Evaluate(
              parser.assignments.assign(
                  Pointers.deref(typed, place),
                  helper(real ? "__scanned_real" : "__scanned_value"),
                  place),
              place);
    }
    Stmt miss =
        parser.isCurrent()
                && Trees.uncast(pointer) instanceof Expr.Address address
                && address.operand() instanceof Expr.Name name
            ? new Stmt.Evaluate(new Expr.Unread(name.variable()), place)
            : Stmt.EMPTY;
    steps.add(new Stmt.If(found, store, miss, place));
  }

  /** Returns what is between the brackets of %[...], where a ] may come first. */
  private static String set(Format format) {
    StringBuilder set = new StringBuilder(format.span("^"));
    char next = format.next();
    do {
      set.append(next);
      next = format.next();
    } while (next != ']' && next != 0);
    return set.toString();
  }

  private Expr helper(String name, Expr... arguments) {
    return parser.library.call(name, place, arguments);
  }
}
