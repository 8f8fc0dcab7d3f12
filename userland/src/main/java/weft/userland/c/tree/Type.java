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

  /** Returns the alignment that an attribute or _Alignas gave it, or 0. */
  default int askedAlignment() {
    return 0;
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

  /** Returns whether it is a long, which has 32 bits here and 64 on most computers with Linux. */
  default boolean isLong() {
    return plain() instanceof Whole whole && whole.size() == WORD && whole.name().endsWith("long");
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

  /** An integer type. */
  record Whole(String name, int size, boolean unsigned) implements Type {
    // Java links a record's own equals and hashCode at their first use, which slows every start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Whole that
          && name.equals(that.name)
          && size == that.size
          && unsigned == that.unsigned;
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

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
    public int askedAlignment() {
      return element.askedAlignment();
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

    /** The lowest of the bits that hold the alignments which were asked for, or-ed together. */
    public static final int ALIGNED = 8;

    @Override
    public int size() {
      return plain.size();
    }

    @Override
    public int alignment() {
      return Math.max(plain.alignment(), askedAlignment());
    }

    @Override
    public int askedAlignment() {
      return Integer.highestOneBit(qualifiers / ALIGNED);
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

  /**
   * Which bits of a word, or of a long long, a bit-field has.
   *
   * @param start the offset of the first of the bit-fields that it follows without a break. C11
   *     makes them one memory location
   */
  record BitField(Type declared, int shift, int width, int start) {
    /** Returns the type of its value. */
    public Type promoted() {
      return width < Integer.SIZE && !declared.isBool() ? Types.INT : declared.plain();
    }

    public long mask() {
      return -1L >>> (Long.SIZE - width) << shift;
    }
  }

  /** A struct or a union. It can be pointed to before its members are known. */
  final class Struct implements Type {
    /**
     * A member; an anonymous struct or union has an empty name.
     *
     * @param type for a bit-field, that of the number which holds it
     */
    public record Member(String name, Type type, int offset, @Nullable BitField bits) {}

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

    /** Adds a member where it comes by default. */
    public void add(String name, Type type) {
      add(new Member(name, type, union ? 0 : roundUp(size, type.alignment()), null));
      cover(members.get(members.size() - 1).offset() + type.size(), type.alignment());
    }

    /** Makes the struct at least so large, and so aligned. */
    public void cover(int bytes, int aligned) {
      size = Math.max(size, bytes);
      alignment = Math.max(alignment, aligned);
    }

    /** Adds a member whose place is known. It does not yet count towards the size. */
    public void add(Member member) {
      String name = member.name();
      Type type = member.type();
      members.add(member);
      objects.addAll(Sync.within(type));
      if (name.isEmpty() && type.plain() instanceof Struct inner) {
        for (Member lifted : inner.byName.values()) {
          int offset = member.offset() + lifted.offset();
          BitField bits = lifted.bits();
          BitField moved =
              bits == null
                  ? null
                  : new BitField(
                      bits.declared(), bits.shift(), bits.width(), member.offset() + bits.start());
          byName.put(
              lifted.name(),
              new Member(lifted.name(), lifted.type().asVolatileAs(type), offset, moved));
        }
      } else {
        byName.put(name, member);
      }
    }

    public void complete() {
      size = roundUp(size, alignment);
      complete = true;
    }

    public static int roundUp(int offset, int alignment) {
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
