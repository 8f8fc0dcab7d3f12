package weft.userland.rules;

import static weft.runtime.rule.Term.number;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import weft.kernel.exe.Shape;
import weft.kernel.exe.Shape.Scalar;
import weft.runtime.rule.Term;
import weft.runtime.rule.Term.Operation;
import weft.userland.rules.Names.Operand;
import weft.userland.source.Spelling;

/**
 * Turns an expression as written into a {@link Term}.
 *
 * <p>What a pointer points to is taken from its declaration or from a cast, and never guessed.
 */
final class Meaning {
  private static final Set<String> ORDERINGS = Set.of("<", "<=", ">", ">=");
  private static final Shape POINTER = new Scalar(4, Scalar.Kind.POINTER);

  private final Names names;
  private final RealTerms reals;

  /** What the types say of the loads and the casts so far. */
  private final IdentityHashMap<Term, Range> ranges = new IdentityHashMap<>();

  Meaning(Names names) {
    this.names = names;
    this.reals = new RealTerms(names.isGlobal());
  }

  /** Returns a term that is 0 just when the expression is. */
  Term condition(Syntax syntax) {
    return reals.truth(value(syntax));
  }

  Term value(Syntax syntax) {
    return value(operand(syntax));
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
          case WIDE, DOUBLE -> scalar.size() / 2;
          default -> Term.SIGNED;
        };
    if (operand.load() == null) {
      return operand.term();
    }
    Term load = Term.of(operand.load(), kind, operand.term());
    if (scalar.kind().isReal()) {
      return scalar.kind().isWide() ? reals.real(load) : reals.fromFloat(load);
    }
    if (scalar.width() > 0) {
      return bitField(load, scalar);
    }
    if (names.isCompiled()) {
      Range.of(scalar).ifPresent(range -> ranges.put(load, range));
    }
    return load;
  }

  private static Term bitField(Term word, Scalar field) {
    if (field.shift() + field.width() > Integer.SIZE || field.width() == Integer.SIZE) {
      throw new Refusal(
          "a rule cannot read a bit-field that does not lie within 31 bits of a word");
    }
    Term bits =
        apply(
            Operation.AND,
            apply(Operation.SAR, word, number(field.shift())),
            number((1 << field.width()) - 1));
    Term sign = number(field.kind() == Scalar.Kind.SIGNED ? 1 << (field.width() - 1) : 0);
    return apply(Operation.SUB, apply(Operation.XOR, bits, sign), sign);
  }

  /** Returns what a part stands for. */
  private Operand operand(Syntax syntax) {
    if (syntax instanceof Syntax.Literal literal) {
      if (literal.value() != (int) literal.value()) {
        throw new Refusal("the number " + literal.value() + " does not fit in an int");
      }
      return Operand.of(number((int) literal.value()));
    } else if (syntax instanceof Syntax.Real real) {
      return Operand.of(reals.literal(real.value()));
    } else if (syntax instanceof Syntax.Name name) {
      return names.find(name.name());
    } else if (syntax instanceof Syntax.Unary unary) {
      return unary(unary);
    } else if (syntax instanceof Syntax.Binary binary) {
      return Operand.of(binary(binary));
    } else if (syntax instanceof Syntax.Conditional choice) {
      Term test = condition(choice.test());
      Term yes = value(choice.yes());
      Term no = value(choice.no());
      return Operand.of(
          reals.isReal(yes) || reals.isReal(no)
              ? reals.real(choose(test, reals.widened(yes), reals.widened(no)))
              : choose(test, yes, no));
    } else if (syntax instanceof Syntax.Element element) {
      return element(element.whole(), element.index());
    } else if (syntax instanceof Syntax.Cast cast) {
      return cast(cast);
    }
    return member((Syntax.Member) syntax);
  }

  private Operand unary(Syntax.Unary unary) {
    Syntax inner = unary.operand();
    return switch (unary.operator()) {
      case "*" -> element(inner, new Syntax.Literal(0));
      case "&" -> addressOf(operand(inner));
      case "-" -> Operand.of(combine("-", number(0), value(inner)));
      case "~" -> Operand.of(combine("^", value(inner), number(-1)));
      case "!" -> Operand.of(not(condition(inner)));
      default -> Operand.of(value(inner));
    };
  }

  private static Operand addressOf(Operand operand) {
    if (operand.load() == null) {
      throw new Refusal("what follows & has no address here");
    }
    return new Operand(operand.term(), POINTER, null, operand.shape());
  }

  private Term binary(Syntax.Binary binary) {
    String operator = binary.operator();
    if (ORDERINGS.contains(operator)
        && binary.left() instanceof Syntax.Binary first
        && ORDERINGS.contains(first.operator())) {
      throw new Refusal(
          "in C, a < b < c does not say that b lies between a and c", "write a < b && b < c");
    }
    Operand one = operand(binary.left());
    Operand other = operand(binary.right());
    if ((operator.equals("+") || operator.equals("-")) && (isPointer(one) || isPointer(other))) {
      throw new Refusal(
          "a rule cannot add to or subtract from a pointer",
          "write p[i] for an element, or (int) p if the pointer carries a number");
    }
    Term left = value(one);
    Term right = value(other);
    if (names.isGlobal()) {
      rangeOf(left)
          .ifPresent(range -> rangeOf(right).ifPresent(to -> range.requireOpen(operator, to)));
    }
    return switch (operator) {
      case "||" -> choose(reals.truth(left), number(1), not(not(reals.truth(right))));
      case "&&" -> choose(reals.truth(left), not(not(reals.truth(right))), number(0));
      default -> combine(operator, left, right);
    };
  }

  private Term combine(String operator, Term left, Term right) {
    if (reals.isReal(left) || reals.isReal(right)) {
      return reals.binary(operator, left, right);
    }
    return switch (operator) {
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

  private Operand element(Syntax whole, Syntax position) {
    Operand base = operand(whole);
    Term index = reals.whole(value(position));
    if (base.shape() instanceof Shape.Array array) {
      if (array.length() == 0) {
        // A struct's last member may be an array that is as long as its block allows.
        return new Operand(
            step(base.term(), index, array.element()), array.element(), Operation.FOLLOW);
      }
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
    Shape target = targetOf(base);
    return new Operand(step(value(base), index, target), target, Operation.FOLLOW);
  }

  private Operand cast(Syntax.Cast cast) {
    if (cast.stars() == 0 && cast.type().equals("double")) {
      return Operand.of(reals.widened(value(cast.operand())));
    }
    Term value = reals.whole(value(cast.operand()));
    Optional<Scalar> integer = Casts.integerNamed(cast.type());
    if (cast.stars() > 0) {
      Optional<Shape> named = names.definitions().typeNamed(cast.type()).or(() -> integer);
      return new Operand(value, POINTER, null, cast.stars() > 1 ? POINTER : named.orElse(null));
    }
    Scalar type =
        integer.orElseThrow(
            () -> new Refusal("a rule cannot cast to " + Refusal.quoted(cast.type())));
    Term converted = Casts.convert(value, type, names.isGlobal() ? Long.SIZE : Integer.SIZE);
    if (value.parts().stream().anyMatch(Term::loads)) {
      Range.of(type).ifPresent(range -> ranges.put(converted, range));
    }
    return Operand.of(converted);
  }

  private Shape targetOf(Operand pointer) {
    if (pointer.target() != null) {
      return pointer.target();
    }
    if (!names.isCompiled()) {
      return Shape.WORD;
    }
    return names
        .definitions()
        .targetOf((Scalar) pointer.shape())
        .orElseThrow(
            () ->
                new Refusal(
                    "it is not known what the pointer points to",
                    "say so with a cast to a type that the program declares outside its functions, as in"
                        + " *(int *) p or ((struct car *) p)->way; an executable from an older Weft"
                        + " must be compiled again"));
  }

  private Optional<Range> rangeOf(Term term) {
    return switch (term.operation()) {
      case NUMBER -> Optional.of(Range.of(term.value()));
      case ADD ->
          rangeOf(term.operand(0)).flatMap(left -> rangeOf(term.operand(1)).map(left::plus));
      case SUB ->
          rangeOf(term.operand(0)).flatMap(left -> rangeOf(term.operand(1)).map(left::minus));
      default -> Optional.ofNullable(ranges.get(term));
    };
  }

  private Operand member(Syntax.Member member) {
    if (names.has(member.dottedName())) {
      return names.find(member.dottedName());
    }
    Operand whole = operand(member.whole());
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
