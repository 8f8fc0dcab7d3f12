package weft.checker.analysis;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;

/**
 * The values to try for one call of {@code random}. If the program only takes remainders of the
 * number and compares it with constants, a few values cover all that can happen: one for each
 * remainder, in each stretch between two of the constants.
 *
 * @param starts the first value of each stretch
 * @param period after how many values the remainders repeat; 0 if they are too many
 * @param divisor the register that holds a divisor which is known only at the call, or else ZERO
 */
public record Draws(SortedSet<Long> starts, long period, int divisor) {
  /** The most values that are tried for one call. */
  public static final int MOST = 10_000;

  /** What a number gives that steers nothing. */
  public static final int FIXED = 1_804_289_383;

  static final int LARGEST = Integer.MAX_VALUE - 1;
  private static final int[] SOME = {0, 1, 2, 3, FIXED, LARGEST};

  /** For a number with too many values that matter. They find bugs, and prove nothing. */
  public static final Draws SAMPLES = new Draws(new TreeSet<>(), 0, Registers.ZERO);

  /** Reads how the result of the n-th instruction is used, where that can steer. */
  static Draws find(Code code, Liveness steering, int call) {
    SortedSet<Long> starts = new TreeSet<>(Set.of(0L));
    long period = 1;
    int divisor = Registers.ZERO;
    for (Map.Entry<Integer, Trail> at :
        Trail.follow(code, steering, call, Needs.register(Registers.A0)).entrySet()) {
      Instruction use = code.get(at.getKey());
      long copies = at.getValue().copies();
      if (use == null
          || Trail.onlyMoves(use)
          || (copies & steering.usedBy(at.getKey(), use)) == 0) {
        continue;
      }
      boolean byConstant = use.rx() == Registers.ZERO;
      long constant = use.immediate();
      if (isRemainder(use)
          && !byConstant
          && at.getKey() == call + 1
          && constant == 0
          && !Needs.hasRegister(copies, use.rx())) {
        divisor = use.rx();
      } else if (byConstant && constant > 0 && isRemainder(use)) {
        period = commonMultiple(period, constant);
      } else if (byConstant && constant >= 0 && use.opcode() == Opcode.AND) {
        period = commonMultiple(period, Math.max(1, 2 * Long.highestOneBit(constant)));
      } else if (byConstant && constant > LARGEST / MOST && use.form() == Form.DIVISION) {
        LongStream.rangeClosed(1, LARGEST / constant)
            .forEach(times -> starts.add(times * constant));
      } else if (byConstant && isComparison(use)) {
        starts.addAll(List.of(constant, constant + 1));
      } else {
        return SAMPLES;
      }
    }
    return new Draws(starts.subSet(0L, LARGEST + 1L), period, divisor);
  }

  private static boolean isRemainder(Instruction use) {
    return use.opcode() == Opcode.MOD || use.opcode() == Opcode.MODU;
  }

  private static boolean isComparison(Instruction use) {
    return use.form() == Form.BRANCH
        || Set.of(Opcode.SEQ, Opcode.SNE, Opcode.SLT, Opcode.SLTU).contains(use.opcode());
  }

  /** Returns the least common multiple, or 0 if that is too large or either number is 0. */
  private static long commonMultiple(long one, long other) {
    long multiple =
        one == 0 || other == 0
            ? 0
            : one / BigInteger.valueOf(one).gcd(BigInteger.valueOf(other)).longValue() * other;
    return multiple > MOST ? 0 : multiple;
  }

  /**
   * Returns whether {@link #values} covers all that can happen to a thread with these registers.
   */
  public boolean areAll(int[] registers) {
    return period(registers) > 0 && period(registers) * starts.size() <= MOST;
  }

  /** Returns the values to try for a thread that makes the call with these registers. */
  public int[] values(int[] registers) {
    if (!areAll(registers)) {
      return SOME.clone();
    }
    long length = period(registers);
    return starts.stream()
        .flatMapToLong(start -> LongStream.range(start, Math.min(start + length, LARGEST + 1L)))
        .distinct()
        .mapToInt(value -> (int) value)
        .toArray();
  }

  private long period(int[] registers) {
    // Dividing by 0 faults whatever the number is; an unsigned remainder may be given any divisor.
    return registers[divisor] < 0 ? 0 : commonMultiple(period, Math.max(1, registers[divisor]));
  }
}
