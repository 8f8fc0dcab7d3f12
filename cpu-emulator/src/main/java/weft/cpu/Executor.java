package weft.cpu;

import static weft.cpu.isa.Registers.SP;

import weft.cpu.CpuFault.Kind;
import weft.cpu.Probe.Access;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;

/**
 * Fetch, decode, execute: what one instruction does to a context and to memory.
 *
 * <p>An instruction is indivisible. Cores interleave between instructions and never inside one,
 * which is all that makes {@code tsl} atomic and {@code ld, add, st} not.
 */
final class Executor {
  private final Mmu mmu;

  Executor(Mmu mmu) {
    this.mmu = mmu;
  }

  /** Returns the instruction at pc. */
  static Opcode fetch(Context context) {
    int head = context.space.code()[offsetInCode(context, context.pc)];
    Opcode opcode = Opcode.withCode(Encoding.code(head));
    if (opcode == null || Encoding.rd(head) >= Registers.COUNT) {
      throw CpuFault.at(Kind.ILLEGAL_INSTRUCTION, context.pc);
    }
    return opcode;
  }

  /** Carries out the instruction that was just fetched, and moves pc on. */
  void execute(Context context, Opcode opcode) {
    int[] code = context.space.code();
    int[] registers = context.registers;
    int at = context.pc - Layout.CODE;
    int head = code[at];
    int rd = Encoding.rd(head);
    int a = registers[Encoding.ra(head)];
    int x = registers[Encoding.rx(head)] + code[at + Encoding.IMMEDIATE];
    int next = context.pc + Encoding.WORDS;
    int target = code[at + Encoding.ADDRESS];

    // Each case gives the next pc.
    context.pc =
        switch (opcode) {
          case NOP -> next;
          case MOV -> set(context, rd, x);
          case ADD -> set(context, rd, a + x);
          case SUB -> set(context, rd, a - x);
          case LD -> set(context, rd, mmu.load(context, address(code, at, a), Access.PLAIN));
          case ST -> {
            mmu.store(context, address(code, at, a), x, Access.PLAIN);
            yield next;
          }
          case BEQ -> a == x ? target : next;
          case BNE -> a != x ? target : next;
          case BLT -> a < x ? target : next;
          case BLE -> a <= x ? target : next;
          case BGT -> a > x ? target : next;
          case BGE -> a >= x ? target : next;
          case JMP -> target;
          default -> executeRarer(context, opcode, rd, a, x);
        };
  }

  /**
   * The rest of {@link #execute}, apart so that the host's compiler can inline the common cases.
   */
  private int executeRarer(Context context, Opcode opcode, int rd, int a, int x) {
    int[] code = context.space.code();
    int at = context.pc - Layout.CODE;
    int next = context.pc + Encoding.WORDS;
    return switch (opcode) {
      case MUL -> set(context, rd, a * x);
      case DIV -> set(context, rd, a / divisor(x));
      case MOD -> set(context, rd, a % divisor(x));
      case DIVU -> set(context, rd, Integer.divideUnsigned(a, divisor(x)));
      case MODU -> set(context, rd, Integer.remainderUnsigned(a, divisor(x)));
      case MULHU ->
          set(context, rd, (int) (Integer.toUnsignedLong(a) * Integer.toUnsignedLong(x) >>> 32));
      case AND -> set(context, rd, a & x);
      case OR -> set(context, rd, a | x);
      case XOR -> set(context, rd, a ^ x);
      case SHL -> set(context, rd, a << x);
      case SHR -> set(context, rd, a >>> x);
      case SAR -> set(context, rd, a >> x);
      case SEQ -> set(context, rd, a == x ? 1 : 0);
      case SNE -> set(context, rd, a != x ? 1 : 0);
      case SLT -> set(context, rd, a < x ? 1 : 0);
      case SLTU -> set(context, rd, Integer.compareUnsigned(a, x) < 0 ? 1 : 0);
      case CHK -> {
        checkIndex(0, a, x);
        yield next;
      }
      case PUSH -> {
        mmu.push(context, x);
        yield next;
      }
      case POP -> {
        int value = mmu.top(context);
        context.registers[SP]++;
        yield set(context, rd, value);
      }
      case TSL -> exchange(context, rd, address(code, at, a), 1);
      case SWAP -> exchange(context, rd, address(code, at, a), context.registers[rd]);
      case CAS -> {
        int address = address(code, at, a);
        int old = mmu.loadForUpdate(context, address);
        if (old == context.registers[rd]) {
          mmu.store(context, address, x, Access.ATOMIC);
        }
        yield set(context, rd, old);
      }
      case FAA -> {
        int address = address(code, at, a);
        int old = mmu.loadForUpdate(context, address);
        mmu.store(context, address, old + x, Access.ATOMIC);
        yield set(context, rd, old);
      }
      case LDA -> set(context, rd, mmu.load(context, address(code, at, a), Access.ATOMIC));
      case FENCE -> {
        mmu.drainAll(context);
        yield next;
      }
      case CALL -> call(context, code[at + Encoding.ADDRESS]);
      case CALLR -> call(context, a);
      case RET -> {
        int returnAddress = mmu.top(context);
        offsetInCode(context, returnAddress);
        context.registers[SP]++;
        yield returnAddress;
      }
      case CLI -> mask(context, true);
      case STI -> mask(context, false);
      case SYS -> throw new IllegalStateException("a system call is the kernel's to execute");
      case NOP, MOV, ADD, SUB, LD, ST, BEQ, BNE, BLT, BLE, BGT, BGE, JMP ->
          throw new IllegalStateException(opcode + " is one of the common cases");
    };
  }

  /** Sets a register, and returns the address of the next instruction. */
  private static int set(Context context, int register, int value) {
    context.registers[register] = value;
    return context.pc + Encoding.WORDS;
  }

  private int exchange(Context context, int rd, int address, int value) {
    int old = mmu.loadForUpdate(context, address);
    mmu.store(context, address, value, Access.ATOMIC);
    return set(context, rd, old);
  }

  private int call(Context context, int target) {
    offsetInCode(context, target);
    mmu.push(context, context.pc + Encoding.WORDS);
    return target;
  }

  private int mask(Context context, boolean masked) {
    if (!context.privileged) {
      throw CpuFault.at(Kind.PRIVILEGED_INSTRUCTION, context.pc);
    }
    // Threads that take turns on one core always see each other's stores.
    mmu.drainAll(context);
    context.interruptsMasked = masked;
    return context.pc + Encoding.WORDS;
  }

  /** Returns the address that the memory operand names, given the value of its register. */
  private static int address(int[] code, int at, int register) {
    int array = code[at + Encoding.ADDRESS];
    int index = register + Encoding.bias(code[at]);
    int bound = code[at + Encoding.BOUND];
    if (bound != 0) {
      checkIndex(array, index, bound);
    }
    return array + index;
  }

  private static void checkIndex(int array, int index, int length) {
    if (index < 0 || index >= length) {
      throw CpuFault.badIndex(array, index, length);
    }
  }

  private static int divisor(int value) {
    if (value == 0) {
      throw CpuFault.at(Kind.DIVISION_BY_ZERO, 0);
    }
    return value;
  }

  private static int offsetInCode(Context context, int address) {
    int offset = address - Layout.CODE;
    if (offset < 0
        || offset > context.space.code().length - Encoding.WORDS
        || offset % Encoding.WORDS != 0) {
      throw CpuFault.at(Kind.BAD_JUMP, address);
    }
    return offset;
  }
}
