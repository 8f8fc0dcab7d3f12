package weft.userland.asm;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import weft.cpu.isa.Opcode;
import weft.cpu.isa.Registers;

/** Emits system calls, with the moves that bring their arguments into a0 to a2. */
final class Calls {
  private final Code code;

  Calls(Code code) {
    this.code = code;
  }

  void emit(int number, List<Value> arguments) {
    for (Value argument : arguments) {
      Symbol array = argument.base();
      if (array != null && argument.hasRegister()) {
        code.emit(Opcode.CHK, 0, argument.register(), Value.of(array.length()));
      }
    }
    load(arguments);
    code.emit(Opcode.SYS, 0, Registers.ZERO, Value.of(number));
  }

  /** Loads all arguments as if at once: none is overwritten while another still needs it. */
  private void load(List<Value> arguments) {
    TreeMap<Integer, Value> pending = new TreeMap<>();
    for (Value argument : arguments) {
      pending.put(Registers.A0 + pending.size(), argument);
    }
    while (!pending.isEmpty()) {
      int target = freeTarget(pending);
      if (target < 0) {
        exchange(pending, pending.firstKey(), pending.firstEntry().getValue().register());
      } else {
        move(target, Objects.requireNonNull(pending.remove(target)));
      }
    }
  }

  /** Returns a register to load that no other argument reads, or -1 if they form a circle. */
  private static int freeTarget(Map<Integer, Value> pending) {
    for (int target : pending.keySet()) {
      boolean needed = false;
      for (Map.Entry<Integer, Value> other : pending.entrySet()) {
        needed |= other.getKey() != target && other.getValue().register() == target;
      }
      if (!needed) {
        return target;
      }
    }
    return -1;
  }

  /** Breaks a circle. No register is spare, so three exclusive ors exchange the two. */
  private void exchange(Map<Integer, Value> pending, int one, int other) {
    code.emit(Opcode.XOR, one, one, Value.in(other));
    code.emit(Opcode.XOR, other, other, Value.in(one));
    code.emit(Opcode.XOR, one, one, Value.in(other));
    for (Map.Entry<Integer, Value> entry : pending.entrySet()) {
      Value value = entry.getValue();
      int register =
          value.register() == one ? other : value.register() == other ? one : value.register();
      entry.setValue(new Value(value.number(), register, null));
    }
  }

  void move(int target, Value value) {
    if (value.hasRegister() && value.number() != 0) {
      code.emit(Opcode.ADD, target, value.register(), Value.of(value.number()));
    } else if (value.register() != target) {
      code.emit(Opcode.MOV, target, Registers.ZERO, value);
    }
  }
}
