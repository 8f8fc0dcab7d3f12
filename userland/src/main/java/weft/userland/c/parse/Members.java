package weft.userland.c.parse;

import java.util.List;
import weft.userland.c.lex.Limit;
import weft.userland.c.lex.Place;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;

/**
 * Lays out a struct's members as gcc -m32 does. That has to wait for the closing brace, which an
 * attribute such as {@code packed} may follow.
 *
 * <p>Bit-fields that follow each other share a word for every four bytes. It lies at the first of
 * those bytes that is theirs, so a store to it leaves an ordinary member beside them alone.
 */
final class Members {
  /** The width of what is no bit-field. */
  static final int WHOLE = -1;

  /** A member as it was written. */
  record Written(String name, Type type, int width, boolean packed, Place place) {}

  private final Type.Struct struct;
  private final Attributes.Layout layout;

  /** The next free bit. */
  private int bit;

  /** The byte at which the present row of bit-fields began, or -1. */
  private int row = -1;

  private Members(Type.Struct struct, Attributes.Layout layout) {
    this.struct = struct;
    this.layout = layout;
  }

  static void complete(Type.Struct struct, List<Written> members, Attributes.Layout layout) {
    Members placer = new Members(struct, layout);
    for (Written member : members) {
      placer.place(member);
      Limit.OBJECT_BYTES.check(struct.size(), member.place());
    }
    struct.cover(0, layout.alignment());
    struct.complete();
  }

  private void place(Written member) {
    Type type = member.type();
    boolean packed = member.packed() || layout.packed();
    // As in gcc, #pragma pack alone decides how a bit-field aligns its struct.
    boolean loose = packed && (member.width() == WHOLE || layout.most() == 0);
    int alignment = loose ? Math.max(1, type.askedAlignment()) : type.alignment();
    alignment = layout.most() == 0 ? alignment : Math.min(alignment, layout.most());
    bit = struct.isUnion() ? 0 : bit;
    if (member.width() == WHOLE) {
      bit = Type.Struct.roundUp(bit, Byte.SIZE * alignment);
      struct.add(new Type.Struct.Member(member.name(), type, bit / Byte.SIZE, null));
      bit += Byte.SIZE * type.size();
      row = -1;
    } else {
      placeBits(member, packed || layout.most() != 0);
    }
    boolean isPadding = member.width() != WHOLE && member.name().isEmpty();
    struct.cover((bit + Byte.SIZE - 1) / Byte.SIZE, isPadding ? 1 : alignment);
  }

  private void placeBits(Written member, boolean packed) {
    Type type = member.type();
    int unit = Byte.SIZE * type.alignment();
    if (member.width() == 0 || (!packed && bit % unit + member.width() > Byte.SIZE * type.size())) {
      bit = Type.Struct.roundUp(bit, unit);
    }
    row = member.width() == 0 ? -1 : row < 0 || struct.isUnion() ? bit / Byte.SIZE : row;
    if (!member.name().isEmpty()) {
      int offset = Math.max(row, bit / Integer.SIZE * Type.WORD);
      int shift = bit - Byte.SIZE * offset;
      if (shift + member.width() > Long.SIZE) {
        throw member.place().unsupported("a packed bit-field that reaches into three words");
      }
      Type holder = shift + member.width() > Integer.SIZE ? Types.WIDE_BITS : Types.BITS;
      struct.add(
          new Type.Struct.Member(
              member.name(),
              holder.asVolatileAs(type),
              offset,
              new Type.BitField(type, shift, member.width(), row)));
    }
    bit += member.width();
  }
}
