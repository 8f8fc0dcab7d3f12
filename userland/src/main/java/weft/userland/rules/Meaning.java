package weft.userland.rules;

import static weft.kernel.rule.Term.number;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Shape.Scalar;
import weft.kernel.rule.Term;
import weft.kernel.rule.Term.Operation;
import weft.userland.rules.Names.Operand;
import weft.userland.source.Spelling;

/**
 * Turns an expression as written into a {@link Term}.
 *
 * <p>An executable does not record what a pointer points to. So that is taken from a cast, from the
 * block that was allocated for the pointer, or from the member that is asked for.
 */
final class Meaning {
  private static final Set<String> ORDERINGS = Set.of("<", "<=", ">", ">=");
  private static final Map<String, Integer> SIZES =
      Map.of("char", 1, "short", 2, "int", 4, "unsigned", 4, "long", 4);
  private static final Shape POINTER = new Scalar(4, Scalar.Kind.POINTER);

  private final Names names;

  Meaning(Names names) {
    this.names = names;
  }

  Term value(Syntax syntax) {
    return value(operand(syntax, null));
  }

  private Term value(Operand operand) {
    if (!(operand.shape() instanceof Scalar scalar)) {
      throw new Refusal(
          "a whole array or struct is not a number", "name one element or member of it");
    }
    if (scalar.kind() == Scalar.Kind.HANDLE && names.isGlobal()) {
      throw Names.noKernelObjects();
    }
    int kind =
        switch (scalar.kind()) {
          case UNSIGNED -> Term.UNSIGNED;
          case WIDE -> scalar.size() / 2;
          default -> Term.SIGNED;
        };
    return operand.load() == null ? operand.term() : Term.of(operand.load(), kind, operand.term());
  }

  /** Returns what a part stands for. If a member is about to be taken of it, that is given. */
  private Operand operand(Syntax syntax, @Nullable String member) {
    if (syntax instanceof Syntax.Literal literal) {
      if (literal.value() != (int) literal.value()) {
        throw new Refusal("the number " + literal.value() + " does not fit in an int");
      }
      return Operand.of(number((int) literal.value()));
    } else if (syntax instanceof Syntax.Name name) {
      return names.find(name.name());
    } else if (syntax instanceof Syntax.Unary unary) {
      return unary(unary, member);
    } else if (syntax instanceof Syntax.Binary binary) {
      return Operand.of(binary(binary));
    } else if (syntax instanceof Syntax.Conditional choice) {
      return Operand.of(choose(value(choice.test()), value(choice.yes()), value(choice.no())));
    } else if (syntax instanceof Syntax.Element element) {
      return element(element.whole(), element.index(), member);
    } else if (syntax instanceof Syntax.Cast cast) {
      return new Operand(value(cast.operand()), cast.stars() > 0 ? POINTER : Shape.WORD, null);
    }
    return member((Syntax.Member) syntax);
  }

  private Operand unary(Syntax.Unary unary, @Nullable String member) {
    Syntax inner = unary.operand();
    return switch (unary.operator()) {
      case "*" -> element(inner, new Syntax.Literal(0), member);
      case "&" -> addressOf(operand(inner, null));
      case "-" -> Operand.of(apply(Operation.SUB, number(0), value(inner)));
      case "~" -> Operand.of(apply(Operation.XOR, value(inner), number(-1)));
      case "!" -> Operand.of(not(value(inner)));
      default -> Operand.of(value(inner));
    };
  }

  private static Operand addressOf(Operand operand) {
    if (operand.load() == null) {
      throw new Refusal("what follows & has no address here");
    }
    return new Operand(operand.term(), POINTER, null);
  }

  private Term binary(Syntax.Binary binary) {
    String operator = binary.operator();
    if (ORDERINGS.contains(operator)
        && binary.left() instanceof Syntax.Binary first
        && ORDERINGS.contains(first.operator())) {
      throw new Refusal(
          "in C, a < b < c does not say that b lies between a and c", "write a < b && b < c");
    }
    Operand one = operand(binary.left(), null);
    Operand other = operand(binary.right(), null);
    if ((operator.equals("+") || operator.equals("-")) && (isPointer(one) || isPointer(other))) {
      throw new Refusal(
          "a rule cannot add to or subtract from a pointer",
          "write p[i] for an element, or (int) p if the pointer carries a number");
    }
    Term left = value(one);
    Term right = value(other);
    return switch (operator) {
      case "||" -> choose(left, number(1), not(not(right)));
      case "&&" -> choose(left, not(not(right)), number(0));
      case "==" -> apply(Operation.SEQ, left, right);
      case "!=" -> apply(Operation.SNE, left, right);
      case "<" -> apply(Operation.SLT, left, right);
      case ">" -> apply(Operation.SLT, right, left);
      case "<=" -> not(apply(Operation.SLT, right, left));
      case ">=" -> not(apply(Operation.SLT, left, right));
      case "|" -> apply(Operation.OR, left, right);
      case "^" -> apply(Operation.XOR, left, right);
      case "&" -> apply(Operation.AND, left, right);
      case "<<" -> apply(Operation.SHL, left, right);
      case ">>" -> apply(Operation.SAR, left, right);
      case "+" -> apply(Operation.ADD, left, right);
      case "-" -> apply(Operation.SUB, left, right);
      case "*" -> apply(Operation.MUL, left, right);
      case "/" -> apply(Operation.DIV, left, right);
      default -> apply(Operation.MOD, left, right);
    };
  }

  private Operand element(Syntax whole, Syntax position, @Nullable String member) {
    Operand base = operand(whole, null);
    Term index = value(position);
    if (base.shape() instanceof Shape.Array array) {
      if (position instanceof Syntax.Literal known && known.value() >= array.length()) {
        throw new Refusal(
            "the index " + known.value() + " is not from 0 to " + (array.length() - 1));
      }
      Term checked = Term.of(Operation.INDEX, array.length(), index);
      return new Operand(step(base.term(), checked, array.element()), array.element(), base.load());
    }
    if (names.isCompiled() && !isPointer(base)) {
      throw new Refusal("only an array or a pointer can stand before [ or ->, or after *");
    }
    Shape target = targetOf(whole, member, index.equals(number(0)));
    return new Operand(step(value(base), index, target), target, Operation.FOLLOW);
  }

  private Shape targetOf(Syntax pointer, @Nullable String member, boolean first) {
    if (pointer instanceof Syntax.Cast cast && cast.stars() > 1) {
      return POINTER;
    }
    if (pointer instanceof Syntax.Cast cast && SIZES.containsKey(cast.type())) {
      return new Scalar(Objects.requireNonNull(SIZES.get(cast.type())), Scalar.Kind.SIGNED);
    }
    String name =
        pointer instanceof Syntax.Name plain
            ? plain.name()
            : pointer instanceof Syntax.Member part ? part.name() : "";
    List<Shape.Struct> structs = member == null ? List.of() : names.structsWith(member);
    Optional<Shape> allocated = names.targetOf(name);
    if (allocated.isPresent() && (member == null || allocated.get() instanceof Shape.Struct)) {
      return allocated.get();
    }
    if (member != null) {
      long layouts = structs.stream().map(each -> find(each, member)).distinct().count();
      if (structs.size() == 1 || (layouts == 1 && first)) {
        return structs.get(0);
      }
      throw new Refusal(
          (structs.isEmpty() ? "no variable's struct has" : "several structs have")
              + " a member "
              + Refusal.quoted(member)
              + ", so it is not known what the pointer points to");
    }
    if (first || !names.isCompiled()) {
      return Shape.WORD;
    }
    throw new Refusal(
        "it is not known what the pointer points to", "say so with a cast, as in ((int *) p)[i]");
  }

  private Operand member(Syntax.Member member) {
    Operand whole = operand(member.whole(), member.name());
    if (!(whole.shape() instanceof Shape.Struct struct)) {
      throw new Refusal(
          "what stands before ." + member.name() + " is no struct",
          isPointer(whole) ? "it is a pointer, so write ->" : "");
    }
    Shape.Member found = find(struct, member.name());
    Term address = apply(Operation.ADD, whole.term(), number(found.offset()));
    return new Operand(address, found.shape(), whole.load());
  }

  private static Shape.Member find(Shape.Struct struct, String name) {
    List<String> all = struct.members().stream().map(Shape.Member::name).toList();
    if (!all.contains(name)) {
      throw new Refusal(
          "the struct has no member " + Refusal.quoted(name),
          Spelling.hint(name, all, "it has " + String.join(", ", all)));
    }
    return struct.members().get(all.indexOf(name));
  }

  private static boolean isPointer(Operand operand) {
    return operand.shape() instanceof Scalar scalar && scalar.kind() == Scalar.Kind.POINTER;
  }

  private static Term step(Term address, Term index, Shape element) {
    return apply(Operation.ADD, address, apply(Operation.MUL, index, number(element.size())));
  }

  private static Term not(Term operand) {
    return apply(Operation.SEQ, operand, number(0));
  }

  private static Term choose(Term test, Term yes, Term no) {
    return Term.of(Operation.IF, 0, test, yes, no);
  }

  private static Term apply(Operation operation, Term left, Term right) {
    return Term.of(operation, 0, left, right);
  }
}
