package weft.kernel.exe;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import weft.cpu.isa.Pair;

/** How a variable's words are laid out, so that a word can be called {@code ring.slots[2]}. */
public sealed interface Shape {
  /** The shape of a plain assembly word. */
  Shape WORD = new Scalar(1, Scalar.Kind.SIGNED);

  /** Returns how many addresses the shape covers. */
  int size();

  /** Returns what follows the variable's name to name the word at this offset. */
  String path(int offset);

  /** Returns how the word at this offset is shown. */
  Scalar.Kind kindAt(int offset);

  /** Returns the bit-fields that start in the word at this offset. */
  List<Member> bitFieldsAt(int offset);

  /** Returns at which offset the value begins that covers this one. */
  int startOf(int offset);

  /**
   * One value, in the first of its addresses; a wide one has its high word halfway along.
   *
   * @param target for a pointer, which of the {@link Definitions#types} it points to, counting from
   *     1; otherwise 0
   * @param shift for a bit-field, how many bits up in its word it starts. It may run on into the
   *     word at its last address
   * @param width for a bit-field, how many bits it has; otherwise 0
   */
  record Scalar(int size, Kind kind, int target, int shift, int width) implements Shape {
    public Scalar(int size, Kind kind, int target) {
      this(size, kind, target, 0, 0);
    }

    public Scalar(int size, Kind kind) {
      this(size, kind, 0);
    }

    /** How the value is shown. */
    public enum Kind {
      SIGNED,
      UNSIGNED,
      WIDE,
      POINTER,
      /** The handle of a kernel object. */
      HANDLE,
      FLOAT,
      DOUBLE;

      /** Returns whether a value has a high word. */
      public boolean isWide() {
        return this == WIDE || this == DOUBLE;
      }

      public boolean isReal() {
        return this == FLOAT || this == DOUBLE;
      }

      /** Returns the value that has these words. The high one counts only if there is one. */
      public Number number(int low, int high) {
        return switch (this) {
          case SIGNED, POINTER, HANDLE -> Long.valueOf(low);
          case UNSIGNED -> Long.valueOf(Integer.toUnsignedLong(low));
          case WIDE -> Long.valueOf(Pair.of(low, high));
          case FLOAT -> Float.valueOf(Float.intBitsToFloat(low));
          case DOUBLE -> Double.valueOf(Double.longBitsToDouble(Pair.of(low, high)));
        };
      }
    }

    /** Returns the value at an address, in a memory that gives the word at each address. */
    public Number read(int address, IntUnaryOperator memory) {
      if (width > 0) {
        long top =
            Pair.of(memory.applyAsInt(address), memory.applyAsInt(address + size - 1))
                << (Long.SIZE - shift - width);
        return kind == Kind.SIGNED ? top >> (Long.SIZE - width) : top >>> (Long.SIZE - width);
      }
      return kind.number(
          memory.applyAsInt(address), kind.isWide() ? memory.applyAsInt(address + size / 2) : 0);
    }

    @Override
    public String path(int offset) {
      return "";
    }

    @Override
    public Kind kindAt(int offset) {
      return kind;
    }

    @Override
    public int startOf(int offset) {
      return 0;
    }

    @Override
    public List<Member> bitFieldsAt(int offset) {
      return List.of();
    }
  }

  /** Elements of one shape, side by side. */
  record Array(Shape element, int length) implements Shape {
    @Override
    public int size() {
      return element.size() * length;
    }

    @Override
    public String path(int offset) {
      int stride = Math.max(1, element.size());
      return "[" + offset / stride + "]" + element.path(offset % stride);
    }

    @Override
    public Scalar.Kind kindAt(int offset) {
      return element.kindAt(offset % Math.max(1, element.size()));
    }

    @Override
    public int startOf(int offset) {
      int within = offset % Math.max(1, element.size());
      return offset - within + element.startOf(within);
    }

    @Override
    public List<Member> bitFieldsAt(int offset) {
      return element.bitFieldsAt(offset % Math.max(1, element.size()));
    }
  }

  /** Named members, each at its offset. */
  record Struct(int size, List<Member> members) implements Shape {
    public Struct {
      members = List.copyOf(members);
    }

    @Override
    public String path(int offset) {
      List<String> sharers = ownBitFieldsAt(offset).stream().map(Member::name).toList();
      return sharers.size() > 1
          ? ".{" + String.join(", ", sharers) + "}"
          : memberAt(offset)
              .map(member -> "." + member.name() + member.shape().path(offset - member.offset()))
              .orElse("");
    }

    @Override
    public Scalar.Kind kindAt(int offset) {
      return memberAt(offset)
          .map(member -> member.shape().kindAt(offset - member.offset()))
          .orElse(Scalar.Kind.SIGNED);
    }

    @Override
    public int startOf(int offset) {
      return memberAt(offset)
          .map(member -> member.offset() + member.shape().startOf(offset - member.offset()))
          .orElse(offset);
    }

    @Override
    public List<Member> bitFieldsAt(int offset) {
      List<Member> own = ownBitFieldsAt(offset);
      return own.isEmpty()
          ? memberAt(offset)
              .map(member -> member.shape().bitFieldsAt(offset - member.offset()))
              .orElse(own)
          : own;
    }

    private List<Member> ownBitFieldsAt(int offset) {
      return members.stream()
          .filter(
              member ->
                  member.offset() == offset
                      && member.shape() instanceof Scalar field
                      && field.width() > 0)
          .toList();
    }

    private Optional<Member> memberAt(int offset) {
      return members.stream()
          .filter(
              member ->
                  offset >= member.offset() && offset < member.offset() + member.shape().size())
          .findFirst();
    }
  }

  /** One member of a {@link Struct}. */
  record Member(String name, int offset, Shape shape) {}
}
