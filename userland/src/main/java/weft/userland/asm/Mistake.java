package weft.userland.asm;

import org.jspecify.annotations.Nullable;
import weft.userland.source.Diagnostic;

/** An error that ends the work on one line. The assembler notes it and goes on with the next. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int order;
  private final transient @Nullable Diagnostic diagnostic;

  Mistake(int order, @Nullable Diagnostic diagnostic) {
    super(null, null, false, false);
    this.order = order;
    this.diagnostic = diagnostic;
  }

  /** Makes a mistake that only follows from one that is reported already. */
  static Mistake echo() {
    return new Mistake(0, null);
  }

  int order() {
    return order;
  }

  @Nullable Diagnostic diagnostic() {
    return diagnostic;
  }
}
