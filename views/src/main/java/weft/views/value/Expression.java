package weft.views.value;

import java.util.Map;
import weft.kernel.exe.Shape;
import weft.userland.rules.Refusal;
import weft.userland.rules.Syntax;
import weft.userland.rules.SyntaxReader;
import weft.views.BadRequest;
import weft.views.text.Text;

/** Evaluates an expression in C's notation. Nothing in one can change the machine. */
public final class Expression {
  private final Scope scope;
  private final Memory memory;

  private Expression(Scope scope) {
    this.scope = scope;
    this.memory = scope.memory();
  }

  /**
   * Returns the value of an expression.
   *
   * @throws BadRequest if it makes no sense, or none at this moment
   */
  public static Value evaluate(Scope scope, String text) {
    try {
      SyntaxReader reader = new SyntaxReader(text);
      Syntax syntax = reader.expression();
      if (reader.accept("=")) {
        throw new BadRequest("the debugger cannot change a variable; to compare, write ==");
      }
      reader.expectEnd("an operator");
      return new Expression(scope).value(syntax);
    } catch (Refusal refusal) {
      throw new BadRequest(refusal.reason());
    }
  }

  private Value value(Syntax syntax) {
    if (syntax instanceof Syntax.Literal literal) {
      return new Value.Plain(literal.value());
    } else if (syntax instanceof Syntax.Real real) {
      return new Value.Real(real.value());
    } else if (syntax instanceof Syntax.Name name) {
      return scope.find(name.name());
    } else if (syntax instanceof Syntax.Unary unary) {
      return unary(unary.operator(), value(unary.operand()));
    } else if (syntax instanceof Syntax.Binary binary) {
      return binary(binary);
    } else if (syntax instanceof Syntax.Conditional choice) {
      return value(isTrue(value(choice.test())) ? choice.yes() : choice.no());
    } else if (syntax instanceof Syntax.Element element) {
      return element(value(element.whole()), number(element.index()));
    } else if (syntax instanceof Syntax.Cast cast) {
      if (cast.stars() == 0 && cast.type().matches("float|(long )?double")) {
        return new Value.Real(memory.exactly(value(cast.operand())).doubleValue());
      }
      long number = number(cast.operand());
      return cast.stars() > 0 ? new Value.Address((int) number) : new Value.Plain(number);
    }
    Syntax.Member member = (Syntax.Member) syntax;
    Map<String, Value> known = scope.known();
    if (member.whole() instanceof Syntax.Name first
        && known.containsKey(member.dottedName())
        && !(known.get(first.name()) instanceof Value.Place)) {
      return scope.find(member.dottedName());
    }
    return member(value(member.whole()), member.name());
  }

  private long number(Syntax syntax) {
    return memory.number(value(syntax));
  }

  private boolean isTrue(Value value) {
    return memory.exactly(value).doubleValue() != 0;
  }

  private static Value truth(boolean holds) {
    return new Value.Plain(holds ? 1 : 0);
  }

  private Value binary(Syntax.Binary binary) {
    String operator = binary.operator();
    Value first = value(binary.left());
    if (operator.equals("||") || operator.equals("&&")) {
      return truth(
          operator.equals("||")
              ? isTrue(first) || isTrue(value(binary.right()))
              : isTrue(first) && isTrue(value(binary.right())));
    }
    Number left = memory.exactly(first);
    Number right = memory.exactly(value(binary.right()));
    return left instanceof Long && right instanceof Long
        ? whole(operator, left.longValue(), right.longValue())
        : real(operator, left.doubleValue(), right.doubleValue());
  }

  private static Value whole(String operator, long left, long right) {
    if (right == 0 && (operator.equals("/") || operator.equals("%"))) {
      throw new BadRequest("this divides by zero");
    }
    return switch (operator) {
      case "+" -> new Value.Plain(left + right);
      case "-" -> new Value.Plain(left - right);
      case "*" -> new Value.Plain(left * right);
      case "/" -> new Value.Plain(left / right);
      case "%" -> new Value.Plain(left % right);
      case "&" -> new Value.Plain(left & right);
      case "|" -> new Value.Plain(left | right);
      case "^" -> new Value.Plain(left ^ right);
      case "<<" -> new Value.Plain(left << right);
      case ">>" -> new Value.Plain(left >> right);
      default -> real(operator, Long.compare(left, right), 0);
    };
  }

  private static Value real(String operator, double left, double right) {
    return switch (operator) {
      case "+" -> new Value.Real(left + right);
      case "-" -> new Value.Real(left - right);
      case "*" -> new Value.Real(left * right);
      case "/" -> new Value.Real(left / right);
      case "==" -> truth(left == right);
      case "!=" -> truth(left != right);
      case "<" -> truth(left < right);
      case "<=" -> truth(left <= right);
      case ">" -> truth(left > right);
      case ">=" -> truth(left >= right);
      default -> throw new BadRequest(operator + " needs whole numbers");
    };
  }

  private Value unary(String operator, Value operand) {
    return switch (operator) {
      case "-", "+" -> {
        Number number = memory.exactly(operand);
        yield number instanceof Long
            ? whole(operator, 0, number.longValue())
            : real(operator, 0, number.doubleValue());
      }
      case "~" -> new Value.Plain(~memory.number(operand));
      case "!" -> truth(!isTrue(operand));
      case "*" -> target(operand);
      default -> addressOf(operand);
    };
  }

  private static Value addressOf(Value operand) {
    if (operand instanceof Value.Place place) {
      return new Value.Address(place.address());
    }
    throw new BadRequest("only a variable has an address");
  }

  private Value.Place target(Value pointer) {
    return memory.target((int) memory.number(pointer));
  }

  private Value element(Value whole, long index) {
    if (whole instanceof Value.Objects objects) {
      String name = objects.name() + "[" + index + "]";
      if (memory.objectsNamed(name).isEmpty()) {
        throw new BadRequest("there is no " + name);
      }
      return new Value.Objects(name);
    }
    if (whole instanceof Value.Place place && place.shape() instanceof Shape.Array array) {
      if (index < 0 || index >= array.length()) {
        throw new BadRequest("the index " + index + " is not from 0 to " + (array.length() - 1));
      }
      return new Value.Place(
          place.address() + (int) index * array.element().size(), array.element());
    }
    Value.Place first = target(whole);
    if (memory.process().space().find(first.address()) == null) {
      throw new BadRequest("what stands before [ is no array, and does not point to memory");
    }
    return new Value.Place(first.address() + (int) index * first.shape().size(), first.shape());
  }

  private static Value member(Value whole, String name) {
    if (!(whole instanceof Value.Place place && place.shape() instanceof Shape.Struct struct)) {
      throw new BadRequest("only a struct has members, and this is not known to be one");
    }
    for (Shape.Member member : struct.members()) {
      if (member.name().equals(name)) {
        return new Value.Place(place.address() + member.offset(), member.shape());
      }
    }
    String names = Text.list(struct.members().stream().map(Shape.Member::name).toList());
    throw new BadRequest("expected one of " + names + " at '" + Text.clip(name, 40) + "'");
  }
}
