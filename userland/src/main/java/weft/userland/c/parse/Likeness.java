package weft.userland.c.parse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/** How well the type that one file gives a name fits the type that it has in another. */
enum Likeness {
  SAME,
  /** Not the same, but the program works on Linux: the values are laid out alike. */
  NEAR,
  DIFFERENT;

  static Likeness of(Type declared, Type defined) {
    return of(declared, defined, new HashSet<>());
  }

  /** The structs that have been met count as the same, so that a linked list is compared once. */
  private static Likeness of(Type declared, Type defined, Set<List<Type>> met) {
    Type first = declared.plain();
    Type second = defined.plain();
    if (first instanceof Type.Signature one && second instanceof Type.Signature other) {
      return functions(one, other, met);
    }
    if (first instanceof Type.Array one && second instanceof Type.Array other) {
      boolean known = one.length() >= 0 && other.length() >= 0;
      Likeness length = known && one.length() != other.length() ? DIFFERENT : SAME;
      return length.and(of(one.element(), other.element(), met));
    }
    if (first instanceof Type.Struct one && second instanceof Type.Struct other) {
      return met.add(List.of(one, other)) ? structs(one, other, met) : SAME;
    }
    if (first.isPointer() && second.isPointer()) {
      return of(first.target(), second.target(), met) == SAME ? SAME : NEAR;
    }
    if (Types.same(first, second)) {
      return SAME;
    }
    return isWordLike(first) && isWordLike(second) && first.size() == second.size()
        ? NEAR
        : DIFFERENT;
  }

  private static boolean isWordLike(Type type) {
    return type.isWhole() || type.isPointer();
  }

  private static Likeness structs(Type.Struct one, Type.Struct other, Set<List<Type>> met) {
    if (!one.isComplete() || !other.isComplete()) {
      return SAME;
    }
    if (one.size() != other.size() || one.members().size() != other.members().size()) {
      return DIFFERENT;
    }
    Likeness all = SAME;
    for (int index = 0; index < one.members().size(); index++) {
      Type.Struct.Member member = one.members().get(index);
      Type.Struct.Member counterpart = other.members().get(index);
      all = all.and(of(member.type(), counterpart.type(), met));
      all = all.and(member.name().equals(counterpart.name()) ? SAME : NEAR);
    }
    return all;
  }

  private static Likeness functions(
      Type.Signature declared, Type.Signature defined, Set<List<Type>> met) {
    Likeness all = passed(declared.result(), defined.result(), met);
    if (!declared.prototyped()) {
      boolean unknown = declared.equals(Functions.UNKNOWN) && defined.result().isVoid();
      return Functions.needsPrototype(defined) && !passesBlindly(declared, defined)
          ? DIFFERENT
          : unknown ? SAME : all;
    }
    List<Var> given = declared.parameters();
    List<Var> wanted = defined.parameters();
    if (declared.variadic() != defined.variadic() || given.size() < wanted.size()) {
      return DIFFERENT;
    }
    for (int index = 0; index < wanted.size(); index++) {
      all = all.and(passed(given.get(index).type(), wanted.get(index).type(), met));
    }
    return all.and(given.size() == wanted.size() ? SAME : defined.variadic() ? DIFFERENT : NEAR);
  }

  /** A declaration such as {@code struct point origin();} says all that a caller must know. */
  private static boolean passesBlindly(Type.Signature declared, Type.Signature defined) {
    return !declared.equals(Functions.UNKNOWN)
        && !Functions.needsPrototype(
            new Type.Signature(Types.INT, defined.parameters(), true, defined.variadic()));
  }

  /** Any value that fits one register is passed alike. */
  private static Likeness passed(Type declared, Type defined, Set<List<Type>> met) {
    Likeness likeness = of(declared, defined, met);
    return likeness == DIFFERENT && fitsRegister(declared) && fitsRegister(defined)
        ? NEAR
        : likeness;
  }

  private static boolean fitsRegister(Type type) {
    return type.isVoid() || (isWordLike(type) && !type.isWide());
  }

  private Likeness and(Likeness other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Returns a type as a message shows it, with the lengths and parameters that may differ. */
  static String spell(Type type) {
    if (type.plain() instanceof Type.Array array) {
      return "array of "
          + (array.length() < 0 ? "" : array.length() + " ")
          + spell(array.element());
    }
    if (type.plain() instanceof Type.Signature function) {
      StringJoiner parameters =
          new StringJoiner(", ", function.result() + " (", function.variadic() ? ", ...)" : ")");
      function.parameters().forEach(parameter -> parameters.add(parameter.type().toString()));
      return parameters.toString();
    }
    return type.toString();
  }
}
