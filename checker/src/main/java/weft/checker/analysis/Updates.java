package weft.checker.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.cpu.Context;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Pair;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.kernel.exe.Local;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.MemoryCalls;

/**
 * Finds lost updates. An <em>update</em> loads a word, works something out from it, and stores that
 * to the same word. If the word has changed in between, the store wipes out another thread's.
 *
 * <p>A store of the very value that was loaded is no update: a node that is taken off a list and
 * later put back does just that, rightly. Nor is anything lost if the thread has read the word
 * again, and has weighed the new value against the old: {@code n -= taken}, or {@code if (mine >
 * best) best = mine}.
 */
public final class Updates {
  /**
   * An update that a thread may be in the middle of.
   *
   * @param load the index of the instruction that began it
   * @param value what the thread last read from the word, or from the pair that starts there
   * @param cell 0, or the word of a local variable in memory in which the value now lies. The trail
   *     then tells only whether that is a copy or was worked out.
   */
  public record Open(int load, int address, long value, Trail trail, int cell) {
    Open in(Trail places, int word) {
      return new Open(load, address, value, places, word);
    }

    boolean isIn(int register) {
      return cell == 0 && Needs.hasRegister(trail.copies() | trail.derived(), register);
    }
  }

  /** A loop can fill a whole array with one value, so only so many of its copies are followed. */
  private static final int MOST_COPIES = 16;

  private final Code code;
  private final boolean hasLocalsInMemory;
  private final Map<Integer, BitSet> storesOfLoad = new HashMap<>();
  private @Nullable BitSet updatingStores;

  Updates(Code code) {
    this.code = code;
    hasLocalsInMemory = code.program().debug().locals().stream().anyMatch(Local::indirect);
  }

  /** Returns the update that the thread's next instruction ends on a changed word, or null. */
  public @Nullable Open lostBy(List<Open> open, Context context) {
    Instruction next = code.at(context.pc());
    for (Open update : open) {
      if (next != null
          && update.cell() == 0
          && storesDerived(next, update.trail())
          && next.effectiveAddress(context.registers()) == update.address()
          && valueAt(context, update.address(), code.get(update.load())) != update.value()) {
        return update;
      }
    }
    return null;
  }

  /**
   * Given a thread's open updates before its next instruction, returns those after it. The value of
   * a tally means nothing, and is left out.
   */
  public List<Open> after(List<Open> open, UserThread thread, Tallies tallies) {
    Context context = thread.context();
    int index = code.program().indexOf(context.pc());
    Instruction next = code.get(index);
    boolean begins = !storesOf(index).isEmpty();
    if (next == null || (open.isEmpty() && !begins)) {
      return List.of();
    }
    int address = Code.usesVariable(next) ? next.effectiveAddress(context.registers()) : 0;
    boolean looks =
        address >= Layout.DATA
            && !next.form().writesMemory()
            && (code.liveness().neededAfter(index) & Needs.rd(next)) != 0;
    long value = !looks || tallies.contains(address) ? 0 : valueAt(context, address, next);
    List<Open> later = new ArrayList<>();
    for (int position = 0; position < open.size(); position++) {
      Open update = refreshed(open.get(position), open.subList(position + 1, open.size()), next);
      boolean over =
          update.load() == index
              || (update.address() == address && next.form().writesMemory())
              || frees(index, context, update.address());
      if (!over) {
        follow(update, thread, index, next, address, later);
      }
    }
    if (looks && (begins || open.stream().anyMatch(update -> update.address() == address))) {
      later.add(new Open(index, address, value, Trail.from(Needs.rd(next)), 0));
    }
    return later;
  }

  /** Gives an update the value of a later load of its word, if this instruction takes in both. */
  private static Open refreshed(Open old, List<Open> newer, Instruction next) {
    if (next.form() != Form.BRANCH
        && next.form() != Form.ARITHMETIC
        && next.form() != Form.FLOATING) {
      return old;
    }
    for (Open later : newer) {
      if (later.address() == old.address()
          && ((old.isIn(next.ra()) && later.isIn(next.rx()))
              || (old.isIn(next.rx()) && later.isIn(next.ra())))) {
        return new Open(old.load(), old.address(), later.value(), old.trail(), old.cell());
      }
    }
    return old;
  }

  /** Adds where an update's value is after the n-th instruction, whose operand is this address. */
  private void follow(
      Open update, UserThread thread, int index, Instruction next, int address, List<Open> later) {
    Trail trail = update.trail();
    long needed = code.liveness().neededAfter(index);
    if (update.cell() == 0) {
      Trail moved = trail.after(code, index).within(needed);
      if (!moved.isEmpty()) {
        add(update.in(moved, 0), later);
      }
      if (next.form() == Form.STORE && update.isIn(next.rx()) && isLocal(thread, address)) {
        add(
            update.in(
                Trail.from(Needs.register(Registers.R0), storesDerived(next, trail)), address),
            later);
      }
    } else if (!(update.cell() == address && next.form().writesMemory())
        && !frees(index, thread.context(), update.cell())) {
      add(update, later);
      if (update.cell() == address && (needed & Needs.rd(next)) != 0) {
        add(update.in(Trail.from(Needs.rd(next), trail.derived() != Needs.NOTHING), 0), later);
      }
    }
  }

  /** Adds an update, unless the value is known to be in just those places. */
  private static void add(Open update, List<Open> later) {
    int copies = 0;
    for (Open known : later) {
      if (known.load() == update.load()) {
        if (known.cell() == update.cell()
            && known.trail().copies() == update.trail().copies()
            && known.trail().derived() == update.trail().derived()) {
          return;
        }
        copies += known.cell() == 0 ? 0 : 1;
      }
    }
    if (update.cell() == 0 || copies < MOST_COPIES) {
      later.add(update);
    }
  }

  /** A new block may lie where an old one did, and is another word for all that. */
  private boolean frees(int index, Context context, int address) {
    if (!Layout.isHeap(address)) {
      return false;
    }
    Segment block = context.space().find(address);
    return block == null
        || (code.makesAt(index, MemoryCalls.FREE)
            && block.start() == context.registers()[Registers.A0]);
  }

  private boolean isLocal(UserThread thread, int address) {
    return Layout.isHeap(address)
        && thread
            .process()
            .variableAt(address)
            .filter(
                block ->
                    code.program().debug().locals().stream()
                        .anyMatch(local -> local.indirect() && local.name().equals(block.name())))
            .isPresent();
  }

  /** Returns whether the n-th instruction may be the store that ends an update. */
  boolean mayEndAt(int index) {
    if (updatingStores == null) {
      updatingStores = new BitSet();
      for (int load = 0; load < code.size(); load++) {
        updatingStores.or(findStores(load, false));
      }
    }
    return updatingStores.get(index);
  }

  /**
   * Returns the stores that may end an update which the n-th instruction begins, or put it aside.
   */
  private BitSet storesOf(int index) {
    return storesOfLoad.computeIfAbsent(index, load -> findStores(load, hasLocalsInMemory));
  }

  private BitSet findStores(int index, boolean orIntoLocals) {
    BitSet stores = new BitSet();
    Instruction load = code.get(index);
    if (load != null && Code.usesVariable(load) && !load.form().writesMemory()) {
      Trail.follow(code, code.liveness(), index, Needs.rd(load))
          .forEach(
              (at, trail) -> {
                Instruction store = code.get(at);
                if (store != null && Code.usesVariable(store)) {
                  boolean aside =
                      orIntoLocals
                          && store.form() == Form.STORE
                          && store.address() < Layout.DATA
                          && Needs.hasRegister(trail.copies() | trail.derived(), store.rx());
                  stores.set(
                      at, aside || (storesDerived(store, trail) && code.mayMeet(load, store)));
                }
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

  private static long valueAt(Context context, int address, @Nullable Instruction load) {
    int low = wordAt(context, address);
    return load != null && load.opcode().movesPair()
        ? Pair.of(low, wordAt(context, address + Pair.HIGH))
        : low;
  }

  /** Returns what the thread would read at this address, without any listener hearing of it. */
  private static int wordAt(Context context, int address) {
    Segment segment = context.space().find(address);
    return context.storeBuffer().forward(address, segment == null ? 0 : segment.read(address));
  }
}
