package weft.userland.c.emit;

import java.util.HashMap;
import java.util.Map;
import weft.kernel.exe.Mark;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Var;

/**
 * Watches the locals that may be used before they are set. Each has one more word in the frame,
 * which is 1 from its declaration to its first assignment, and which every use notes.
 */
final class UnsetFlags {
  private final Frame frame;
  private final Map<Var, Location> flags = new HashMap<>();

  UnsetFlags(Frame frame) {
    this.frame = frame;
  }

  void watch(Var local, int slot) {
    flags.put(local, new Location("", "sp", slot));
  }

  void declare(Var local) {
    store(local, "1");
  }

  void assigned(Expr target) {
    if (target instanceof Expr.Name name) {
      store(name.variable(), "0");
    }
  }

  /** Makes a flag 2 if it is not 0. */
  void unread(Var local, int r) {
    Location flag = flags.get(local);
    if (flag != null) {
      String register = Frame.register(r);
      frame.out.instruction("ld", register, frame.operand(flag));
      frame.out.instruction("sne", register, register, "0");
      frame.out.instruction("add", register, register, register);
      store(local, register);
    }
  }

  /** Comes just before the load of this lvalue into register r. */
  void use(Expr lvalue, int r) {
    Location flag = lvalue instanceof Expr.Name name ? flags.get(name.variable()) : null;
    if (flag != null) {
      frame.out.instruction("ld", Frame.register(r), frame.operand(flag));
      frame.out.marked(Mark.UNSET.bit(), "note", Frame.register(r), "0");
    }
  }

  private void store(Var local, String value) {
    Location flag = flags.get(local);
    if (flag != null) {
      frame.out.instruction("st", frame.operand(flag), value);
    }
  }
}
