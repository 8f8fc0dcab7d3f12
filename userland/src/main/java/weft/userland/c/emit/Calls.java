package weft.userland.c.emit;

import static weft.userland.c.emit.Frame.register;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import weft.cpu.isa.Registers;
import weft.cpu.memory.Layout;
import weft.kernel.exe.Mark;
import weft.kernel.syscall.ConsoleCalls;
import weft.userland.c.lex.Operator;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Func;
import weft.userland.c.tree.Reals;
import weft.userland.c.tree.Sync;
import weft.userland.c.tree.Trees;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Var;
import weft.userland.source.Edition;

/** Calls of functions and of the kernel. */
final class Calls {
  /** The largest k for which the checker tries every value of {@code rand() % k}. */
  static final int MOST_CHOICES = 16;

  private static final Set<String> ENDINGS = Set.of("exit", "thread_exit", "exit_process");

  private final Frame frame;

  Calls(Frame frame) {
    this.frame = frame;
  }

  void emit(Expr expression, int r, boolean wanted) {
    if (expression instanceof Expr.Call call) {
      call(call);
    } else if (expression instanceof Expr.Draw draw) {
      draw(draw, r);
    } else if (expression instanceof Expr.NewObject object) {
      create(object, "0", r);
    } else {
      trap(expression, r, wanted);
      for (int word = 0; wanted && word < Frame.wordsOf(expression.type()); word++) {
        frame.out.instruction("mov", register(r + word), register(Registers.A0 + word));
      }
    }
  }

  private void trap(Expr expression, int r, boolean wanted) {
    if (expression instanceof Expr.Print print) {
      print(print, r, wanted);
    } else if (expression instanceof Expr.Allocate block) {
      int tag = block.contents() == null ? 0 : frame.generator.tagFor(block.contents());
      system(
          "alloc",
          List.of(block.operand(), Expr.of(tag)),
          r,
          block.unset() && !frame.out.place().library() ? Mark.UNSET.bit() : Marks.NONE);
    } else {
      Expr.Sys sys = (Expr.Sys) expression;
      system(sys.call(), sys.children(), r, Marks.NONE);
    }
  }

  private void system(String name, List<Expr> arguments, int r, int marks) {
    List<String> operands = new ArrayList<>(List.of(name));
    int free = r;
    for (Expr argument : arguments) {
      String operand = frame.copies.operand(argument, free);
      free += operand.equals(register(free)) ? 1 : 0;
      operands.add(operand);
    }
    if (name.equals("thread_exit")) {
      frame.statements.freeAllBlocks();
    }
    if (name.equals("thread_exit") || name.equals("exit")) {
      frame.generator.threadLocals.end(frame);
    }
    frame.out.marked(marks, "sys", operands.toArray(new String[0]));
    if (ENDINGS.contains(name)) {
      frame.out.stop();
    }
  }

  /** Pushes values so that the first is on top. */
  private void pushAll(List<Expr> values, int r) {
    for (int index = values.size() - 1; index >= 0; index--) {
      String operand = frame.values.operand(values.get(index), r);
      if (values.get(index).type().isWide()) {
        frame.push(register(r + 1));
      }
      frame.push(operand);
    }
  }

  /** No register is in use here, since a function may change them all. */
  private void call(Expr.Call call) {
    Assembly out = frame.out;
    int before = frame.pushed();
    Func callee = Trees.function(call.callee());
    pushAll(callee == null ? call.arguments() : matched(call.arguments(), callee), 0);
    if (callee == null) {
      frame.values.compute(call.callee(), 0);
      out.at(call.place());
      out.instruction("callr", "r0");
    } else {
      out.at(call.place());
      guarded(callee);
    }
    frame.drop(frame.pushed() - before);
  }

  /** A call made without a prototype may have too few arguments, or some of the wrong width. */
  private static List<Expr> matched(List<Expr> given, Func callee) {
    List<Expr> arguments = new ArrayList<>(given);
    for (int index = 0; index < callee.parameters().size(); index++) {
      Type type = callee.parameters().get(index).type().plain();
      if (index == arguments.size()) {
        arguments.add(new Expr.Constant(type, 0));
      }
      Type passed = arguments.get(index).type();
      if ((passed.isFloating() || type.isFloating())
          && passed.isArithmetic()
          && type.isArithmetic()) {
        arguments.set(index, Reals.convert(arguments.get(index), type));
      } else if (passed.isWide() != type.isWide()
          || (type.isWhole() && type.size() < passed.size())) {
        arguments.set(index, new Expr.Cast(type, arguments.get(index)));
      }
    }
    return arguments;
  }

  /** A call from outside a monitor enters and leaves it; one between its procedures does not. */
  private void guarded(Func callee) {
    Assembly out = frame.out;
    Var monitor =
        Objects.equals(callee.monitor(), frame.function.monitor()) ? null : callee.monitor();
    boolean masks = callee.isAtomic() && !frame.function.isAtomic();
    if (monitor != null) {
      out.instruction("menter", frame.generator.globals.nameOf(monitor));
    }
    if (masks) {
      out.instruction("cli");
    }
    out.instruction("call", frame.generator.labelOf(callee));
    if (masks) {
      out.instruction("sti");
    }
    if (monitor != null) {
      out.instruction("mleave", frame.generator.globals.nameOf(monitor));
    }
  }

  private void print(Expr.Print print, int r, boolean wanted) {
    int before = frame.pushed();
    boolean toBuffer = print.buffer().size() == 2;
    boolean toTarget = print.buffer().size() == 1;
    if (toTarget) {
      pushAll(print.buffer(), r);
    }
    pushAll(print.values(), r);
    if (toBuffer) {
      pushAll(print.buffer().subList(1, 2), r);
      frame.values.compute(print.buffer().get(0), r);
    }
    String literal = Trees.literal(print.format());
    String format =
        literal != null
            ? frame.out.quoted(literal)
            : frame.values.operand(print.format(), toBuffer ? r + 1 : r);
    if (toBuffer) {
      frame.out.instruction("mov", "a2", register(r));
    }
    int count = frame.pushed() - before;
    String call = print.numbersOnly() && !wanted ? "print" : "printf";
    frame.out.instruction(
        "sys",
        toBuffer
            ? "format"
            : !toTarget ? call : Expr.Print.WHOLE_WORDS.equals(literal) ? "write_to" : call + "_to",
        format,
        Integer.toString(count + (takesDoubles(print, literal) ? ConsoleCalls.WITH_DOUBLES : 0)));
    frame.drop(count);
  }

  private boolean takesDoubles(Expr.Print print, @Nullable String format) {
    boolean doubles = format == null && frame.generator.program.edition() == Edition.CURRENT;
    for (Expr value : print.values()) {
      doubles |= value.type().isFloating();
    }
    return doubles;
  }

  private void draw(Expr.Draw draw, int r) {
    Assembly out = frame.out;
    String bound = frame.values.operand(draw.operand(), r);
    String large = frame.newLabel("random");
    String done = frame.newLabel("drawn");
    boolean tooMany =
        draw.operand() instanceof Expr.Constant known
            && (known.value() < 1 || known.value() > MOST_CHOICES);
    if (!tooMany && !frame.generator.delays.isOnlyDelay(draw)) {
      if (bound.equals(register(r))) {
        out.branch("blt", bound, "1", large);
        out.branch("bgt", bound, Integer.toString(MOST_CHOICES), large);
      }
      out.instruction("sys", "choose", bound);
      out.instruction("mov", register(r), "a0");
      out.jump(done);
    }
    out.label(large);
    out.instruction("sys", "random");
    out.instruction(
        Arithmetic.mnemonic(Operator.REMAINDER, draw.type().isUnsigned()),
        register(r),
        "a0",
        bound);
    out.label(done);
  }

  /** Makes a kernel object that is named after the variable at this address. */
  void create(Expr.NewObject object, String address, int r) {
    Assembly out = frame.out;
    Sync kind = Objects.requireNonNull(object.type().sync());
    if (kind == Sync.MUTEX || kind == Sync.READ_WRITE_LOCK) {
      out.instruction("sys", kind.createCall(), address);
    } else if (kind == Sync.REGION || kind == Sync.CONDITION) {
      throw out.place().unsupported("making a " + kind.typeName() + " while the program runs");
    } else {
      out.instruction("sys", kind.createCall(), frame.values.operand(object.operand(), r), address);
    }
    out.instruction("mov", register(r), "a0");
    if (frame.generator.program.forks() && !kind.isDialect()) {
      // As on Linux, a child shares the object only if the variable is in shared memory.
      String shared = frame.newLabel("shared");
      out.instruction("mov", "a0", address);
      out.instruction("sub", "a0", "a0", Integer.toString(Layout.SHARED));
      out.instruction("sltu", "a0", "a0", Integer.toString(Layout.STACKS - Layout.SHARED));
      out.branch("bne", "a0", "0", shared);
      out.instruction("sys", "make_private", register(r));
      out.label(shared);
    }
  }
}
