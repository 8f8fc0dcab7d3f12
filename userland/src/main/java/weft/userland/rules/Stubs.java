package weft.userland.rules;

import static weft.cpu.isa.Registers.A0;
import static weft.cpu.isa.Registers.A1;
import static weft.cpu.isa.Registers.A2;
import static weft.cpu.isa.Registers.SP;
import static weft.cpu.isa.Registers.ZERO;

import java.util.List;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Opcode;
import weft.kernel.sync.Region;
import weft.kernel.syscall.SystemCall;
import weft.runtime.rule.Places;
import weft.runtime.rule.RuleCalls;
import weft.runtime.rule.Term;

/**
 * Writes the code that tells the kernel of a rule. It leaves every register as it found it, and
 * uses the stack only by pushing and as {@code [sp + n]}, which the checker can see through.
 */
final class Stubs {
  private final Appendix out;

  /** How many words were pushed before {@link #enter} saved a0 to a2. */
  private int below;

  Stubs(Appendix out) {
    this.out = out;
  }

  void leave(int handle) {
    push(A0);
    call(RuleCalls.LEAVE_PLACE, handle);
    pop(A0);
  }

  /** Just before an output call, does something only if it will print the words at an address. */
  void ifSays(int words, Runnable action) {
    push(A0);
    push(A2);
    set(A2, words);
    out.add(Opcode.SYS, 0, ZERO, ZERO, RuleCalls.SAYS.number());
    pop(A2);
    int silent = out.add(Opcode.BEQ, 0, A0, ZERO, 0);
    // The action finds every register as the output call will.
    fromStack(A0, 0);
    action.run();
    land(silent);
    pop(A0);
  }

  void invariant(int address, Term condition) {
    push(A0);
    for (Term part : condition.parts()) {
      if (part.operation() == Term.Operation.VARIABLE) {
        // The checker may forget the value of a variable whose address the code never mentions.
        set(A0, part.value());
      }
    }
    call(RuleCalls.INVARIANT, address);
    pop(A0);
  }

  /** Enters a place once for each key, or once for all keys if it has none. */
  void enter(int handle, boolean shared, @Nullable Term by, List<Term> on) {
    below = out.pushed();
    push(A0);
    push(A1);
    push(A2);
    if (by != null) {
      valueOrNone(by);
      push(A0);
    }
    for (int index = 0; index < Math.max(1, on.size()); index++) {
      if (on.isEmpty()) {
        set(A2, Places.EVERY_KEY);
      } else {
        valueOrNone(on.get(index));
        out.add(Opcode.MOV, A2, ZERO, A0, 0);
      }
      if (by == null) {
        set(A1, shared ? 0 : Region.EXCLUSIVE);
      } else {
        fromStack(A1, 0);
      }
      call(RuleCalls.ENTER_PLACE, handle);
    }
    if (by != null) {
      pop(A0);
    }
    pop(A2);
    pop(A1);
    pop(A0);
  }

  /** Leaves a group or a key in a0. Meanwhile a2 says whether something had no value. */
  private void valueOrNone(Term term) {
    set(A2, 0);
    value(term);
    // The two lowest numbers have meanings of their own.
    int ordinary = out.add(Opcode.BGT, 0, A0, ZERO, Places.NO_VALUE);
    out.add(Opcode.ADD, A0, A0, ZERO, 2);
    land(ordinary);
    int defined = out.add(Opcode.BEQ, 0, A2, ZERO, 0);
    set(A0, Places.NO_VALUE);
    land(defined);
  }

  private void value(Term term) {
    if (!term.operands().isEmpty()) {
      value(term.operand(0));
    }
    switch (term.operation()) {
      case NUMBER, VARIABLE -> set(A0, term.value());
      case STACK -> fromStack(A0, out.pushed() + term.value());
      case REGISTER -> register(term.value());
      case LOAD, FOLLOW -> {
        out.add(Opcode.SYS, 0, ZERO, ZERO, RuleCalls.PEEK.number());
        out.add(Opcode.OR, A2, A2, A1, 0);
      }
      case INDEX -> {
        out.add(Opcode.SLTU, A1, A0, ZERO, term.value());
        requireA1();
      }
      case IF -> {
        int no = out.add(Opcode.BEQ, 0, A0, ZERO, 0);
        value(term.operand(1));
        int end = out.jump();
        land(no);
        value(term.operand(2));
        land(end);
      }
      default -> arithmetic(Opcode.valueOf(term.operation().name()), term.operand(1));
    }
  }

  private void register(int number) {
    if (number >= A0 && number <= A2) {
      fromStack(A0, out.pushed() - below - 1 - (number - A0));
    } else {
      out.add(Opcode.MOV, A0, ZERO, number, 0);
    }
  }

  private void arithmetic(Opcode opcode, Term right) {
    boolean divides = opcode == Opcode.DIV || opcode == Opcode.MOD;
    if (right.operation() == Term.Operation.NUMBER && !(divides && right.value() == 0)) {
      out.add(opcode, A0, A0, ZERO, right.value());
      return;
    }
    push(A0);
    value(right);
    out.add(Opcode.MOV, A1, ZERO, A0, 0);
    pop(A0);
    if (divides) {
      requireA1();
    }
    out.add(opcode, A0, A0, A1, 0);
  }

  /** If a1 is 0, notes that there is no value, and goes on with 1. */
  private void requireA1() {
    int fine = out.add(Opcode.BNE, 0, A1, ZERO, 0);
    set(A2, 1);
    set(A1, 1);
    land(fine);
  }

  private void land(int branch) {
    out.aim(branch, out.next());
  }

  private void call(SystemCall call, int argument) {
    set(A0, argument);
    out.add(Opcode.SYS, 0, ZERO, ZERO, call.number());
  }

  private void set(int register, int value) {
    out.add(Opcode.MOV, register, ZERO, ZERO, value);
  }

  private void fromStack(int register, int offset) {
    out.add(new Instruction(Opcode.LD, register, SP, ZERO, 0, offset, 0, 0));
  }

  private void push(int register) {
    out.add(Opcode.PUSH, 0, ZERO, register, 0);
  }

  private void pop(int register) {
    out.add(Opcode.POP, register, ZERO, ZERO, 0);
  }
}
