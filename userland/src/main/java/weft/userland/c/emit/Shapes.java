package weft.userland.c.emit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import weft.kernel.exe.Definitions;
import weft.kernel.exe.Shape;
import weft.userland.c.analyze.Punning;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/** Describes C types to the kernel, so that reports can name and show their parts. */
final class Shapes {
  /** The size given to an array whose length is not known. */
  private static final int ANY_SIZE = 1 << 24;

  private final Map<Type.Struct, Shape> structs = new HashMap<>();
  private final Map<Type.Struct, Boolean> racing = new HashMap<>();

  /** The types that pointers point to, in the order of their numbers. */
  private final List<Type> targets = new ArrayList<>();

  private final Map<Type, Integer> targetNumbers = new HashMap<>();

  private final Punning punning;

  Shapes(Punning punning) {
    this.punning = punning;
  }

  /** Describes the types that the shapes so far point to, and these named ones. */
  List<Definitions.Type> types(Map<String, Type> named) {
    List<Definitions.Type> withNames = new ArrayList<>();
    named.forEach(
        (name, type) -> {
          if (hasLayout(type)) {
            withNames.add(new Definitions.Type(name, fixed(type)));
          }
        });
    List<Definitions.Type> types = new ArrayList<>();
    // Describing one target may add others.
    while (types.size() < targets.size()) {
      types.add(new Definitions.Type("", fixed(targets.get(types.size()))));
    }
    types.addAll(withNames);
    return types;
  }

  private static boolean hasLayout(Type type) {
    return !type.isVoid()
        && !(type.plain() instanceof Type.Signature)
        && !Types.isVariableLength(type)
        && Types.isComplete(type);
  }

  private Shape scalar(int size, Type type) {
    if (!type.isPointer() || !hasLayout(type.target())) {
      return new Shape.Scalar(size, kindOf(type));
    }
    Type target = type.target().plain();
    if (targetNumbers.putIfAbsent(target, targets.size() + 1) == null) {
      targets.add(target);
    }
    return new Shape.Scalar(size, kindOf(type), targetNumbers.getOrDefault(target, 0));
  }

  Shape of(Type type) {
    if (type instanceof Type.Array array && (array.length() < 0 || array.isVariable())) {
      Type element = Types.isVariableLength(array.element()) ? array.innermost() : array.element();
      return new Shape.Array(fixed(element), ANY_SIZE / Math.max(1, element.size()));
    }
    return fixed(type);
  }

  /** On the stack a value takes one word, or two, whatever its size in memory. */
  Shape onStack(Type type) {
    return scalar(Frame.wordsOf(type), type);
  }

  private Shape fixed(Type type) {
    if (type instanceof Type.Array array) {
      return new Shape.Array(fixed(array.element()), Math.max(0, array.length()));
    }
    if (!(type.plain() instanceof Type.Struct struct)) {
      return scalar(type.size(), type);
    }
    if (!structs.containsKey(struct)) {
      List<Shape.Member> members = new ArrayList<>();
      for (Type.Struct.Member member : struct.byName().values()) {
        // The pieces of a number have no words of their own to show.
        if (punning.unitIn(struct, member.type()) == 0) {
          members.add(new Shape.Member(member.name(), member.offset(), shapeOf(member)));
        }
      }
      structs.put(struct, new Shape.Struct(struct.size(), members));
    }
    return Objects.requireNonNull(structs.get(struct));
  }

  private Shape shapeOf(Type.Struct.Member member) {
    Type.BitField bits = member.bits();
    return bits == null
        ? fixed(member.type())
        : new Shape.Scalar(
            member.type().isWide() ? Type.WORD + 1 : 1,
            bits.declared().isUnsigned() ? Shape.Scalar.Kind.UNSIGNED : Shape.Scalar.Kind.SIGNED,
            0,
            bits.shift(),
            bits.width());
  }

  private static Shape.Scalar.Kind kindOf(Type type) {
    if (type.sync() != null) {
      return Shape.Scalar.Kind.HANDLE;
    }
    if (type.isFloating()) {
      return type.isWide() ? Shape.Scalar.Kind.DOUBLE : Shape.Scalar.Kind.FLOAT;
    }
    if (type.isPointer() || type.isWide()) {
      return type.isPointer() ? Shape.Scalar.Kind.POINTER : Shape.Scalar.Kind.WIDE;
    }
    return type.isUnsigned() && !Types.ENUM.equals(type.plain())
        ? Shape.Scalar.Kind.UNSIGNED
        : Shape.Scalar.Kind.SIGNED;
  }

  /** Returns whether every part of the type is volatile or atomic. */
  boolean mayRace(Type type) {
    Type element = type.innermost();
    if (element.has(Type.Qualified.VOLATILE | Type.Qualified.ATOMIC)) {
      return true;
    }
    if (!(element.plain() instanceof Type.Struct struct)) {
      return false;
    }
    if (!racing.containsKey(struct)) {
      boolean all = true;
      for (Type.Struct.Member member : struct.members()) {
        all &= mayRace(member.type());
      }
      racing.put(struct, all);
    }
    return racing.getOrDefault(struct, false);
  }
}
