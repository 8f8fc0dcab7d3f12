package weft.cpu;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import weft.cpu.CpuFault.Kind;
import weft.cpu.Probe.Access;
import weft.cpu.isa.Encoding;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Pair;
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

  // Code is read-only, so each instruction is decoded once, as in a real core's instruction cache.
  private final transient IdentityHashMap<int[], @Nullable Instruction[]> decoded =
      new IdentityHashMap<>();
  private transient int[] lastCode = {};
  private transient @Nullable Instruction[] lastDecoded = {};

  final transient Notices notices = new Notices();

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
    @Nullable Instruction[] program = decoded(code);
    int[] registers = context.registers;
    int[] globals = context.space.data().backing();
    int direct = mmu.directWords(context);
    int pc = context.pc;
    int limit = budget;
    int done = 0;
    try {
      for (; done < limit; done++) {
        Instruction now = fetch(code, program, pc);

        int rd = now.rd();
        int a = registers[now.ra()];
        int x = registers[now.rx()] + now.immediate();
        int next = pc + Encoding.WORDS;

        // Each case gives the next pc.
        pc =
            switch (now.opcode()) {
              case NOP -> next;
              case MOV -> set(registers, rd, x, next);
              case ADD -> set(registers, rd, sum(a, x, pc), next);
              case SUB -> set(registers, rd, wrapped((long) a - x, pc, a, x), next);
              case MUL -> set(registers, rd, wrapped((long) a * x, pc, a, x), next);
              case DIV ->
                  set(registers, rd, x == -1 ? wrapped(-(long) a, pc, a, x) : a / divisor(x), next);
              case MOD -> set(registers, rd, a % divisor(x), next);
              case DIVU -> set(registers, rd, Integer.divideUnsigned(a, divisor(x)), next);
              case MODU -> set(registers, rd, Integer.remainderUnsigned(a, divisor(x)), next);
              case MULHU -> set(registers, rd, highWordOfProduct(a, x), next);
              case AND -> set(registers, rd, a & x, next);
              case OR -> set(registers, rd, a | x, next);
              case XOR -> set(registers, rd, a ^ x, next);
              case SHL -> set(registers, rd, a << x, next);
              case SHR -> set(registers, rd, a >>> x, next);
              case SAR -> set(registers, rd, a >> x, next);
              case SEQ -> set(registers, rd, a == x ? 1 : 0, next);
              case SNE -> set(registers, rd, a != x ? 1 : 0, next);
              case SLT -> set(registers, rd, a < x ? 1 : 0, next);
              case SLTU -> set(registers, rd, Integer.compareUnsigned(a, x) < 0 ? 1 : 0, next);
              case CHK -> {
                checkIndex(0, a, x);
                yield next;
              }

              case LD -> set(registers, rd, load(context, globals, direct, address(now, a)), next);
              case ST, STA -> {
                store(context, globals, direct, address(now, a), x);
                yield next;
              }
              case PUSH -> {
                mmu.push(context, x);
                yield next;
              }
              case POP -> set(registers, rd, mmu.pop(context), next);

              case TSL -> set(registers, rd, exchange(context, address(now, a), 1), next);
              case SWAP ->
                  set(registers, rd, exchange(context, address(now, a), registers[rd]), next);
              case CAS ->
                  set(
                      registers,
                      rd,
                      compareAndSwap(context, address(now, a), registers[rd], x),
                      next);
              case FAA -> set(registers, rd, fetchAndAdd(context, address(now, a), x), next);
              case LDA ->
                  set(registers, rd, mmu.load(context, address(now, a), Access.ATOMIC), next);
              case FPU, NOTE, LD2, ST2, LDA2, STA2, SWAP2, CAS2, FAA2 -> {
                runRare(context, now, pc);
                yield next;
              }
              case FENCE -> {
                mmu.drainAll(context);
                yield next;
              }

              case BEQ -> a == x ? now.address() : next;
              case BNE -> a != x ? now.address() : next;
              case BLT -> a < x ? now.address() : next;
              case BLE -> a <= x ? now.address() : next;
              case BGT -> a > x ? now.address() : next;
              case BGE -> a >= x ? now.address() : next;
              case JMP -> now.address();
              case CALL -> call(context, now.address(), next);
              case CALLR -> call(context, a, next);
              case RET -> returnFromCall(context);

              case CLI -> {
                mask(context, true);
                yield next;
              }
              case STI -> {
                mask(context, false);
                limit = 0; // A pending interrupt must come before the next instruction.
                yield next;
              }
              case SYS -> {
                done--; // It is the kernel's to execute and to count.
                limit = 0;
                yield pc;
              }
            };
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

  /** These are kept out of the loop, which the host then compiles better. */
  private void runRare(Context context, Instruction now, int pc) {
    int a = context.registers[now.ra()];
    int x = context.registers[now.rx()] + now.immediate();
    if (now.opcode() == Opcode.FPU) {
      Pairs.calculate(now, context.registers);
    } else if (now.opcode() != Opcode.NOTE) {
      address(now, a + Pair.HIGH); // The high word must be within the bound too.
      Pairs.move(now, address(now, a), context, mmu);
    } else if (a != x) {
      notices.add(lastCode, pc, a, x);
    }
  }

  /**
   * Like {@link #wrapped} for the commonest case. A sum overflows if its sign is neither operand's.
   */
  private int sum(int a, int x, int pc) {
    int sum = a + x;
    if (((a ^ sum) & (x ^ sum)) < 0) {
      notices.add(lastCode, pc, a, x);
    }
    return sum;
  }

  /** Returns the low word of an exact result, and notices if that is not all of it. */
  private int wrapped(long exact, int pc, int a, int x) {
    if (exact != (int) exact) {
      notices.add(lastCode, pc, a, x);
    }
    return (int) exact;
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable Instruction[] decoded(int[] code) {
    if (code != lastCode) {
      lastCode = code;
      lastDecoded =
          decoded.computeIfAbsent(code, words -> new Instruction[words.length / Encoding.WORDS]);
    }
    return lastDecoded;
  }

  private static Instruction fetch(int[] code, @Nullable Instruction[] program, int pc) {
    // A pc that is not a multiple of four rotates into a huge index, which fails the same test.
    int index = Integer.rotateRight(pc - Layout.CODE, 2);
    Instruction known = index >= 0 && index < program.length ? program[index] : null;
    return known != null ? known : decode(code, program, pc);
  }

  private static Instruction decode(int[] code, @Nullable Instruction[] program, int pc) {
    int at = offsetInCode(code, pc);
    Instruction instruction = Instruction.decode(code, at);
    if (instruction == null) {
      throw CpuFault.at(Kind.ILLEGAL_INSTRUCTION, pc);
    }
    program[at / Encoding.WORDS] = instruction;
    return instruction;
  }

  /** Returns whether the next instruction traps into the kernel. */
  static boolean isAtSystemCall(Context context) {
    int[] code = context.space.code();
    Instruction next =
        isInstruction(code, context.pc) ? Instruction.decode(code, context.pc - Layout.CODE) : null;
    return next != null && next.opcode() == Opcode.SYS;
  }

  /** Sets a register, and passes the next pc through. */
  private static int set(int[] registers, int rd, int value, int next) {
    registers[rd] = value;
    return next;
  }

  /** Most accesses are plain ones to a global, which need no translation; the rest ask the MMU. */
  private int load(Context context, int[] globals, int direct, int address) {
    int index = address - Layout.DATA;
    return index >= 0 && index < direct ? globals[index] : mmu.load(context, address, Access.PLAIN);
  }

  private void store(Context context, int[] globals, int direct, int address, int value) {
    int index = address - Layout.DATA;
    if (index >= 0 && index < direct) {
      globals[index] = value;
    } else {
      mmu.store(context, address, value, Access.PLAIN);
    }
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
  private static int address(Instruction instruction, int register) {
    int index = register + instruction.bias();
    if (instruction.bound() != 0) {
      checkIndex(instruction.address(), index, instruction.bound());
    }
    return instruction.address() + index;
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
