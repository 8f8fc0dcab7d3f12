package weft.shell.debug.value;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import weft.kernel.exe.Shape;
import weft.shell.host.UserError;
import weft.shell.text.Text;

/**
 * Evaluates an expression in C's notation as it reads it. Nothing in one can change the machine.
 */
public final class Expression {
  private static final int MOST_TOKENS = 200;
  private static final Pattern TOKEN =
      Pattern.compile("[$\\p{L}\\p{N}_]+|->|[=!<>]=|&&|\\|\\||\\S");

  /** The binary operators, from the loosest to the tightest. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private final Scope scope;
  private final Memory memory;
  private final Deque<String> tokens = new ArrayDeque<>();

  private Expression(Scope scope, String text) {
    this.scope = scope;
    this.memory = scope.memory();
    TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
  }

  /**
   * Returns the value of an expression.
   *
   * @throws UserError if it makes no sense, or none at this moment
   */
  public static Value evaluate(Scope scope, String text) {
    Expression expression = new Expression(scope, text);
    if (expression.tokens.size() > MOST_TOKENS) {
      throw new UserError("this expression is too long");
    }
    Value value = expression.binary(0);
    if (expression.accept("=")) {
      throw new UserError("the debugger cannot change a variable; to compare, write ==");
    }
    if (!expression.tokens.isEmpty()) {
      throw expression.expected("an operator");
    }
    return value;
  }

  // binary = unary { operator unary }
  private Value binary(int level) {
    if (level == LEVELS.size()) {
      return unary();
    }
    Value left = binary(level + 1);
    while (!tokens.isEmpty() && LEVELS.get(level).contains(tokens.peek())) {
      String operator = tokens.remove();
      left =
          new Value.Plain(apply(operator, memory.number(left), memory.number(binary(level + 1))));
    }
    return left;
  }

  private static long apply(String operator, long left, long right) {
    if (right == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw new UserError("this divides by zero");
    }
    return switch (operator) {
      case "+" -> left + right;
      case "-" -> left - right;
      case "*" -> left * right;
      case "/" -> left / right;
      case "%" -> left % right;
      default -> holds(operator, left, right) ? 1 : 0;
    };
  }

  private static boolean holds(String operator, long left, long right) {
    return switch (operator) {
      case "||" -> left != 0 || right != 0;
      case "&&" -> left != 0 && right != 0;
      case "==" -> left == right;
      case "!=" -> left != right;
      case "<" -> left < right;
      case "<=" -> left <= right;
      case ">" -> left > right;
      default -> left >= right;
    };
  }

  // unary = ("-" | "!" | "*" | "&") unary | postfix
  private Value unary() {
    if (accept("-")) {
      return new Value.Plain(-memory.number(unary()));
    }
    if (accept("!")) {
      return new Value.Plain(memory.number(unary()) == 0 ? 1 : 0);
    }
    if (accept("*")) {
      return target(unary());
    }
    if (accept("&")) {
      if (unary() instanceof Value.Place place) {
        return new Value.Address(place.address());
      }
      throw new UserError("only a variable has an address");
    }
    return postfix();
  }

  // postfix = primary { "[" binary "]" | "." name | "->" name }
  private Value postfix() {
    Value value = primary();
    while (true) {
      if (accept("[")) {
        value = element(value, memory.number(closedBy("]")));
      } else if (accept(".")) {
        value = member(value);
      } else if (accept("->")) {
        value = member(target(value));
      } else {
        return value;
      }
    }
  }

  // primary = number | name | "(" binary ")"
  private Value primary() {
    if (accept("(")) {
      return closedBy(")");
    }
    String token = tokens.isEmpty() ? " " : tokens.element();
    int first = token.codePointAt(0);
    if (Character.isLetter(first) || first == '_' || first == '$') {
      return scope.find(tokens.remove());
    }
    try {
      long number = token.startsWith("0x") ? Long.decode(token) : Long.parseLong(token);
      tokens.remove();
      return new Value.Plain(number);
    } catch (NumberFormatException notANumber) {
      throw expected("a name or a number");
    }
  }

  private Value closedBy(String bracket) {
    Value value = binary(0);
    if (!accept(bracket)) {
      throw expected(bracket);
    }
    return value;
  }

  private Value.Place target(Value pointer) {
    return memory.target((int) memory.number(pointer));
  }

  private Value element(Value whole, long index) {
    if (whole instanceof Value.Objects objects) {
      String name = objects.name() + "[" + index + "]";
      if (memory.objectsNamed(name).isEmpty()) {
        throw new UserError("there is no " + name);
      }
      return new Value.Objects(name);
    }
    if (whole instanceof Value.Place place && place.shape() instanceof Shape.Array array) {
      if (index < 0 || index >= array.length()) {
        throw new UserError("the index " + index + " is not from 0 to " + (array.length() - 1));
      }
      return new Value.Place(
          place.address() + (int) index * array.element().size(), array.element());
    }
    Value.Place first = target(whole);
    if (memory.process().space().find(first.address()) == null) {
      throw new UserError("what stands before [ is no array, and does not point to memory");
    }
    return new Value.Place(first.address() + (int) index * first.shape().size(), first.shape());
  }

  private Value member(Value whole) {
    if (!(whole instanceof Value.Place place && place.shape() instanceof Shape.Struct struct)) {
      throw new UserError("only a struct has members, and this is not known to be one");
    }
    for (Shape.Member member : struct.members()) {
      if (accept(member.name())) {
        return new Value.Place(place.address() + member.offset(), member.shape());
      }
    }
    throw expected(
        "one of " + Text.list(struct.members().stream().map(Shape.Member::name).toList()));
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private UserError expected(String what) {
    String found = tokens.isEmpty() ? "at the end" : "at '" + Text.clip(tokens.element(), 40) + "'";
    return new UserError("expected " + what + " " + found);
  }
}
