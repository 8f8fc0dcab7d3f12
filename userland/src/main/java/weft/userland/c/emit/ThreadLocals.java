package weft.userland.c.emit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import weft.kernel.exe.Variable;
import weft.userland.c.analyze.Usage;
import weft.userland.c.lex.Limit;
import weft.userland.c.tree.Expr;
import weft.userland.c.tree.Program;
import weft.userland.c.tree.Type;
import weft.userland.c.tree.Var;

/**
 * Thread-local variables. Each thread has its copies in one heap block, from its start to its end,
 * and fp points there. Another thread can reach them through a pointer, as on Linux.
 */
final class ThreadLocals {
  private final Map<Var, Integer> offsets = new LinkedHashMap<>();
  private final Type.Struct layout = new Type.Struct("", false);
  private int tag;

  ThreadLocals(Program program, Usage usage) {
    for (Var global : program.globals()) {
      if (global.isThreadLocal() && usage.reaches(global)) {
        layout.add(
            layout.byName().containsKey(global.name()) ? global.qualifiedName() : global.name(),
            global.type());
        offsets.put(global, layout.members().get(offsets.size()).offset());
        Limit.THREAD_LOCAL_BYTES.check(layout.size(), global.place());
      }
    }
  }

  /** Makes the block of a thread that starts here, and gives the variables their first values. */
  void begin(Frame frame) {
    if (offsets.isEmpty()) {
      return;
    }
    if (tag == 0) {
      tag = frame.generator.tagFor(new Var(Variable.THREAD_LOCALS, layout, frame.out.place()));
    }
    frame.out.instruction("sys", "alloc", Integer.toString(layout.size()), Integer.toString(tag));
    frame.out.instruction("mov", "fp", "a0");
    for (Var variable : offsets.keySet()) {
      for (Var.Initial initial :
          Objects.requireNonNullElse(variable.initials(), List.<Var.Initial>of())) {
        if (frame.generator.constants.of(initial.value()) == null
            && !(initial.value() instanceof Expr.NewObject)) {
          throw variable
              .place()
              .error(
                  "the first value of the thread-local '"
                      + variable.name()
                      + "' must be a constant");
        }
        frame.values.effect(
            new Expr.Assign(
                new Expr.Part(initial.type(), new Expr.Name(variable), initial.offset()),
                initial.value()),
            0);
      }
    }
  }

  /** Frees the block of a thread that is about to end. Of the registers, only a0 changes. */
  void end(Frame frame) {
    if (!offsets.isEmpty()) {
      frame.out.instruction("sys", "free", "fp");
    }
  }

  int offsetOf(Var variable) {
    return Objects.requireNonNull(offsets.get(variable));
  }
}
