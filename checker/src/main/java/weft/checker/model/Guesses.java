package weft.checker.model;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import weft.checker.store.Interner;
import weft.checker.store.LongIntMap;
import weft.cpu.state.IntList;

/**
 * What the search takes for granted until a step shows otherwise, such as that only one thread uses
 * some word.
 *
 * <p>Guessing is sound. Up to the first step that breaks a guess, the program behaves as guessed,
 * so the reduced search reaches that step if any execution does. It then drops the guess and throws
 * {@link Restart}. A search that finishes has therefore proved all the guesses it still holds.
 */
public final class Guesses {
  /** Guesses about the program as a whole. */
  public enum Guess {
    /** Returns and indirect calls go where the control-flow graph says. */
    JUMPS_AS_FORESEEN,
    /** A stack is reached only through sp. */
    STACKS_ONLY_THROUGH_SP,
    /** No thread touches the stack of another. */
    STACKS_ARE_PRIVATE,
    /** Nobody counts the waiters of a weak queue while there could be some. */
    RETRIERS_ARE_NOT_COUNTED
  }

  /** The user of a word that more than one thread uses, or a thread whose identity is forgotten. */
  static final int MANY = 0;

  private static final int WRITTEN = 1;
  private static final int USER_SHIFT = 1;
  private static final int LOCKS_SHIFT = 18;
  private static final int USER_MASK = (1 << LOCKS_SHIFT - USER_SHIFT) - 1;
  private static final int MOST_LOCK_SETS = 1 << Integer.SIZE - 1 - LOCKS_SHIFT;

  /** Written, used by many, and under no common lock. */
  private static final int CONTENDED = WRITTEN;

  private final Set<Guess> dropped = EnumSet.noneOf(Guess.class);

  /**
   * For each word: the locks that every access has held, who uses it, and whether it is written.
   */
  private final LongIntMap uses = new LongIntMap();

  /** The empty set is number 0. */
  private final Interner lockSets = new Interner();

  private final BitSet inspected = new BitSet();
  private LongIntMap reliedOnWords = new LongIntMap();
  private final BitSet reliedOnObjects = new BitSet();

  public Guesses() {
    lockSets.intern(new int[0]);
  }

  /** Forgets what the last search relied on, and keeps what it learned. */
  void beginSearch() {
    reliedOnWords = new LongIntMap();
    reliedOnObjects.clear();
  }

  boolean holds(Guess guess) {
    return !dropped.contains(guess);
  }

  /** Drops a guess; the caller throws what this returns. */
  public Restart drop(Guess guess) {
    dropped.add(guess);
    return new Restart();
  }

  /**
   * Returns whether the word is known to be written, and used by several threads with no common
   * lock.
   */
  boolean isContended(long word) {
    return uses.get(word) == CONTENDED;
  }

  /** Records an access, and returns whether it breaks a guess that was relied on. */
  boolean noteAccess(long word, int user, boolean write, IntList locksHeld) {
    int known = uses.get(word);
    int users =
        known == LongIntMap.ABSENT || (known >> USER_SHIFT & USER_MASK) == user ? user : MANY;
    int locks = commonLocks(known, locksHeld);
    boolean written = write || (known != LongIntMap.ABSENT && (known & WRITTEN) != 0);
    int now = locks << LOCKS_SHIFT | users << USER_SHIFT | (written ? WRITTEN : 0);
    if (now != known) {
      uses.put(word, now);
    }
    return now == CONTENDED && reliedOnWords.get(word) != LongIntMap.ABSENT;
  }

  /** Returns the number of the set of locks that this access and all before it have held. */
  private int commonLocks(int known, IntList held) {
    if (held.isEmpty()) {
      return 0;
    }
    IntList common = new IntList();
    for (int lock :
        known == LongIntMap.ABSENT ? held.toArray() : lockSets.get(known >> LOCKS_SHIFT)) {
      if (held.contains(lock)) {
        common.add(lock);
      }
    }
    int number = lockSets.intern(common.toArray());
    return number < MOST_LOCK_SETS ? number : 0;
  }

  /** Gives up on a word without waiting for proof, which is always safe before a search begins. */
  void assumeContended(long word) {
    uses.put(word, CONTENDED);
  }

  void relyOnUncontended(long word) {
    reliedOnWords.put(word, 0);
  }

  /** Records that a step did something to an object other than acquire or release it. */
  void noteInspected(int object) {
    inspected.set(object);
    if (reliedOnObjects.get(object)) {
      throw new Restart();
    }
  }

  boolean isInspected(int object) {
    return inspected.get(object);
  }

  void relyOnUninspected(int object) {
    reliedOnObjects.set(object);
  }
}
