package weft.checker.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.cpu.Context;
import weft.cpu.isa.Instruction;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.kernel.syscall.MemoryCalls;

/**
 * Finds lost updates. An <em>update</em> loads a word, works something out from it, and stores that
 * to the same word. If the word has changed in between, the store wipes out another thread's.
 *
 * <p>A store of the very value that was loaded is no update: a node that is taken off a list and
 * later put back does just that, rightly.
 */
public final class Updates {
  /**
   * An update that a thread may be in the middle of.
   *
   * @param load the index of the instruction that began it
   * @param value what that instruction read
   */
  public record Open(int load, int address, int value, Trail trail) {}

  private final Code code;
  private final Map<Integer, BitSet> storesOfLoad = new HashMap<>();
  private @Nullable BitSet updatingStores;

  Updates(Code code) {
    this.code = code;
  }

  /** Returns the update that the thread's next instruction ends on a changed word, or null. */
  public @Nullable Open lostBy(List<Open> open, Context context) {
    Instruction next = code.at(context.pc());
    for (Open update : open) {
      if (next != null
          && storesDerived(next, update.trail())
          && next.effectiveAddress(context.registers()) == update.address()
          && wordAt(context, update.address()) != update.value()) {
        return update;
      }
    }
    return null;
  }

  /**
   * Given a thread's open updates before its next instruction, returns those after it. The value of
   * a tally means nothing, and is left out.
   */
  public List<Open> after(List<Open> open, Context context, Tallies tallies) {
    int index = code.program().indexOf(context.pc());
    Instruction next = code.get(index);
    boolean begins = !storesOf(index).isEmpty();
    if (next == null || (open.isEmpty() && !begins)) {
      return List.of();
    }
    int address = Code.usesVariable(next) ? next.effectiveAddress(context.registers()) : 0;
    // A new block may lie where an old one did, and is another word for all that.
    boolean remaps = code.makesAt(index, MemoryCalls.ALLOC, MemoryCalls.FREE);
    long needed = code.liveness().neededAfter(index);
    List<Open> later = new ArrayList<>();
    for (Open update : open) {
      Trail trail = update.trail().after(code, index).within(needed);
      boolean over =
          update.load() == index
              || (update.address() == address && next.form().writesMemory())
              || (remaps && Layout.isHeap(update.address()));
      if (!over && !trail.isEmpty()) {
        later.add(new Open(update.load(), update.address(), update.value(), trail));
      }
    }
    if (begins && address >= Layout.DATA) {
      later.add(
          new Open(
              index,
              address,
              tallies.contains(address) ? 0 : wordAt(context, address),
              Trail.from(next.rd())));
    }
    return later;
  }

  /** Returns whether the n-th instruction may be the store that ends an update. */
  boolean mayEndAt(int index) {
    if (updatingStores == null) {
      updatingStores = new BitSet();
      for (int load = 0; load < code.size(); load++) {
        updatingStores.or(storesOf(load));
      }
    }
    return updatingStores.get(index);
  }

  /** Returns the stores that may end an update which the n-th instruction begins. */
  private BitSet storesOf(int index) {
    return storesOfLoad.computeIfAbsent(index, this::findStores);
  }

  private BitSet findStores(int index) {
    BitSet stores = new BitSet();
    Instruction load = code.get(index);
    if (load != null && Code.usesVariable(load) && !load.form().writesMemory()) {
      Trail.follow(code, code.liveness(), index, load.rd())
          .forEach(
              (at, trail) -> {
                Instruction store = code.get(at);
                stores.set(
                    at, store != null && storesDerived(store, trail) && code.mayMeet(load, store));
              });
    }
    return stores;
  }

  /** An atomic store counts too, but not cas or faa, which take the word as they find it. */
  private static boolean storesDerived(Instruction store, Trail trail) {
    if (!Code.usesVariable(store)) {
      return false;
    }
    return switch (store.form()) {
      case STORE ->
          Needs.hasRegister(
              trail.derived() | (store.immediate() == 0 ? 0 : trail.copies()), store.rx());
      case ATOMIC_SWAP -> Needs.hasRegister(trail.derived(), store.rd());
      default -> false;
    };
  }

  /** Returns what the thread would read at this address, without any listener hearing of it. */
  private static int wordAt(Context context, int address) {
    Segment segment = context.space().find(address);
    return context.storeBuffer().forward(address, segment == null ? 0 : segment.read(address));
  }
}
