package weft.userland.c.tree;

import java.util.ArrayList;
import java.util.List;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Place;

/** The basic types, and questions about types. */
public final class Types {
  public static final Type VOID = new Type.None();
  public static final Type BOOL = new Type.Whole("bool", 1, true);
  public static final Type CHAR = new Type.Whole("char", 1, false);
  public static final Type UNSIGNED_CHAR = new Type.Whole("unsigned char", 1, true);
  public static final Type SHORT = new Type.Whole("short", 2, false);
  public static final Type UNSIGNED_SHORT = new Type.Whole("unsigned short", 2, true);
  public static final Type INT = new Type.Whole("int", 4, false);
  public static final Type UNSIGNED = new Type.Whole("unsigned", 4, true);

  /** As in gcc, an enum that has no negative constant is unsigned. */
  public static final Type ENUM = new Type.Whole("enum", 4, true);

  /** What holds bit-fields. Some of its bytes may belong to other members. */
  public static final Type BITS = new Type.Whole("bit-fields", 4, true);

  public static final Type WIDE_BITS = new Type.Whole("bit-fields", 8, true);
  public static final Type LONG = new Type.Whole("long", 4, false);
  public static final Type UNSIGNED_LONG = new Type.Whole("unsigned long", 4, true);
  public static final Type LONG_LONG = new Type.Whole("long long", 8, false);
  public static final Type UNSIGNED_LONG_LONG = new Type.Whole("unsigned long long", 8, true);
  public static final Type DOUBLE = new Type.Floating(8, true);
  public static final Type FLOAT = new Type.Floating(4, true);
  public static final Type VOID_POINTER = new Type.Pointer(VOID);
  public static final Type STRING = new Type.Pointer(CHAR);

  private Types() {}

  /**
   * Returns whether two types are the same, leaving qualifiers and unknown lengths aside. A long is
   * as good as an int.
   */
  public static boolean same(Type first, Type second) {
    Type other = second.plain();
    if (first.plain() instanceof Type.Pointer pointer) {
      return other.isPointer() && same(pointer.to(), other.target());
    }
    if (first.plain() instanceof Type.Array array) {
      return other instanceof Type.Array that
          && same(array.element(), that.element())
          && (array.length() == that.length() || array.length() < 0 || that.length() < 0);
    }
    if (first.plain() instanceof Type.Signature signature) {
      return other instanceof Type.Signature that && same(signature.result(), that.result());
    }
    if (first.plain() instanceof Type.Struct struct) {
      return struct.equals(other);
    }
    if (first.isWhole() && other.isWhole() && first.size() == Type.WORD) {
      return other.size() == Type.WORD && first.isUnsigned() == other.isUnsigned();
    }
    return first.plain().getClass() == other.getClass()
        && first.toString().equals(other.toString());
  }

  /** Like {@link #same}, but qualifiers count, and a long is no int. */
  public static boolean identical(Type first, Type second) {
    for (int qualifier :
        new int[] {Type.Qualified.CONST, Type.Qualified.VOLATILE, Type.Qualified.ATOMIC}) {
      if (first.innermost().has(qualifier) != second.innermost().has(qualifier)) {
        return false;
      }
    }
    return same(first, second)
        && first.innermost().isLong() == second.innermost().isLong()
        && (!first.isPointer() || identical(first.target(), second.target()));
  }

  /** Returns whether a variable of this type can be made. */
  public static boolean isComplete(Type type) {
    if (type.plain() instanceof Type.Array array) {
      return (array.length() >= 0 || array.computedLength() != null) && isComplete(array.element());
    }
    return type.plain() instanceof Type.Struct struct ? struct.isComplete() : !type.isVoid();
  }

  public static boolean isVariableLength(Type type) {
    return type instanceof Type.Array array && array.isVariable();
  }

  /** Returns the synchronization objects in a variable, each as it is if it has no initializer. */
  public static List<Var.Initial> objects(Var variable) {
    List<Var.Initial> objects = new ArrayList<>();
    addObjects(variable.type(), 0, objects, variable.place());
    return objects;
  }

  private static void addObjects(Type type, int offset, List<Var.Initial> objects, Place place) {
    if (type.size() == 0 || Sync.within(type).isEmpty()) {
      return;
    }
    if (type.plain() instanceof Type.Array array) {
      for (int index = 0; index < array.length(); index++) {
        addObjects(array.element(), offset + index * array.element().size(), objects, place);
      }
    } else if (type.plain() instanceof Type.Struct struct) {
      for (Type.Struct.Member member :
          struct.isUnion() ? struct.members().subList(0, 1) : struct.members()) {
        addObjects(member.type(), offset + member.offset(), objects, place);
      }
    } else {
      objects.add(new Var.Initial(offset, type, new Expr.NewObject(type.plain(), Expr.ZERO)));
      Limit.OBJECTS.check(objects.size(), place);
    }
  }
}
