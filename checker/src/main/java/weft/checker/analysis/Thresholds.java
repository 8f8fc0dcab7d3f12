package weft.checker.analysis;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.checker.analysis.Holdings.Held;
import weft.cpu.Context;
import weft.cpu.isa.Form;
import weft.cpu.isa.Fpu;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Operand;
import weft.cpu.isa.Pair;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Variable;

/**
 * The values to try for a random number that steers by way of floating point, as in {@code
 * drand48() < 0.3} or {@code (int) (6.0 * rand() / RAND_MAX)}.
 *
 * <p>It looks ahead along every path of the thread that draws, and follows the number as a {@link
 * Curve}. Where a curve is compared or cut to a whole number, the draws at which that result
 * changes are thresholds. Between two of them all draws steer alike, so one stands for the others.
 * A single comparison with an unknown number is covered by trying both ends. Any other use that
 * steers makes it give up.
 */
public final class Thresholds {
  private static final int MOST_STEPS = 20_000;

  /** After so many visits an instruction's result counts as unknown, so that a counter ends. */
  private static final int MOST_VISITS = 8;

  private static final long ALL_REGISTERS = Needs.registers(0, Registers.SP);

  private final Code code;
  private final Liveness steering;
  private final int call;
  private final int wordsThatMatter;
  private final Map<List<Object>, Optional<int[]>> answers = new HashMap<>();

  Thresholds(Code code, Liveness steering, int call, int wordsThatMatter) {
    this.code = code;
    this.steering = steering;
    this.call = call;
    this.wordsThatMatter = wordsThatMatter;
  }

  /**
   * Returns values that cover all that can happen to a thread which is about to draw, if a few do.
   */
  public Optional<int[]> values(Context context) {
    Holdings start = new Holdings();
    start.index = call + 1;
    start.sp = context.registers()[Registers.SP];
    for (int register = 0; register < Registers.SP; register++) {
      start.set(register, Held.known(context.registers()[register]));
    }
    for (int at = start.sp; at < start.sp + 2 * Needs.SLOTS && context.stack().contains(at); at++) {
      start.set(at, Held.known(context.stack().read(at)));
    }
    start.set(Registers.A0, new Held(0, Curve.DRAWN, false));
    start.keep(code.liveness().needsOf(start.index));
    return answers.computeIfAbsent(start.key(), unused -> new LookAhead().from(start));
  }

  /** Two are equal if they rest on the same analysis. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Thresholds that
        && wordsThatMatter == that.wordsThatMatter
        && IntStream.range(0, code.size())
            .allMatch(index -> steering.needsOf(index) == that.steering.needsOf(index));
  }

  @Override
  public int hashCode() {
    return wordsThatMatter;
  }

  private final class LookAhead {
    private final SortedSet<Integer> starts = new TreeSet<>(Set.of(0));
    private final Deque<Holdings> pending = new ArrayDeque<>();
    private final int[] visits = new int[code.size()];
    private boolean needsBothEnds;

    Optional<int[]> from(Holdings start) {
      Set<List<Object>> seen = new HashSet<>();
      pending.add(start);
      while (!pending.isEmpty()) {
        Holdings now = pending.remove();
        now.keep(code.liveness().needsOf(now.index));
        Instruction next = code.get(now.index);
        if (next != null
            && now.random() != Needs.NOTHING
            && seen.add(now.key())
            && (seen.size() > MOST_STEPS || !step(now, next))) {
          return Optional.empty();
        }
      }
      IntStream ends =
          needsBothEnds
              ? starts.stream().mapToInt(first -> first == 0 ? Draws.LARGEST : first - 1)
              : IntStream.empty();
      return Optional.of(
          IntStream.concat(starts.stream().mapToInt(first -> first), ends)
              .distinct()
              .sorted()
              .toArray());
    }

    /** Carries out one instruction. Returns false if it uses the number in some other way. */
    private boolean step(Holdings now, Instruction next) {
      visits[now.index]++;
      if (next.form() == Form.CALL || next.form() == Form.RETURN) {
        return next.form() == Form.CALL ? enter(now, next) : leave(now);
      }
      if (!move(now, next)) {
        boolean steers =
            next.form() == Form.CALL_REGISTER
                || (steering.usedBy(now.index, next) & now.random()) != 0;
        if (steers && (next.form() != Form.FLOATING || !bend(now, next))) {
          if (next.form() != Form.FLOATING && next.form() != Form.ARITHMETIC) {
            return false;
          }
          // The result may yet be returned to a caller that only sleeps for it.
          for (int word = 0; word < next.rdWords(); word++) {
            now.set(next.rd() + word, Held.TANGLED);
          }
        }
        if (!steers) {
          calculate(now, next);
        }
      }
      for (int onward : code.flow().onwards(now.index).toArray()) {
        pending.add(now.at(onward));
      }
      return true;
    }

    private boolean enter(Holdings now, Instruction next) {
      Holdings inside = now.at(code.program().indexOf(next.address()));
      inside.set(--inside.sp, Held.known(Executable.addressOf(now.index + 1)));
      now.forget(ALL_REGISTERS);
      pending.add(
          (steering.needsOf(inside.index) & inside.random()) != 0 ? inside : now.at(now.index + 1));
      return true;
    }

    private boolean leave(Holdings now) {
      OptionalLong address = now.known(now.sp++, 1);
      address.ifPresent(known -> pending.add(now.at(code.program().indexOf((int) known))));
      return address.isPresent();
    }

    /** Returns whether the instruction only moves a word among the registers and the stack. */
    private boolean move(Holdings now, Instruction next) {
      Held x = next.rx() == Registers.ZERO ? Held.known(next.immediate()) : now.get(next.rx());
      if (Code.wordsDropped(next) >= 0) {
        now.sp += Code.wordsDropped(next);
        return true;
      }
      switch (next.opcode()) {
        case MOV -> now.set(next.rd(), x);
        case PUSH -> now.set(--now.sp, x);
        case POP -> now.set(next.rd(), now.get(now.sp++));
        default -> {
          int slot = next.form().has(Operand.MEMORY) ? Code.stackSlot(next) : -1;
          if (slot >= 0) {
            now.set(
                next.form() == Form.STORE ? now.sp + slot : next.rd(),
                next.form() == Form.STORE ? x : now.get(now.sp + slot));
          }
          return slot >= 0;
        }
      }
      return true;
    }

    /** Works out a result that steers nothing or is no curve, as far as that is easy. */
    private void calculate(Holdings now, Instruction next) {
      OptionalLong a = now.known(next.ra(), next.raWords());
      OptionalLong x = now.known(next.rx(), next.form() == Form.LOAD ? 0 : next.rxWords());
      now.forget(
          next.form() == Form.SYSTEM_CALL
              ? Needs.registers(Registers.A0, 2)
              : Code.writesRegister(next.form()) ? Needs.rd(next) : Needs.NOTHING);
      if (a.isEmpty()
          || x.isEmpty()
          || (visits[now.index] > MOST_VISITS && next.form() != Form.LOAD)) {
        return;
      }
      int left = (int) a.getAsLong();
      int right = (int) x.getAsLong() + next.immediate();
      switch (next.opcode()) {
        case FPU -> now.setPair(next.rd(), next.function().apply(a.getAsLong(), x.getAsLong()));
        case ADD -> now.set(next.rd(), Held.known(left + right));
        case SUB -> now.set(next.rd(), Held.known(left - right));
        case MUL -> now.set(next.rd(), Held.known(left * right));
        case LD, LD2 -> {
          for (int word = 0; word < next.rdWords() && next.ra() == Registers.ZERO; word++) {
            now.set(next.rd() + word, unchanging(next.address() + next.bias() + word * Pair.HIGH));
          }
        }
        default -> {}
      }
    }

    /** Applies a function to a curve. Returns false if the result is no curve. */
    private boolean bend(Holdings now, Instruction next) {
      Fpu function = next.function();
      boolean first = (now.random() & Needs.ra(next)) != 0;
      Curve curve =
          first ? now.curve(next.ra(), next.raWords()) : now.curve(next.rx(), next.rxWords());
      OptionalLong other =
          first ? now.known(next.rx(), next.rxWords()) : now.known(next.ra(), next.raWords());
      if (curve == null || (first && (now.random() & Needs.rx(next)) != 0)) {
        return false;
      }
      now.forget(Needs.rd(next));
      if (other.isEmpty()) {
        boolean covered =
            function.compares() && function != Fpu.EQ && curve.isDouble() && !now.guessed;
        now.guessed |= covered;
        needsBothEnds |= covered;
        return covered;
      }
      for (Fpu part : function == Fpu.EQ ? List.of(Fpu.LT, Fpu.LE) : List.of(function)) {
        Curve result = curve.then(part, other.getAsLong(), first);
        if (result == null || (result.isWhole() && !result.addSteps(starts))) {
          return false;
        }
        if (!result.isWhole()) {
          now.set(next.rd(), new Held(0, result, false));
          now.set(next.rd() + 1, new Held(0, result, true));
        }
      }
      return true;
    }

    /** Returns the word of a global that nothing stores to and nothing points to, or null. */
    private @Nullable Held unchanging(int address) {
      Variable variable = code.program().debug().variableAt(address).orElse(null);
      int[] data = code.program().data();
      if (variable == null || Arrays.stream(data).anyMatch(variable::contains)) {
        return null;
      }
      for (int index = 0; index < code.size(); index++) {
        Instruction any = code.get(index);
        if (any != null
            && (variable.contains(any.immediate())
                || (any.form().writesMemory() && variable.contains(any.address())))) {
          return null;
        }
      }
      return Held.known(data[address - Layout.DATA]);
    }
  }
}
