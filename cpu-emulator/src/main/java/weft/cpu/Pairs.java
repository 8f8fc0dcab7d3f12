package weft.cpu;

import weft.cpu.Probe.Access;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Pair;

/**
 * The instructions that work on a {@link Pair}. They are as indivisible as any other, so no thread
 * sees half of a store.
 */
final class Pairs {
  private Pairs() {}

  static void calculate(Instruction now, int[] registers) {
    long first = now.raWords() == 2 ? Pair.in(registers, now.ra()) : registers[now.ra()];
    long second = now.rxWords() == 2 ? Pair.in(registers, now.rx()) : registers[now.rx()];
    set(registers, now.rd(), now.function().apply(first, second));
  }

  static void move(Instruction now, int address, Context context, Mmu mmu) {
    int[] registers = context.registers;
    long x = Pair.in(registers, now.rx()) + now.immediate();
    Form form = now.form();

    if (form == Form.STORE) {
      mmu.storePair(context, address, x, Access.PLAIN);
      return;
    }
    if (form.writesMemory()) {
      Mmu.translatePairForWriting(context, address); // A fault must come before any change.
      mmu.drainAll(context);
    }
    Access access = form.isAtomic() ? Access.ATOMIC : Access.PLAIN;
    long old = mmu.loadPair(context, address, access);
    long own = Pair.in(registers, now.rd());
    if (form.writesMemory() && (form != Form.ATOMIC_COMPARE || old == own)) {
      mmu.storePair(
          context,
          address,
          form == Form.ATOMIC_SWAP ? own : form == Form.ATOMIC_UPDATE ? old + x : x,
          access);
    }
    set(registers, now.rd(), old);
  }

  private static void set(int[] registers, int first, long pair) {
    registers[first] = (int) pair;
    registers[first + 1] = Pair.high(pair);
  }
}
