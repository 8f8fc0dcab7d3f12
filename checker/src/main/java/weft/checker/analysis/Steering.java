package weft.checker.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Registers;
import weft.kernel.exe.DebugInfo;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;
import weft.kernel.syscall.ConsoleCalls;

/**
 * Finds out whether the clock or a random number can <em>steer</em> a program: reach a branch, an
 * address, a divisor or a system call. One that is only copied about, printed or slept for cannot,
 * and then one value stands for all.
 *
 * <p>This is {@link Liveness} again, carried through memory by the words that each instruction was
 * seen to touch. That is enough: two executions that differ in such a value touch the same words
 * until it first steers one of them.
 */
public final class Steering {
  private static final Set<String> WALKS_TEXT = Set.of("__read_string", "__rewrite");

  private final Code code;
  private final Touches touches;
  private final Set<Long> mattering;
  private final Liveness liveness;
  private final BitSet presenting = new BitSet();

  /**
   * Whether the library's work on dates and text counts, because the program looks at the result.
   */
  private boolean presentingMatters;

  public Steering(Code code, Touches touches) {
    this.code = code;
    this.touches = touches;
    mattering = new HashSet<>(touches.watched());
    IntStream.range(0, code.size()).filter(this::isPresenting).forEach(presenting::set);
    Liveness latest;
    int known;
    do {
      known = mattering.size();
      latest = analyse(new BitSet());
    } while (learnFromText() || mattering.size() > known);
    liveness = latest;
  }

  private Liveness analyse(BitSet idleReturns) {
    return new Liveness(
        code,
        new SeenWords(idleReturns),
        tracksStack(),
        false,
        tracksStack() && code.hasSmallFrames());
  }

  /** Text that matters is made from other text, or from a date. Returns whether a date is news. */
  private boolean learnFromText() {
    boolean before = presentingMatters;
    // What one call takes out of a file, a pipe or a queue, any other may have put in.
    int[] carriers = IntStream.range(0, code.size()).filter(code::carriesData).toArray();
    if (Arrays.stream(carriers).anyMatch(this::touchesMattering)) {
      Arrays.stream(carriers).forEach(index -> mattering.addAll(touches.of(index)));
    }
    for (int index = 0; index < code.size(); index++) {
      if (writes(index) && touchesMattering(index)) {
        presentingMatters |= presents(index);
        if (code.makesAt(index, ConsoleCalls.FORMAT)) {
          mattering.addAll(touches.of(index));
        }
      }
    }
    return presentingMatters != before;
  }

  private boolean tracksStack() {
    return code.stackIsPlain() && !touches.reachesIntoStack();
  }

  /** Returns whether the result of the system call at the n-th instruction can steer. */
  public boolean steersFrom(int index) {
    return !presents(index) && liveness.needsResultOf(Executable.addressOf(index));
  }

  /**
   * A student's own {@code roll(k)} often gives both the length of a sleep and a choice. If the
   * number from the n-th instruction steers only as its function's result, this returns the
   * addresses to which that function returns it in vain.
   */
  public Set<Integer> indifferentCallers(int index) {
    BitSet rest = ControlFlow.reach(index, code.flow()::onwards);
    if (!liveness.isByFrame()
        || rest.stream().anyMatch(code.flow()::isCall)
        || analyse(rest).needsResultOf(Executable.addressOf(index))) {
      return Set.of();
    }
    long result = Needs.register(Registers.R0) | Needs.register(Registers.R1);
    return IntStream.range(1, code.size())
        .filter(site -> code.flow().isCall(site - 1) && (liveness.needsOf(site) & result) == 0)
        .mapToObj(Executable::addressOf)
        .collect(Collectors.toSet());
  }

  /**
   * Returns what finds the values to try where {@link #drawsFor} has only samples, if anything can.
   */
  public Optional<Thresholds> thresholdsFor(int index) {
    return liveness.isByFrame() && code.hasReals() && drawsFor(index).equals(Draws.SAMPLES)
        ? Optional.of(new Thresholds(code, liveness, index, mattering.size()))
        : Optional.empty();
  }

  /** Returns the values to try for a random number that steers. */
  public Draws drawsFor(int index) {
    return tracksStack() ? Draws.find(code, liveness, index) : Draws.SAMPLES;
  }

  /**
   * Returns whether the n-th instruction is in a part of the C library that turns a time into a
   * date or a timeout, or walks along a string for printf. Those branch on what they read, always
   * end, and leave nothing behind but their result.
   */
  private boolean presents(int index) {
    return presenting.get(index);
  }

  private boolean isPresenting(int index) {
    DebugInfo debug = code.program().debug();
    SourceLine line = debug.line(index);
    if (!line.library() || line.number() == 0) {
      return false;
    }
    int address = Executable.addressOf(index);
    return line.file().endsWith("/time.c")
        || debug.labels().stream()
            .filter(label -> label.address() <= address)
            .max(Comparator.comparingInt(label -> label.address()))
            .filter(label -> WALKS_TEXT.contains(label.name()))
            .isPresent();
  }

  private boolean writes(int index) {
    Instruction instruction = code.get(index);
    return code.makesAt(index, ConsoleCalls.FORMAT)
        || (instruction != null && instruction.form().writesMemory());
  }

  private boolean touchesMattering(int index) {
    return !Collections.disjoint(mattering, touches.of(index));
  }

  private final class SeenWords implements Words {
    /** The instructions whose function is taken to give a result that nobody uses. */
    private final BitSet idleReturns;

    SeenWords(BitSet idleReturns) {
      this.idleReturns = idleReturns;
    }

    @Override
    public boolean resultMatters(int index) {
      return !idleReturns.get(index);
    }

    @Override
    public boolean matter(int index, Instruction instruction) {
      return !Code.usesVariable(instruction)
          || touches.reachesIntoStack()
          || touchesMattering(index);
    }

    @Override
    public boolean makeMatter(int index, Instruction instruction) {
      return Code.usesVariable(instruction)
          && !mattering.containsAll(touches.of(index))
          && (presentingMatters || !presents(index))
          && mattering.addAll(touches.of(index));
    }

    @Override
    public boolean textMatters(int index) {
      return code.makesAt(index, ConsoleCalls.FORMAT)
          && (touchesMattering(index) || touches.mayOverflow(index));
    }

    @Override
    public boolean branchMatters(int index) {
      return presentingMatters || !presents(index);
    }

    /**
     * It may never have run, so the code must show its word: a member of a local that steers
     * nothing.
     */
    @Override
    public boolean isOptional(int index, Instruction instruction) {
      int base = index - 1;
      while (leavesAlone(base, instruction.ra())) {
        base--;
      }
      Instruction load = code.get(base);
      int offset = instruction.address() + instruction.bias();
      return load != null
          && load.rd() == instruction.ra()
          && code.blockLoadedBy(base)
              .filter(local -> offset >= 0 && offset < local.shape().size())
              .filter(
                  local ->
                      mattering.stream()
                          .noneMatch(word -> word >> Integer.SIZE == local.name().hashCode()))
              .isPresent();
    }

    private boolean leavesAlone(int index, int register) {
      Instruction instruction = code.get(index);
      return instruction != null
          && (instruction.form() == Form.STORE
              || (Code.writesRegister(instruction.form())
                  && !Needs.hasRegister(Needs.rd(instruction), register)));
    }
  }
}
