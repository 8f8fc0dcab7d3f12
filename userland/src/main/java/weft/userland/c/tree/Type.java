package weft.userland.c.tree;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A C type. Sizes and alignments are those of gcc -m32; each byte is one address. */
public sealed interface Type {
  /** The bytes in an int or a pointer. */
  int WORD = 4;

  int size();

  default int alignment() {
    return Math.min(size(), WORD);
  }

  /** Returns the type without const, volatile or _Atomic. */
  default Type plain() {
    return this;
  }

  default boolean has(int qualifier) {
    return false;
  }

  /** Returns the type with more qualifiers. An array passes them to its elements. */
  default Type with(int qualifiers) {
    return qualifiers == 0 ? this : new Qualified(this, qualifiers);
  }

  /** Returns the type, made volatile if the other one or its elements are. */
  default Type asVolatileAs(Type other) {
    return other.innermost().has(Qualified.VOLATILE) ? with(Qualified.VOLATILE) : this;
  }

  /** Returns the type of an array's innermost elements, or of anything else itself. */
  default Type innermost() {
    return this;
  }

  default boolean isVoid() {
    return plain() instanceof None;
  }

  default boolean isBool() {
    return plain() instanceof Whole whole && whole.name().equals("bool");
  }

  default boolean isWhole() {
    return plain() instanceof Whole;
  }

  default boolean isPointer() {
    return plain() instanceof Pointer;
  }

  default boolean isFloating() {
    return plain() instanceof Floating;
  }

  default boolean isArithmetic() {
    return isWhole() || isFloating();
  }

  /** Returns whether a value takes two registers. */
  default boolean isWide() {
    return plain() instanceof Floating real
        ? real.computes() && size() > WORD
        : isWhole() && size() > WORD;
  }

  /** Returns whether it is a double, which one instruction loads or stores whole. */
  default boolean isDouble() {
    return isFloating() && isWide();
  }

  /** Returns whether it is a float. */
  default boolean isSingle() {
    return plain() instanceof Floating real && real.computes() && size() == WORD;
  }

  default boolean isUnsigned() {
    return plain() instanceof Whole whole ? whole.unsigned() : isPointer();
  }

  /** Returns whether it has parts, so that a register can only hold its address. */
  default boolean isAggregate() {
    return plain() instanceof Array || plain() instanceof Struct;
  }

  /** Returns the kind of synchronization object that it is, if it is one. */
  default @Nullable Sync sync() {
    return plain() instanceof Handle handle ? handle.kind() : null;
  }

  /** Returns what a pointer points to. */
  default Type target() {
    return ((Pointer) plain()).to();
  }

  /** No value. As in gcc, a pointer to it steps by one. */
  record None() implements Type {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public String toString() {
      return "void";
    }
  }

  /** An integer type. A long is an int, and so is an enum. */
  record Whole(String name, int size, boolean unsigned) implements Type {
    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * A float or a double. A long double is a double.
   *
   * @param computes false in the released edition, which only declares such numbers and folds them
   */
  record Floating(int size, boolean computes) implements Type {
    @Override
    public String toString() {
      return size == WORD ? "float" : "double";
    }
  }

  /** A pointer to anything. */
  record Pointer(Type to) implements Type {
    @Override
    public int size() {
      return WORD;
    }

    @Override
    public String toString() {
      return to + (to.isPointer() ? "*" : " *");
    }
  }

  /** A variable such as a sem_t, which holds the handle of a kernel object. */
  record Handle(Sync kind) implements Type {
    @Override
    public int size() {
      return kind.size();
    }

    @Override
    public String toString() {
      return kind.typeName();
    }
  }

  /**
   * An array.
   *
   * @param length {@link #UNKNOWN} if it was left out or is computed at run time
   * @param computedLength the hidden local that holds a variable length
   */
  record Array(Type element, int length, @Nullable Var computedLength) implements Type {
    public static final int UNKNOWN = -1;

    /** Returns whether its size is known only at run time. */
    public boolean isVariable() {
      return computedLength != null || (element instanceof Array inner && inner.isVariable());
    }

    @Override
    public int size() {
      return Math.max(0, length) * element.size();
    }

    @Override
    public int alignment() {
      return element.alignment();
    }

    @Override
    public Type with(int qualifiers) {
      return qualifiers == 0 ? this : new Array(element.with(qualifiers), length, computedLength);
    }

    @Override
    public Type innermost() {
      return element.innermost();
    }

    @Override
    public String toString() {
      return "array of " + element;
    }
  }

  /**
   * The type of a function.
   *
   * @param prototyped false for {@code int f()}, which says nothing of the parameters
   */
  record Signature(Type result, List<Var> parameters, boolean prototyped, boolean variadic)
      implements Type {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public String toString() {
      return "function returning " + result;
    }
  }

  /** A type with some of const, volatile and _Atomic, as bits. */
  record Qualified(Type plain, int qualifiers) implements Type {
    public static final int CONST = 1;
    public static final int VOLATILE = 2;
    public static final int ATOMIC = 4;

    @Override
    public int size() {
      return plain.size();
    }

    @Override
    public int alignment() {
      return plain.alignment();
    }

    @Override
    public boolean has(int qualifier) {
      return (qualifiers & qualifier) != 0;
    }

    @Override
    public Type with(int more) {
      return new Qualified(plain, qualifiers | more);
    }

    @Override
    public String toString() {
      return plain.toString();
    }
  }

  /** A struct or a union. It can be pointed to before its members are known. */
  final class Struct implements Type {
    /** A member; an anonymous struct or union has an empty name. */
    public record Member(String name, Type type, int offset) {}

    private final String tag;
    private final boolean union;
    private final List<Member> members = new ArrayList<>();
    private final Map<String, Member> byName = new LinkedHashMap<>();
    private final Set<Sync> objects = EnumSet.noneOf(Sync.class);
    private int size;
    private int alignment = 1;
    private boolean complete;

    public Struct(String tag, boolean union) {
      this.tag = tag;
      this.union = union;
    }

    public void add(String name, Type type) {
      Member member = new Member(name, type, union ? 0 : roundUp(size, type.alignment()));
      members.add(member);
      size = Math.max(size, member.offset() + type.size());
      alignment = Math.max(alignment, type.alignment());
      objects.addAll(Sync.within(type));
      if (name.isEmpty() && type.plain() instanceof Struct inner) {
        for (Member lifted : inner.byName.values()) {
          int offset = member.offset() + lifted.offset();
          byName.put(
              lifted.name(), new Member(lifted.name(), lifted.type().asVolatileAs(type), offset));
        }
      } else {
        byName.put(name, member);
      }
    }

    public void complete() {
      size = roundUp(size, alignment);
      complete = true;
    }

    private static int roundUp(int offset, int alignment) {
      return (offset + alignment - 1) / alignment * alignment;
    }

    public boolean isComplete() {
      return complete;
    }

    public boolean isUnion() {
      return union;
    }

    public List<Member> members() {
      return members;
    }

    /** Returns the members that {@code .} can name, with those of anonymous members. */
    public Map<String, Member> byName() {
      return byName;
    }

    Set<Sync> objects() {
      return objects;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public int alignment() {
      return alignment;
    }

    @Override
    public String toString() {
      return tag.isEmpty()
          ? (union ? "a union" : "a struct")
          : (union ? "union " : "struct ") + tag;
    }
  }
}
