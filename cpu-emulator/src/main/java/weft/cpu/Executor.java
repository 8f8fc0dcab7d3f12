package weft.cpu;

import weft.cpu.CpuFault.Kind;
import weft.cpu.Probe.Access;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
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

  /**
   * Executes up to so many instructions, and returns how many it did. It stops early before a
   * {@code sys}, after a {@code sti}, and before an instruction that faults.
   *
   * @throws CpuFault if the very first instruction faults
   */
  int run(Context context, int budget) {
    int[] code = context.space.code();
    int[] registers = context.registers;
    int pc = context.pc;
    int limit = budget;
    int done = 0;
    try {
      for (; done < limit; done++) {
        int at = offsetInCode(code, pc);
        int head = code[at];
        Opcode opcode = Opcode.withCode(Encoding.code(head));
        int rd = Encoding.rd(head);
        if (opcode == null || rd >= Registers.COUNT) {
          throw CpuFault.at(Kind.ILLEGAL_INSTRUCTION, pc);
        }
        if (opcode == Opcode.SYS) {
          break;
        }
        int a = registers[Encoding.ra(head)];
        int x = registers[Encoding.rx(head)] + code[at + Encoding.IMMEDIATE];
        int label = code[at + Encoding.ADDRESS];
        int next = pc + Encoding.WORDS;

        switch (opcode) {
          case NOP -> {}
          case MOV -> registers[rd] = x;
          case ADD -> registers[rd] = a + x;
          case SUB -> registers[rd] = a - x;
          case MUL -> registers[rd] = a * x;
          case DIV -> registers[rd] = a / divisor(x);
          case MOD -> registers[rd] = a % divisor(x);
          case DIVU -> registers[rd] = Integer.divideUnsigned(a, divisor(x));
          case MODU -> registers[rd] = Integer.remainderUnsigned(a, divisor(x));
          case MULHU -> registers[rd] = highWordOfProduct(a, x);
          case AND -> registers[rd] = a & x;
          case OR -> registers[rd] = a | x;
          case XOR -> registers[rd] = a ^ x;
          case SHL -> registers[rd] = a << x;
          case SHR -> registers[rd] = a >>> x;
          case SAR -> registers[rd] = a >> x;
          case SEQ -> registers[rd] = a == x ? 1 : 0;
          case SNE -> registers[rd] = a != x ? 1 : 0;
          case SLT -> registers[rd] = a < x ? 1 : 0;
          case SLTU -> registers[rd] = Integer.compareUnsigned(a, x) < 0 ? 1 : 0;
          case CHK -> checkIndex(0, a, x);

          case LD -> registers[rd] = mmu.load(context, address(code, at, a), Access.PLAIN);
          case ST -> mmu.store(context, address(code, at, a), x, Access.PLAIN);
          case PUSH -> mmu.push(context, x);
          case POP -> registers[rd] = mmu.pop(context);

          case TSL -> registers[rd] = exchange(context, address(code, at, a), 1);
          case SWAP -> registers[rd] = exchange(context, address(code, at, a), registers[rd]);
          case CAS ->
              registers[rd] = compareAndSwap(context, address(code, at, a), registers[rd], x);
          case FAA -> registers[rd] = fetchAndAdd(context, address(code, at, a), x);
          case LDA -> registers[rd] = mmu.load(context, address(code, at, a), Access.ATOMIC);
          case FENCE -> mmu.drainAll(context);

          case BEQ -> next = a == x ? label : next;
          case BNE -> next = a != x ? label : next;
          case BLT -> next = a < x ? label : next;
          case BLE -> next = a <= x ? label : next;
          case BGT -> next = a > x ? label : next;
          case BGE -> next = a >= x ? label : next;
          case JMP -> next = label;
          case CALL -> next = call(context, label, next);
          case CALLR -> next = call(context, a, next);
          case RET -> next = returnFromCall(context);

          case CLI -> mask(context, true);
          case STI -> {
            mask(context, false);
            limit = 0; // A pending interrupt must come before the next instruction.
          }
          case SYS -> throw new IllegalStateException("a system call is the kernel's to execute");
        }
        pc = next;
      }
    } catch (CpuFault fault) {
      // A fault changes nothing, so the next call meets it again, with the clock up to date.
      if (done == 0) {
        throw fault;
      }
    }
    context.pc = pc;
    return done;
  }

  /** Returns whether the next instruction traps into the kernel. */
  static boolean isAtSystemCall(Context context) {
    int[] code = context.space.code();
    Instruction next =
        isInstruction(code, context.pc) ? Instruction.decode(code, context.pc - Layout.CODE) : null;
    return next != null && next.opcode() == Opcode.SYS;
  }

  private int exchange(Context context, int address, int value) {
    int old = mmu.loadForUpdate(context, address);
    mmu.store(context, address, value, Access.ATOMIC);
    return old;
  }

  private int compareAndSwap(Context context, int address, int expected, int value) {
    int old = mmu.loadForUpdate(context, address);
    if (old == expected) {
      mmu.store(context, address, value, Access.ATOMIC);
    }
    return old;
  }

  private int fetchAndAdd(Context context, int address, int amount) {
    int old = mmu.loadForUpdate(context, address);
    mmu.store(context, address, old + amount, Access.ATOMIC);
    return old;
  }

  private int call(Context context, int target, int returnAddress) {
    offsetInCode(context.space.code(), target);
    mmu.push(context, returnAddress);
    return target;
  }

  private int returnFromCall(Context context) {
    int returnAddress = mmu.top(context);
    offsetInCode(context.space.code(), returnAddress);
    context.registers[Registers.SP]++;
    return returnAddress;
  }

  private void mask(Context context, boolean masked) {
    if (!context.privileged) {
      throw CpuFault.at(Kind.PRIVILEGED_INSTRUCTION, context.pc);
    }
    // Threads that take turns on one core always see each other's stores.
    mmu.drainAll(context);
    context.interruptsMasked = masked;
  }

  private static int highWordOfProduct(int a, int b) {
    return (int) (Integer.toUnsignedLong(a) * Integer.toUnsignedLong(b) >>> Integer.SIZE);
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

  private static int offsetInCode(int[] code, int address) {
    if (!isInstruction(code, address)) {
      throw CpuFault.at(Kind.BAD_JUMP, address);
    }
    return address - Layout.CODE;
  }

  private static boolean isInstruction(int[] code, int address) {
    int offset = address - Layout.CODE;
    return offset >= 0 && offset <= code.length - Encoding.WORDS && offset % Encoding.WORDS == 0;
  }
}
