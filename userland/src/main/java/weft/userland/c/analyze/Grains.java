package weft.userland.c.analyze;

import java.util.HashMap;
import java.util.Map;
import weft.userland.c.tree.Type;

/**
 * The sizes of the numbers in a type, or-ed together. Each half of a long long or of a double
 * counts as a word.
 */
final class Grains {
  /** Stands for a handle, or for a number that lies at no multiple of its size. */
  static final int IRREGULAR = 8;

  private final Map<Type.Struct, Integer> known = new HashMap<>();

  int of(Type type) {
    Type element = type.innermost().plain();
    if (!(element instanceof Type.Struct struct)) {
      return element.sync() != null ? IRREGULAR : Math.min(Type.WORD, element.size());
    }
    if (!known.containsKey(struct)) {
      int all = 0;
      for (Type.Struct.Member member : struct.members()) {
        int inner = of(member.type());
        int widest = Math.max(1, Integer.highestOneBit(inner));
        all |=
            inner | (member.offset() % widest == 0 && struct.alignment() >= widest ? 0 : IRREGULAR);
      }
      known.put(struct, all);
    }
    return known.getOrDefault(struct, 0);
  }
}
