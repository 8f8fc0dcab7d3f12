package weft.checker.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Pair;
import weft.cpu.isa.Registers;

/**
 * What {@link Thresholds} knows of a thread at one instruction. A place is a register's number or
 * the address of a word of the stack; one that is not listed may hold anything but the random
 * number.
 */
final class Holdings {
  /** What a place holds: a known word, or the low or the high word of a curve. */
  record Held(int word, @Nullable Curve curve, boolean high) {
    /** Depends on the random number in some other way: no function takes a high word first. */
    static final Held TANGLED = new Held(-1, Curve.DRAWN, true);

    static Held known(int word) {
      return new Held(word, null, false);
    }
  }

  private final Map<Integer, Held> places = new HashMap<>();
  int index;
  int sp;

  /** Whether the random number has been compared with one that is not known. */
  boolean guessed;

  /** Returns a copy that is at another instruction. */
  Holdings at(int next) {
    Holdings copy = new Holdings();
    copy.places.putAll(places);
    copy.index = next;
    copy.sp = sp;
    copy.guessed = guessed;
    return copy;
  }

  /** Returns something that is equal for equal holdings. */
  List<Object> key() {
    return List.of(index, sp, guessed, Map.copyOf(places));
  }

  @Nullable Held get(int place) {
    return place == Registers.ZERO ? Held.known(0) : places.get(place);
  }

  void set(int place, @Nullable Held held) {
    if (held == null) {
      places.remove(place);
    } else {
      places.put(place, held);
    }
  }

  void setPair(int register, long bits) {
    set(register, Held.known((int) bits));
    set(register + 1, Held.known(Pair.high(bits)));
  }

  /** Returns the bits in so many registers, if they are known. */
  OptionalLong known(int register, int words) {
    Held low = words < 1 ? Held.known(0) : get(register);
    Held high = words < 2 ? Held.known(0) : get(register + 1);
    return low == null || high == null || low.curve() != null || high.curve() != null
        ? OptionalLong.empty()
        : OptionalLong.of(Pair.of(low.word(), high.word()));
  }

  /** Returns the curve that fills so many registers, or null. */
  @Nullable Curve curve(int register, int words) {
    Held low = words < 1 ? null : get(register);
    Curve curve = low == null || low.high() ? null : low.curve();
    return words < 2 || new Held(0, curve, true).equals(get(register + 1)) ? curve : null;
  }

  /** Returns the places that depend on the random number, as {@link Needs} packs them. */
  long random() {
    long found = Needs.NOTHING;
    for (Map.Entry<Integer, Held> place : places.entrySet()) {
      found |= place.getValue().curve() == null ? Needs.NOTHING : bitOf(place.getKey());
    }
    return found;
  }

  /** Forgets all but these places. The words that are too deep for {@link Needs} stay. */
  void keep(long needs) {
    places
        .keySet()
        .removeIf(
            place ->
                place < Registers.COUNT
                    ? !Needs.hasRegister(needs, place)
                    : place < sp || !Needs.hasSlot(needs, place - sp));
  }

  void forget(long registers) {
    places
        .keySet()
        .removeIf(place -> place < Registers.COUNT && Needs.hasRegister(registers, place));
  }

  private long bitOf(int place) {
    return place < Registers.COUNT
        ? Needs.register(place)
        : Needs.slot(Math.min(place - sp, Needs.SLOTS - 1));
  }
}
