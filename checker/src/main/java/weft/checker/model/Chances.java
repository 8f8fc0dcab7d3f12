package weft.checker.model;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import weft.checker.analysis.Code;
import weft.checker.analysis.Draws;
import weft.checker.analysis.Steering;
import weft.checker.analysis.Thresholds;
import weft.checker.analysis.Touches;
import weft.cpu.Context;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Pair;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.cpu.memory.Segment;
import weft.kernel.process.UserThread;
import weft.kernel.syscall.ConsoleCalls;
import weft.kernel.syscall.MarkerCalls;
import weft.runtime.syscall.OutputCalls;

/**
 * How the search treats the clock and random numbers. It begins with one fixed value for each, and
 * notes where the values go. Once {@link Steering} shows that one of them can steer the program,
 * the search starts over and tries the values that matter.
 */
public final class Chances {
  /** Stands for every call in code that cannot be analysed. */
  private static final int UNANALYSED = -1;

  /** By how many characters a number can be longer than another. */
  private static final int MOST_DIGITS = 10;

  /**
   * A call of {@code random} that steers.
   *
   * @param indifferent the return addresses under which it steers nothing after all
   * @param depth how far below the top of the stack its function's return address lies
   */
  record Varied(Draws draws, Optional<Thresholds> thresholds, Set<Integer> indifferent, int depth) {
    static final Varied SAMPLED = new Varied(Draws.SAMPLES, Optional.empty(), Set.of(), 0);

    boolean steers(Context context) {
      int slot = context.registers()[Registers.SP] + depth;
      return !context.stack().contains(slot) || !indifferent.contains(context.stack().read(slot));
    }
  }

  private final Touches touches = new Touches();

  /** The calls of {@code random}, and of {@code time}, that have been made. */
  private final BitSet draws = new BitSet();

  private final BitSet readings = new BitSet();
  private final Map<Integer, Varied> varied = new HashMap<>();
  private boolean drewUnanalysed;
  private boolean readUnanalysed;
  private boolean clockRuns;
  private boolean sampled;
  private int reviewed;

  Touches touches() {
    return touches;
  }

  /**
   * Notes the words that the n-th instruction has just touched.
   *
   * @param address what its memory operand named
   */
  void noteTouches(UserThread thread, Code code, int index, int address, Observer seen) {
    boolean byOperand = Code.usesVariable(code.get(index));
    Instruction done = code.get(index);
    int last = done != null && done.opcode().movesPair() ? address + Pair.HIGH : address;
    boolean formats = code.makesAt(index, ConsoleCalls.FORMAT);
    boolean copies = formats || code.carriesData(index);
    if (byOperand && Layout.isStack(address)) {
      touches.noteReachIntoStack();
    }
    if (formats && mayOverflow(thread)) {
      touches.noteMayOverflow(index);
    }
    for (int word : seen.writes.toArray()) {
      if (copies || (byOperand && (word == address || word == last))) {
        touches.note(index, word, tagOf(thread, word));
      }
    }
    for (int word : seen.reads.toArray()) {
      if (copies || (byOperand && (word == address || word == last))) {
        touches.note(index, word, tagOf(thread, word));
      } else if (!code.makesAt(index, ConsoleCalls.PRINT, ConsoleCalls.PRINTF, MarkerCalls.FAIL)
          && (code.readBack().keepsAny() || !code.makesAt(index, OutputCalls.PRINTF_TO))) {
        touches.noteWatched(word, tagOf(thread, word));
      }
    }
  }

  /** Looks at a thread that has just formatted: a0 is the length, a1 the count, a2 the buffer. */
  private static boolean mayOverflow(UserThread thread) {
    int[] registers = thread.context().registers();
    int buffer = registers[Registers.A2];
    Segment block = thread.context().space().find(buffer);
    long end =
        Math.min(
            block == null ? buffer : block.end(),
            thread
                .process()
                .variableAt(buffer)
                .map(variable -> (long) variable.address() + variable.shape().size())
                .orElse(Long.MAX_VALUE));
    long longest =
        registers[Registers.A0]
            + 1L
            + (long) MOST_DIGITS * (ConsoleCalls.countIn(registers[Registers.A1]) - 1);
    long limit = Integer.toUnsignedLong(thread.context().stack().read(registers[Registers.SP]));
    return Math.min(longest, limit) > end - buffer;
  }

  private static int tagOf(UserThread thread, int word) {
    return Layout.isHeap(word)
        ? thread.process().variableAt(word).map(block -> block.name().hashCode()).orElse(0)
        : 0;
  }

  /** Notes a call of {@code time} whose result is used. */
  void noteReading(int index, boolean analysable) {
    readings.set(index, readings.get(index) || analysable);
    readUnanalysed |= !analysable;
  }

  /**
   * Returns the calls of {@code random} that steer, as far as is known now. A search keeps to
   * these.
   */
  Map<Integer, Varied> varied() {
    return Map.copyOf(varied);
  }

  /** Notes a call of {@code random} whose result is used, and returns the values to try for it. */
  int[] noteDraw(Map<Integer, Varied> steering, int index, boolean analysable, Context context) {
    draws.set(index, draws.get(index) || analysable);
    drewUnanalysed |= !analysable;
    Varied call = steering.get(analysable ? index : UNANALYSED);
    if (call == null || !call.steers(context)) {
      return new int[] {Draws.FIXED};
    }
    Optional<int[]> covering = call.thresholds().flatMap(finder -> finder.values(context));
    if (covering.isPresent()) {
      return covering.get();
    }
    sampled |= !call.draws().areAll(context.registers());
    return call.draws().values(context.registers());
  }

  /** Returns whether the clock steers the program, so that the search has to move it. */
  public boolean clockRuns() {
    return clockRuns;
  }

  /** Returns what had to be assumed, because not all the values that steer could be tried. */
  public Set<Assumption> assumptions() {
    Set<Assumption> assumptions = EnumSet.noneOf(Assumption.class);
    if (sampled) {
      assumptions.add(Assumption.RANDOM);
    }
    if (clockRuns) {
      assumptions.add(Assumption.TIME);
    }
    return assumptions;
  }

  /**
   * Looks again at what steers. Returns whether the search so far has left out values that matter.
   */
  public boolean review(Code code) {
    int news =
        touches.count()
            + draws.cardinality()
            + readings.cardinality()
            + (code.readBack().keepsAny() ? 1 : 0);
    boolean changed = readUnanalysed && !clockRuns;
    clockRuns |= readUnanalysed;
    changed |= drewUnanalysed && varied.put(UNANALYSED, Varied.SAMPLED) == null;
    if (news == reviewed || (draws.isEmpty() && readings.isEmpty())) {
      return changed;
    }
    reviewed = news;
    Steering steering = new Steering(code, touches);
    if (!clockRuns && readings.stream().anyMatch(steering::steersFrom)) {
      clockRuns = true;
      changed = true;
    }
    for (int index : draws.stream().filter(steering::steersFrom).toArray()) {
      int[] depths = code.program().debug().depthOf();
      Varied call =
          new Varied(
              steering.drawsFor(index),
              steering.thresholdsFor(index),
              steering.indifferentCallers(index),
              depths.length == 0 ? 0 : depths[index]);
      changed |= !call.equals(varied.put(index, call));
    }
    return changed;
  }
}
