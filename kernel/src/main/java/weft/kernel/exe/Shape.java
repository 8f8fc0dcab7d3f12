package weft.kernel.exe;

import java.util.List;
import java.util.Optional;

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

  /**
   * One value, in the first of its addresses; a wide one has its high word halfway along.
   *
   * @param target for a pointer, which of the {@link Definitions#types} it points to, counting from
   *     1; otherwise 0
   */
  record Scalar(int size, Kind kind, int target) implements Shape {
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
      HANDLE
    }

    @Override
    public String path(int offset) {
      return "";
    }

    @Override
    public Kind kindAt(int offset) {
      return kind;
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
  }

  /** Named members, each at its offset. */
  record Struct(int size, List<Member> members) implements Shape {
    public Struct {
      members = List.copyOf(members);
    }

    @Override
    public String path(int offset) {
      return memberAt(offset)
          .map(member -> "." + member.name() + member.shape().path(offset - member.offset()))
          .orElse("");
    }

    @Override
    public Scalar.Kind kindAt(int offset) {
      return memberAt(offset)
          .map(member -> member.shape().kindAt(offset - member.offset()))
          .orElse(Scalar.Kind.SIGNED);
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
