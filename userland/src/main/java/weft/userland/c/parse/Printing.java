package weft.userland.c.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.source.Edition;

/**
 * One use of printf, one of its kin, or cout. Literal strings are folded into the format, which
 * most often leaves only numbers, and the checker need not remember those. The program loads and
 * stores the bytes of other strings itself as well, so that races on them show.
 */
final class Printing {
  private static final String REAL_LETTERS = "fFeEgGaA";
  private static final Expr NO_LIMIT = Expr.of(-1);

  private final Parser parser;
  private final Place place;
  private final Steps steps;
  private final StringBuilder format = new StringBuilder();
  private final List<Expr> values = new ArrayList<>();
  private boolean numbersOnly = true;

  /** Where the text goes, as the calls in OutputCalls take it; null for the bare console. */
  private @Nullable Expr target;

  Printing(Parser parser, Place place) {
    this.parser = parser;
    this.place = place;
    this.steps = new Steps(parser, place);
  }

  Expr call(String name) {
    Deque<Expr> arguments = new ArrayDeque<>(parser.calls.arguments());
    Calls.requireCount(
        name,
        name.equals("printf") ? 1 : name.equals("snprintf") ? 3 : 2,
        true,
        arguments.size(),
        place);
    List<Expr> buffer = new ArrayList<>();
    if (name.equals("fprintf")) {
      aimAt(arguments.pop());
    } else if (name.equals("dprintf")) {
      target = steps.keep(parser.library.call("__unbuffered", place, arguments.pop()));
    } else if (name.equals("printf")) {
      aimAt(null);
    } else {
      buffer.add(parser.conversions.assigned(arguments.pop(), Types.STRING, place));
      buffer.add(
          name.equals("sprintf")
              ? Expr.of(Integer.MAX_VALUE)
              : parser.conversions.assigned(arguments.pop(), Types.INT, place));
    }
    Expr given = parser.conversions.assigned(arguments.pop(), Types.STRING, place);
    String literal = Trees.literal(given);
    if (literal == null) {
      return withUnknownFormat(buffer, given, arguments);
    }
    for (Format rest = new Format(parser.baci.format(literal, false)); !rest.atEnd(); ) {
      char next = rest.next();
      if (next == '%') {
        conversion(rest, arguments);
      } else {
        format.append(next);
      }
    }
    for (Expr unused : arguments) {
      drop(unused);
    }
    return finish(buffer);
  }

  /** Chooses the target for a stream, or with null for standard output. */
  private void aimAt(@Nullable Expr stream) {
    if (!parser.streams.isConsole(stream)) {
      target =
          stream == null
              ? parser.library.call("__standard_output", place)
              : steps.keep(parser.library.call("__buffered", place, stream));
    } else if (stream != null) {
      drop(stream);
    }
  }

  // words = "__write" "(" target "," address "," count ")"
  Expr words() {
    List<Expr> given = parser.calls.arguments().stream().map(parser.conversions::value).toList();
    Expr text = parser.conversions.value(new Expr.Text(Expr.Print.WHOLE_WORDS));
    return new Expr.Print(List.of(given.get(0)), text, List.of(given.get(2), given.get(1)), false);
  }

  private Expr withUnknownFormat(List<Expr> buffer, Expr given, Deque<Expr> arguments) {
    boolean pointers = false;
    for (Expr argument : arguments) {
      Expr value = printable(argument);
      values.add(value);
      pointers |= value.type().isPointer();
    }
    if (!pointers) {
      return print(buffer, read(given, NO_LIMIT), false);
    }
    for (int index = values.size() - 1; index >= 0; index--) {
      values.set(index, steps.copy(values.get(index)));
    }
    List<Expr> all = new ArrayList<>(List.of(steps.copy(given)));
    all.addAll(values);
    steps.evaluate(parser.library.call("__read_arguments", place, all.toArray(new Expr[0])));
    return print(buffer, all.get(0), false);
  }

  /** Returns the same pointer, once the program itself has loaded the string's bytes. */
  private Expr read(Expr pointer, Expr most) {
    Expr text = Conversions.convert(pointer, Types.STRING);
    return Trees.literal(text) != null
        ? text
        : parser.library.call("__read_string", place, text, most);
  }

  private Expr print(List<Expr> buffer, Expr text, boolean onlyNumbers) {
    if (target != null) {
      Expr length = new Expr.Print(List.of(target), text, values, onlyNumbers);
      return steps.giving(
          parser.streams.hasPipes() ? parser.library.call("__written", place, length) : length);
    }
    if (buffer.isEmpty()) {
      return steps.giving(new Expr.Print(buffer, text, values, onlyNumbers));
    }
    Expr to = steps.keep(buffer.get(0));
    Expr size = steps.keep(buffer.get(1));
    Expr length = new Expr.Print(List.of(to, size), text, values, onlyNumbers);
    return steps.giving(parser.library.call("__rewrite", place, to, size, length));
  }

  /** Returns the most bytes that a %s with this layout reads. Its stars are in the values. */
  private Expr precision(String layout) {
    if (layout.endsWith(".*")) {
      int last = values.size() - 1;
      values.set(last, steps.keep(values.get(last)));
      return values.get(last);
    }
    int dot = layout.indexOf('.');
    long most = 0;
    for (char digit : new Format(layout.substring(dot + 1)).span("0123456789").toCharArray()) {
      most = Math.min(Integer.MAX_VALUE, most * 10 + digit - '0');
    }
    return dot < 0 ? NO_LIMIT : Expr.of((int) most);
  }

  private void drop(Expr argument) {
    if (Trees.hasEffects(argument)) {
      steps.evaluate(parser.conversions.value(argument));
    }
  }

  private Expr finish(List<Expr> buffer) {
    Expr text = parser.conversions.value(new Expr.Text(format.toString()));
    return print(buffer, text, numbersOnly);
  }

  private Expr printable(Expr argument) {
    Expr value = parser.calls.promoted(parser.conversions.scalar(argument), place);
    if (value.type().isAggregate()) {
      throw place.error(value.type() + " cannot be printed as a whole", "print its members");
    }
    return value;
  }

  private Expr take(Deque<Expr> arguments) {
    if (arguments.isEmpty()) {
      parser.warnings.add(place, "the format asks for more values than are given", "");
      return Expr.ZERO;
    }
    return printable(arguments.pop());
  }

  // conversion = "%" { flag | digit | "." | "*" } length letter
  private void conversion(Format rest, Deque<Expr> arguments) {
    String layout = rest.span("-+ #'0123456789.*").replace("'", "");
    String length = rest.length();
    char letter = rest.next();
    boolean real = REAL_LETTERS.indexOf(letter) >= 0;
    if (letter == 'n') {
      throw parser.refuse(place, "%n in printf");
    }
    if (letter == 'm' && parser.input.edition() == Edition.CURRENT) {
      string(parser.library.call("strerror", place, parser.builtins.errno()));
      return;
    }
    if (letter == 'q') {
      throw parser.refuse(place, "%q in a format");
    }
    if (!real && "diuxXocsp".indexOf(letter) < 0) {
      format.append(letter == '%' ? "%%" : "%%" + layout + length + (letter == 0 ? "" : letter));
      return;
    }
    for (int star = layout.indexOf('*'); star >= 0; star = layout.indexOf('*', star + 1)) {
      values.add(Conversions.convert(take(arguments), Types.INT));
      numbersOnly = false;
    }
    Expr value = take(arguments);
    if (real != value.type().isFloating()) {
      value = mismatched(letter, value);
    }
    if (real) {
      format.append('%').append(layout).append(letter);
      values.add(value);
      return;
    }
    if (letter == 's' && layout.isEmpty()) {
      string(value);
      return;
    }
    // Programs from 64-bit machines print an int64_t with %ld, so the value has the last word.
    boolean wide =
        "diuxXo".indexOf(letter) >= 0
            && value.type().isWide()
            && !length.isEmpty()
            && !length.startsWith("h");
    format
        .append('%')
        .append(layout)
        .append(wide ? "ll" : length.startsWith("h") ? length : "")
        .append(letter);
    if (letter == 's') {
      value = read(value, precision(layout));
    }
    values.add(wide ? value : Conversions.convert(value, Types.INT));
    numbersOnly &= letter != 's';
  }

  /** Linux would print whatever some register holds. Here the value is converted. */
  private Expr mismatched(char letter, Expr value) {
    boolean real = value.type().isFloating();
    parser.warnings.add(
        place,
        "%" + letter + " is given " + value.type() + ", so on Linux it prints nonsense",
        real ? "write %f" : "write %d, or cast the value to double");
    return Conversions.convert(value, real ? Types.INT : Types.DOUBLE);
  }

  private void string(Expr pointer) {
    String literal = Trees.literal(pointer);
    if (literal != null
        && literal.indexOf('\0') < 0
        && format.length() + literal.length() < Limit.TOKEN_LENGTH.most()) {
      format.append(literal.replace("%", "%%"));
    } else {
      format.append("%s");
      values.add(read(pointer, NO_LIMIT));
      numbersOnly = false;
    }
  }

  // cout = "cout" { "<<" sum }
  Expr cout() {
    List<Expr> items = new ArrayList<>();
    do {
      parser.tokens.expect("<<");
      Expr item = parser.conversions.scalar(parser.expressions.streamItem());
      // A function may print or wait, so what stands before its call is written first.
      if (!items.isEmpty() && callsOwnFunction(item) && parser.isCurrent()) {
        steps.evaluate(new Printing(parser, place).write(items));
        items.clear();
      }
      items.add(item);
    } while (parser.tokens.sees("<<"));
    return write(items);
  }

  private static boolean callsOwnFunction(Node node) {
    for (Node child : node.children()) {
      if (callsOwnFunction(child)) {
        return true;
      }
    }
    Func callee = node instanceof Expr.Call call ? Trees.function(call.callee()) : null;
    return node instanceof Expr.Call && (callee == null || !callee.place().library());
  }

  private Expr write(List<Expr> items) {
    boolean ordered = parser.baci.applies() && items.size() > 1;
    for (Expr item : items) {
      ordered |= Trees.hasEffects(item);
    }
    for (Expr item : items) {
      Type type = item.type();
      boolean character = type.isWhole() && type.size() == 1 && !type.isBool();
      Expr value = printable(item);
      if (ordered && !(value instanceof Expr.Constant) && Trees.literal(value) == null) {
        value = steps.copy(value);
      }
      if (type.isPointer() && Types.same(type.target(), Types.CHAR)) {
        string(value);
      } else if (character && value instanceof Expr.Constant constant && constant.value() > 0) {
        format.append(constant.value() == '%' ? "%%" : String.valueOf((char) constant.value()));
      } else {
        format.append(
            character
                ? "%c"
                : type.isFloating()
                    ? "%g"
                    : type.isPointer()
                        ? "%p"
                        : (type.isWide() ? "%ll" : "%") + (type.isUnsigned() ? "u" : "d"));
        values.add(value);
      }
    }
    aimAt(null);
    return finish(List.of());
  }
}
