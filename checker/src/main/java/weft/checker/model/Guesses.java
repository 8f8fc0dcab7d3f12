package weft.checker.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.checker.Warning;
import weft.checker.analysis.Tallies;
import weft.checker.store.LongIntMap;
import weft.cpu.state.IntList;
import weft.kernel.syscall.SystemCall;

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
    RETRIERS_ARE_NOT_COUNTED,
    /** Only the first thread creates and joins others. */
    ONE_MANAGER,
    /** Added system calls keep to their roles, and to what is written for them to use. */
    ADDED_CALLS_ARE_AS_DECLARED
  }

  private final Set<Guess> dropped = EnumSet.noneOf(Guess.class);
  private final LongIntMap numberOfWord = new LongIntMap();
  private final List<WordUse> uses = new ArrayList<>();
  private final BitSet inspected = new BitSet();
  private final BitSet reliedOnWords = new BitSet();
  private final BitSet reliedOnObjects = new BitSet();

  private final IntList neededWords = new IntList();
  private boolean forgetsTallies;
  private final BitSet misusedLocks = new BitSet();
  private final IntList updatedWords = new IntList();
  private boolean seeksLostUpdates = true;
  private final Map<String, Warning> slips = new LinkedHashMap<>();

  /** Records a slip in an added call. One of each kind is enough for a call. */
  void noteSlip(SystemCall call, Warning warning) {
    slips.putIfAbsent(call + " " + warning.kind(), warning);
  }

  public List<Warning> slips() {
    return List.copyOf(slips.values());
  }

  /** From now on, guesses that the program's {@link Tallies} are only ever reached by name. */
  public void forgetTallies() {
    forgetsTallies = true;
  }

  public boolean forgetsTallies() {
    return forgetsTallies;
  }

  /** Records that the value at this address matters, so that its variable is no tally. */
  void noteNeeded(int address) {
    if (!neededWords.contains(address)) {
      neededWords.add(address);
    }
  }

  int[] neededWords() {
    IntList words = new IntList();
    Arrays.stream(neededWords.toArray()).forEach(words::add);
    Arrays.stream(updatedWords.toArray()).forEach(words::add);
    return words.toArray();
  }

  boolean seeksLostUpdates() {
    return seeksLostUpdates;
  }

  /** Says whether to look for lost updates. One is enough. */
  public void seekLostUpdates(boolean seeks) {
    seeksLostUpdates = seeks;
    updatedWords.clear();
  }

  /** Records that an update of a tally may be lost, which only its value can show. */
  Restart keepValueOf(int address) {
    updatedWords.add(address);
    return new Restart();
  }

  /** Records that a lock was misused. It may then keep nobody out, so it protects no word. */
  void noteMisused(int object) {
    if (!misusedLocks.get(object)) {
      misusedLocks.set(object);
      inspected.set(object);
      throw new Restart();
    }
  }

  boolean isMisused(int object) {
    return misusedLocks.get(object);
  }

  /** Forgets what the last search relied on, and keeps what it learned. */
  void beginSearch() {
    reliedOnWords.clear();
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

  private int number(long word) {
    int number = numberOfWord.get(word);
    if (number == LongIntMap.ABSENT) {
      number = uses.size();
      numberOfWord.put(word, number);
      uses.add(new WordUse());
    }
    return number;
  }

  /** Returns whether two threads are known to be able to meet at this word. */
  boolean isContended(long word) {
    int number = numberOfWord.get(word);
    return number != LongIntMap.ABSENT && uses.get(number).isContended();
  }

  /** Records an access, and returns whether it breaks a guess that was relied on. */
  boolean noteAccess(long word, WordUse.User user, boolean write) {
    int number = number(word);
    uses.get(number).note(user, write);
    return uses.get(number).isContended() && reliedOnWords.get(number);
  }

  /** Gives up on a word without waiting for proof, which is always safe before a search begins. */
  void assumeContended(long word) {
    uses.get(number(word)).giveUp();
  }

  void relyOnUncontended(long word) {
    reliedOnWords.set(number(word));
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
