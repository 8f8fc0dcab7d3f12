package weft.userland.asm;

import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Registers;

/**
 * What an operand comes to: a number, plus perhaps a register.
 *
 * @param register {@link Registers#ZERO} if there is none
 * @param base the name whose address or handle the number is counted from, or null
 */
record Value(int number, int register, @Nullable Symbol base) {
  static Value of(int number) {
    return new Value(number, Registers.ZERO, null);
  }

  static Value in(int register) {
    return new Value(0, register, null);
  }

  boolean hasRegister() {
    return register != Registers.ZERO;
  }

  /** Returns whether the value is an address counted from a {@code .word}. */
  boolean isInData() {
    return base != null && base.is(Directive.WORD);
  }
}
