package weft.cpu;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Encoding;
import weft.cpu.memory.Layout;

/**
 * The instructions at which something remarkable has happened: a result did not fit in a signed
 * word, or a {@code note} found its operands to differ. It is like a processor's overflow flag, but
 * no program can read it, so it is no part of the machine's state.
 */
public final class Notices {
  /** The operands with which the instruction at this address was first noticed. */
  public record Notice(int pc, int a, int x) {}

  private final IdentityHashMap<int[], @Nullable Notice[]> byCode = new IdentityHashMap<>();

  void add(int[] code, int pc, int a, int x) {
    @Nullable Notice[] notices = byCode.get(code);
    if (notices == null) {
      notices = new Notice[code.length / Encoding.WORDS];
      byCode.put(code, notices);
    }
    int index = (pc - Layout.CODE) / Encoding.WORDS;
    if (notices[index] == null) {
      notices[index] = new Notice(pc, a, x);
    }
  }

  /** Returns what was noticed in this code since the last call, in the order of the code. */
  public List<Notice> take(int[] code) {
    @Nullable Notice[] notices = byCode.remove(code);
    List<Notice> found = new ArrayList<>();
    for (int index = 0; notices != null && index < notices.length; index++) {
      if (notices[index] != null) {
        found.add(notices[index]);
      }
    }
    return found;
  }
}
