package weft.userland.c.emit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import weft.kernel.exe.Local;
import weft.kernel.exe.Shape;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/**
 * Notes for the debugger where one function's locals are, and from when to when. It emits nothing.
 * Time is told by {@link Assembly#serial}, until the linker knows the instructions.
 */
final class Scopes {
  private final Frame frame;

  /** The locals that are in scope, the latest first, as indexes into the generator's list. */
  private final Deque<Integer> open = new ArrayDeque<>();

  Scopes(Frame frame) {
    this.frame = frame;
  }

  /** Brings a parameter into scope as the caller passed it. */
  void addArgument(Var parameter) {
    add(parameter, frame.argumentOf(parameter), false);
  }

  /** Brings a variable into scope where it lives: in its slot, or in its heap block. */
  void add(Var variable) {
    add(variable, frame.slotOf(variable), frame.blocks().contains(variable));
  }

  private void add(Var variable, Location word, boolean inBlock) {
    if (!variable.isVisible()) {
      return;
    }
    boolean follows =
        variable.isReference() && !inBlock && Types.isComplete(variable.type().target());
    Type type = follows ? variable.type().target() : variable.type();
    boolean indirect = inBlock || follows;
    Shapes shapes = frame.generator.shapes;
    Shape shape = indirect ? shapes.of(type) : shapes.onStack(type);
    boolean parameter = frame.isParameter(variable);
    int offset = word.offset() - frame.fixedDepth();
    int now = frame.out.serial();
    List<Local> locals = frame.generator.locals;
    open.push(locals.size());
    locals.add(new Local(variable.name(), shape, parameter, offset, indirect, now, now));
  }

  /** Starts a scope, and returns what {@link #leave} needs to end it. */
  int enter() {
    return open.size();
  }

  void leave(int entered) {
    List<Local> locals = frame.generator.locals;
    while (open.size() > entered) {
      int index = open.pop();
      Local local = locals.get(index);
      locals.set(index, local.during(local.first(), frame.out.serial()));
    }
  }
}
