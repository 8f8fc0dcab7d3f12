package weft.checker.model;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import weft.checker.store.LongIntMap;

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
  private static final int CONTENDED = MANY << USER_SHIFT | WRITTEN;

  private final Set<Guess> dropped = EnumSet.noneOf(Guess.class);

  /** For each word, who uses it and whether it is written. */
  private final LongIntMap uses = new LongIntMap();

  private final BitSet inspected = new BitSet();
  private LongIntMap reliedOnWords = new LongIntMap();
  private final BitSet reliedOnObjects = new BitSet();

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

  /** Returns whether the word is known to be written, and used by more than one thread. */
  boolean isContended(long word) {
    return uses.get(word) == CONTENDED;
  }

  /** Records an access, and returns whether it breaks a guess that was relied on. */
  boolean noteAccess(long word, int user, boolean write) {
    int known = uses.get(word);
    int users = known == LongIntMap.ABSENT || known >> USER_SHIFT == user ? user : MANY;
    boolean written = write || (known != LongIntMap.ABSENT && (known & WRITTEN) != 0);
    int now = users << USER_SHIFT | (written ? WRITTEN : 0);
    if (now != known) {
      uses.put(word, now);
    }
    return now == CONTENDED && reliedOnWords.get(word) != LongIntMap.ABSENT;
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
