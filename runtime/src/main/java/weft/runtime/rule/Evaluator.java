package weft.runtime.rule;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import weft.cpu.Context;
import weft.cpu.CpuFault;
import weft.cpu.Mmu;
import weft.cpu.Probe;
import weft.cpu.isa.Fpu;
import weft.cpu.memory.Layout;
import weft.kernel.process.UserThread;

/**
 * Works out an invariant all at once, on memory as every thread can see it: stores that are still
 * buffered do not count. The arithmetic has 64 bits, so a sum of ints does not overflow.
 */
final class Evaluator {
  /** A term has no value. If it says no reason, a pointer leads to no memory. */
  private static final class Undefined extends Exception {
    private static final long serialVersionUID = 1;

    private final String reason;

    Undefined(String reason) {
      super(reason, null, false, false);
      this.reason = reason;
    }
  }

  private final UserThread thread;
  private final Mmu mmu;
  private final Context bare;

  Evaluator(UserThread thread, Mmu mmu) {
    this.thread = thread;
    this.mmu = mmu;
    bare = new Context(thread.slot(), thread.context().space(), thread.context().stack());
  }

  /**
   * Returns what makes a condition false, if it is. One that follows a pointer to no memory is not
   * false: its subject has yet to be allocated, or has been freed.
   */
  Optional<String> objectionTo(Term condition, Runnable ifTrue) {
    try {
      if (value(condition) == 0) {
        return Optional.of(variablesOf(condition));
      }
      ifTrue.run();
      return Optional.empty();
    } catch (Undefined undefined) {
      return undefined.reason.isEmpty()
          ? Optional.empty()
          : Optional.of(variablesOf(condition) + ", so " + undefined.reason);
    }
  }

  private String variablesOf(Term condition) {
    Set<String> values = new LinkedHashSet<>();
    for (Term part : condition.parts()) {
      OptionalLong value = part.loads() ? valueIfAny(part) : OptionalLong.empty();
      if (value.isPresent() && !isPointer(value.getAsLong())) {
        int address = (int) valueIfAny(part.operand(0)).orElseThrow();
        long bits = value.getAsLong();
        values.add(
            thread.process().nameOf(address)
                + " = "
                + thread
                    .process()
                    .variableAt(address)
                    .flatMap(variable -> variable.decode(address, bits))
                    .orElse(Long.toString(bits)));
      }
    }
    return String.join(", ", values);
  }

  private boolean isPointer(long value) {
    return value == (int) value && thread.process().variableAt((int) value).isPresent();
  }

  OptionalLong valueIfAny(Term term) {
    try {
      return OptionalLong.of(value(term));
    } catch (Undefined undefined) {
      return OptionalLong.empty();
    }
  }

  private long value(Term term) throws Undefined {
    long first = term.operands().isEmpty() ? term.value() : value(term.operand(0));
    long second = term.operands().size() == 2 ? value(term.operand(1)) : 0;
    return switch (term.operation()) {
      case NUMBER, VARIABLE -> first;
      case REGISTER, STACK -> throw new Undefined("it reads what belongs to one thread");
      case LOAD, FOLLOW -> load((int) first, term.value());
      case INDEX -> index(first, term.value());
      case IF -> value(term.operand(first != 0 ? 1 : 2));
      case ADD -> first + second;
      case SUB -> first - second;
      case MUL -> first * second;
      case DIV -> first / divisor(second);
      case MOD -> first % divisor(second);
      case AND -> first & second;
      case OR -> first | second;
      case XOR -> first ^ second;
      case SHL -> first << second;
      case SAR -> first >> second;
      case SEQ -> first == second ? 1 : 0;
      case SNE -> first != second ? 1 : 0;
      case FPU -> calculate(term.value(), first, second);
      case SLT -> first < second ? 1 : 0;
    };
  }

  private static long calculate(int code, long first, long second) throws Undefined {
    Fpu function = Fpu.withCode(code);
    if (function == null) {
      throw new Undefined("it needs a function that the machine lacks");
    }
    return function.apply(first, second);
  }

  private static long index(long index, int length) throws Undefined {
    if (index < 0 || index >= length) {
      throw new Undefined("the index " + index + " is not from 0 to " + (length - 1));
    }
    return index;
  }

  private static long divisor(long value) throws Undefined {
    if (value == 0) {
      throw new Undefined("it divides by zero");
    }
    return value;
  }

  private long load(int address, int kind) throws Undefined {
    int low = word(address);
    if (kind == Term.SIGNED) {
      return low;
    }
    long high = kind == Term.UNSIGNED ? 0 : word(address + kind);
    return high << Integer.SIZE | Integer.toUnsignedLong(low);
  }

  private int word(int address) throws Undefined {
    try {
      if (!Layout.isStack(address)) {
        return mmu.load(bare, address, Probe.Access.KERNEL);
      }
    } catch (CpuFault noMemory) {
      thread.process(); // The checker must learn that this depends on which blocks there are.
    }
    throw new Undefined("");
  }
}
