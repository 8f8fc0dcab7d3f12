package weft.checker.model;

import java.util.ArrayList;
import java.util.List;
import weft.checker.analysis.Updates;
import weft.checker.observe.Kinds;
import weft.checker.observe.Nap;
import weft.cpu.state.ArchiveWriter;
import weft.kernel.process.UserThread;
import weft.kernel.state.Catalogue;

/**
 * What the search adds to a thread's state. No program can see it.
 *
 * @param kind see {@link Kinds}
 * @param hasOnlyCore whether it runs with interrupts off on the only core
 * @param napped whether it is a main thread that has taken its {@link Nap}
 * @param counting the handles of the wanted regions for which overtakes count
 * @param updates the updates that it may be in the middle of
 */
public record Ghost(
    String kind,
    boolean hasOnlyCore,
    boolean napped,
    List<Integer> counting,
    List<Updates.Open> updates) {
  static final Ghost NONE = of("");

  /** Returns the ghost of a new thread. */
  static Ghost of(String kind) {
    return new Ghost(kind, false, false, List.of(), List.of());
  }

  Ghost withOnlyCore(boolean has) {
    return new Ghost(kind, has, napped, counting, updates);
  }

  Ghost withNap(boolean has) {
    return has == napped ? this : new Ghost(kind, hasOnlyCore, has, counting, updates);
  }

  Ghost with(List<Updates.Open> open) {
    return open.isEmpty() && updates.isEmpty()
        ? this
        : new Ghost(kind, hasOnlyCore, napped, counting, open);
  }

  /** Returns the ghost after one more instruction of a thread that may be waiting for a region. */
  Ghost after(UserThread thread, boolean sharedStep) {
    if (thread.wanted().size() == 0 && counting.isEmpty()) {
      return this;
    }
    List<Integer> now = new ArrayList<>();
    for (int claim = 0; claim < thread.wanted().size(); claim++) {
      if (sharedStep || counting.contains(thread.wanted().region(claim))) {
        now.add(thread.wanted().region(claim));
      }
    }
    return new Ghost(kind, hasOnlyCore, napped, now, updates);
  }

  /** Returns whether it may be in the middle of an update of this word. */
  public boolean isUpdating(int address) {
    return updates.stream().anyMatch(update -> update.address() == address);
  }

  void writeTo(ArchiveWriter archive, Catalogue<String> kinds) {
    archive.word(kinds.numberOf(kind));
    archive.flag(hasOnlyCore);
    archive.flag(napped);
    archive.word(counting.size());
    for (int handle : counting) {
      archive.word(handle);
    }
    for (Updates.Open update : updates) {
      archive.word(update.load());
      archive.word(update.address());
      archive.wide(update.value());
      archive.word(update.cell());
      archive.wide(update.trail().copies());
      archive.wide(update.trail().derived());
    }
  }
}
