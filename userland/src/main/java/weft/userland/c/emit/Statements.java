package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import weft.kernel.exe.Mark;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Stmt;
import weft.userland.c.tree.Types;
import weft.userland.c.tree.Var;
import weft.userland.source.Edition;

/** Emits a function's way in, its statements and its ways out. */
final class Statements {
  /** Where break and continue go, and how many words were pushed there. */
  private record Exit(String label, int pushed) {}

  private final Frame frame;
  private final Deque<Exit> breaks = new ArrayDeque<>();
  private final Deque<Exit> continues = new ArrayDeque<>();
  private final Map<Stmt.Target, Exit> targets = new HashMap<>();
  private @Nullable String cleanUp;

  Statements(Frame frame) {
    this.frame = frame;
  }

  void emitFunction() {
    Assembly out = frame.out;
    Func function = frame.function;
    out.at(function.place());
    out.entry(frame.generator.labelOf(function));
    int wholeCall = frame.scopes.enter();
    for (Var parameter : function.parameters()) {
      frame.scopes.addArgument(parameter);
    }
    if (function.isThreadStart()) {
      for (int index = function.parameters().size() - 1; index >= 0; index--) {
        out.instruction("push", register(index));
        out.deepen(1);
      }
    }
    for (int slot = 0; slot < frame.size(); slot++) {
      out.instruction("push", "0");
      out.deepen(1);
    }
    Program program = frame.generator.program;
    if (function.equals(program.start()) && program.forks()) {
      for (int handle : frame.generator.globals.posixHandles()) {
        out.instruction("sys", "make_private", Integer.toString(handle));
      }
    }
    if (function.isThreadStart()) {
      frame.generator.threadLocals.begin(frame);
    }
    allocateBlocks();
    // Other threads may use main's locals right up to the end of the process.
    boolean frees =
        !frame.blocks().isEmpty()
            && !(function.name().equals("main") && function.monitor() == null);
    cleanUp = frees ? frame.newLabel("return") : null;
    emit(Objects.requireNonNull(function.body()), 0);
    if (cleanUp != null) {
      out.label(cleanUp);
      freeBlocks();
      leave();
    }
    frame.scopes.leave(wholeCall);
    out.deepen(-frame.fixedDepth());
  }

  /** Ends the life of the locals that are heap blocks. Of the registers, only a0 changes. */
  private void freeBlocks() {
    for (Var block : frame.blocks()) {
      free(block);
    }
  }

  /** The same for a thread that ends here, and so never returns to its callers. */
  void freeAllBlocks() {
    int tags = frame.generator.tagsOfCallers(frame.function);
    if (tags > 0) {
      frame.out.instruction("sys", "free_tagged", Integer.toString(tags));
    } else if (cleanUp != null || frame.generator.program.edition() == Edition.CURRENT) {
      freeBlocks();
    }
  }

  private void allocateBlocks() {
    for (Var block : frame.blocks()) {
      if (!Types.isVariableLength(block.type())) {
        frame.out.at(block.place());
        allocate(block, Integer.toString(block.type().size()));
      }
    }
    for (Var parameter : frame.function.parameters()) {
      if (frame.blocks().contains(parameter)) {
        frame.memory.load(
            frame.argumentOf(parameter), parameter.type(), 0, Marks.ofLoad(parameter.type()));
        frame.memory.store(
            frame.memory.locate(new Expr.Name(parameter), 2),
            parameter.type(),
            "r0",
            "r1",
            Marks.ofStore(parameter.type()));
        frame.scopes.add(parameter);
      }
    }
  }

  private void allocate(Var block, String size) {
    frame.out.marked(
        frame.startsUnset(block) ? Mark.UNSET.bit() : Marks.NONE,
        "sys",
        "alloc",
        size,
        Integer.toString(frame.generator.tagFor(block)));
    frame.out.instruction("st", frame.operand(frame.slotOf(block)), "a0");
  }

  private void free(Var block) {
    frame.out.instruction("ld", "a0", frame.operand(frame.slotOf(block)));
    frame.out.instruction("sys", "free");
  }

  private void leave() {
    frame.release(frame.size());
    frame.out.instruction("ret");
    frame.out.stop();
  }

  /** Emits a statement that may use the registers from {@code r} on. */
  void emit(Stmt statement, int r) {
    if (statement instanceof Stmt.Placed placed) {
      frame.out.at(placed.place());
    }
    if (statement instanceof Stmt.Block block) {
      int scope = frame.scopes.enter();
      for (Stmt inner : block.children()) {
        emit(inner, r);
      }
      frame.scopes.leave(scope);
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      frame.values.effect(evaluate.expression(), r);
    } else if (statement instanceof Stmt.Declare declare) {
      declare(declare, r);
      frame.scopes.add(declare.variable());
    } else if (statement instanceof Stmt.If choice) {
      choose(choice, r);
    } else if (statement instanceof Stmt.Loop loop) {
      loop(loop, r);
    } else if (statement instanceof Stmt.Breakable breakable) {
      breaks.push(exit("done"));
      emit(breakable.body(), r);
      frame.out.label(breaks.pop().label());
    } else if (statement instanceof Stmt.Break jump) {
      Exit exit = (jump.repeats() ? continues : breaks).getFirst();
      frame.release(frame.pushed() - exit.pushed());
      frame.out.jump(exit.label());
    } else if (statement instanceof Stmt.Target target) {
      frame.out.entry(labelOf(target));
    } else if (statement instanceof Stmt.Goto jump) {
      frame.out.jump(labelOf(jump.target()));
    } else {
      giveBack(((Stmt.Return) statement).value());
    }
  }

  private Exit exit(String purpose) {
    return new Exit(frame.newLabel(purpose), frame.pushed());
  }

  private String labelOf(Stmt.Target target) {
    if (!targets.containsKey(target)) {
      targets.put(target, exit(target.name()));
    }
    Exit exit = Objects.requireNonNull(targets.get(target));
    if (exit.pushed() != frame.pushed()) {
      throw frame.out.place().unsupported("a jump into or out of the middle of an expression");
    }
    return exit.label();
  }

  private void declare(Stmt.Declare declare, int r) {
    Var local = declare.variable();
    frame.unset.declare(local);
    boolean mayRepeat = !continues.isEmpty() || frame.hasTargets();
    if (Types.isVariableLength(local.type())) {
      String size = frame.values.operand(declare.size(), r);
      if (mayRepeat) {
        free(local);
      }
      allocate(local, size);
    } else if (!declare.initialized()
        && !frame.blocks().contains(local)
        && (mayRepeat || !frame.isFirstInSlot(local))) {
      // What another local left in the slot would otherwise count as state for the checker.
      frame.memory.store(frame.slotOf(local), local.type(), "0", "0", Marks.ofStore(local.type()));
    }
  }

  private void choose(Stmt.If choice, int r) {
    if (choice.then() instanceof Stmt.Goto jump
        && choice.otherwise().children().isEmpty()
        && choice.otherwise() instanceof Stmt.Block) {
      frame.branches.jumpIf(true, choice.condition(), labelOf(jump.target()), r);
      return;
    }
    String otherwise = frame.newLabel("else");
    String end = frame.newLabel("endif");
    frame.branches.jumpIf(false, choice.condition(), otherwise, r);
    emit(choice.then(), r);
    if (!(choice.otherwise() instanceof Stmt.Block block && block.children().isEmpty())) {
      frame.out.jump(end);
    }
    frame.out.label(otherwise);
    emit(choice.otherwise(), r);
    frame.out.label(end);
  }

  private void loop(Stmt.Loop loop, int r) {
    Assembly out = frame.out;
    String top = frame.newLabel("loop");
    Exit next = exit("next");
    Exit done = exit("done");
    if (frame.hasTargets()) {
      out.entry(top); // a goto may lead into the body, and from there back here
    } else {
      out.label(top);
    }
    if (loop.testsFirst()) {
      frame.branches.jumpIf(false, loop.condition(), done.label(), r);
    }
    breaks.push(done);
    continues.push(next);
    emit(loop.body(), r);
    out.label(next.label());
    emit(loop.step(), r);
    out.at(loop.place());
    frame.branches.jumpIf(true, loop.testsFirst() ? Expr.ONE : loop.condition(), top, r);
    breaks.pop();
    continues.pop();
    out.label(done.label());
  }

  /** A result is in r0, with a long long's high word in r1. */
  private void giveBack(Expr value) {
    if (value.type().isVoid()) {
      frame.values.effect(value, 0);
      if (frame.generator.usage.isUsedAsNumber(frame.function)) {
        frame.out.instruction("mov", "r0", "0");
      }
    } else {
      frame.values.compute(value, 0);
    }
    frame.release(frame.pushed());
    if (cleanUp != null) {
      frame.out.jump(cleanUp);
    } else {
      leave();
    }
  }
}
