package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import org.jspecify.annotations.Nullable;
import weft.kernel.process.Handles;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Node;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;

/**
 * Tells a sem_t, a mutex or another object of POSIX's from a copy of it.
 *
 * <p>A copy has the original's handle, so here it would work, though on Linux it guards nothing.
 * Each object therefore keeps its own address, its home, in its second word, and one that is found
 * away from home is a copy. A program that copies nothing has none of this code.
 */
final class Copies {
  /** The offset of an object's home. */
  static final int HOME = Type.WORD;

  private final Frame frame;

  Copies(Frame frame) {
    this.frame = frame;
  }

  static boolean hasHome(Type type) {
    return type.sync() != null && Sync.holdsPosix(type);
  }

  /** Returns whether it is an object whose home must be kept, and looked at before each use. */
  boolean watches(Expr object) {
    // A semaphore of the slides has only one word, even if it is handed to sem_wait.
    boolean disguised =
        object instanceof Expr.Deref deref
            && Trees.uncast(deref.operand()) instanceof Expr.Address address
            && address.operand().type().sync() != null
            && !hasHome(address.operand().type());
    return hasHome(object.type())
        && !disguised
        && Trees.isLvalue(object)
        && !isOnStack(object)
        && frame.generator.usage.mayHoldCopy(Trees.root(object));
  }

  /** An object that is initialized where it lies is never on the stack. */
  private boolean isOnStack(Expr object) {
    return object instanceof Expr.Name name && frame.generator.usage.isPrivate(name.variable());
  }

  /** Returns a system call's operand. For a copy, it is a handle that makes the call a fault. */
  String operand(Expr argument, int r) {
    boolean watched = watches(argument);
    if (!watched && !(hasHome(argument.type()) && isOnStack(argument))) {
      return frame.values.operand(argument, r);
    }
    Assembly out = frame.out;
    String original = frame.newLabel("original");
    frame.values.compute(watched ? Trees.addressForUse(argument) : argument, r);
    if (watched) {
      out.marked(Marks.ofLoad(argument), "ld", "a0", word(r, 0));
      out.marked(Marks.ofLoad(argument), "ld", "a1", word(r, HOME));
      out.instruction("sub", "a1", "a1", register(r));
      out.instruction("mov", register(r), "a0");
      out.branch("beq", "a1", "0", original);
    }
    out.branch("beq", register(r), "0", original); // the kernel says that it was never initialized
    out.instruction("mov", register(r), Integer.toString(Handles.COPIED));
    out.label(original);
    return register(r);
  }

  /** Notes that the object that is being made at the address in r is at home there. */
  void settle(Expr object, int r) {
    if (watches(object)) {
      frame.out.marked(Marks.ofStore(object), "st", word(r, HOME), register(r));
    }
  }

  /** Assigns one object to another, which is then at home nowhere. Leaves the handle in r. */
  void assign(Expr.Assign assign, int r) {
    frame.values.compute(assign.value(), r);
    frame.values.compute(Trees.addressForUse(assign.target()), r + 1);
    frame.out.marked(Marks.ofStore(assign.target()), "st", word(r + 1, HOME), "0");
    frame.out.marked(Marks.ofStore(assign.target()), "st", word(r + 1, 0), register(r));
  }

  /**
   * Follows the copying of a struct from the address in r to that in r + 1. Nobody can use a
   * compound literal or a call's result again, so the objects in one move to their new home.
   */
  void moveFrom(Expr source, int r) {
    Var temporary = temporary(source);
    if (temporary == null) {
      return;
    }
    Assembly out = frame.out;
    for (Var.Initial object : Types.objects(temporary)) {
      if (hasHome(object.type())) {
        String stays = frame.newLabel("stays");
        out.marked(Marks.ofLoad(object.type()), "ld", "a0", word(r, object.offset() + HOME));
        out.instruction("sub", "a0", "a0", register(r));
        out.branch("bne", "a0", Integer.toString(object.offset()), stays);
        out.instruction("add", "a0", "a0", register(r + 1));
        out.instruction("st", word(r + 1, object.offset() + HOME), "a0");
        out.label(stays);
      }
    }
  }

  private static @Nullable Var temporary(Expr source) {
    Expr made = source instanceof Expr.Deref literal ? literal.operand() : source;
    if (!(made instanceof Expr.Sequence sequence)) {
      return null;
    }
    Expr result =
        sequence.result() instanceof Expr.Address address ? address.operand() : sequence.result();
    return result instanceof Expr.Name name
            && Types.same(name.type(), source.type())
            && declares(sequence, name.variable())
        ? name.variable()
        : null;
  }

  private static boolean declares(Node node, Var variable) {
    for (Node child : node.children()) {
      if (declares(child, variable)) {
        return true;
      }
    }
    return node instanceof Stmt.Declare declare && declare.variable().equals(variable);
  }

  private String word(int r, int offset) {
    return frame.operand(Location.in(register(r)).plus(offset));
  }
}
