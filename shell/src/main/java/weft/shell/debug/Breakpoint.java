package weft.shell.debug;

import org.jspecify.annotations.Nullable;
import weft.kernel.Kernel;
import weft.kernel.event.Detail;
import weft.kernel.event.Event;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.UserThread;
import weft.views.BadRequest;
import weft.views.report.Lines;
import weft.views.value.Expression;
import weft.views.value.Scope;

/**
 * Stops before a thread executes one instruction.
 *
 * @param thread the name of the one thread or group of threads that it stops, or empty for all
 * @param condition an expression that must not be 0, or empty
 */
record Breakpoint(int number, Executable program, int address, String thread, String condition)
    implements NumberedStop {
  @Override
  public boolean stopsBefore() {
    return true;
  }

  @Override
  public @Nullable String notice(Kernel kernel, Event event) {
    if (!(event.detail() instanceof Detail.Executed executed) || executed.pc() != address) {
      return null;
    }
    UserThread arriving = kernel.threads().get(event.thread().slot());
    String name = arriving.name();
    boolean isMeant = thread.isEmpty() || name.equals(thread) || name.startsWith(thread + "[");
    if (!isMeant || !arriving.image().executable().name().equals(program.name())) {
      return null;
    }
    try {
      Scope scope = Scope.of(kernel, arriving);
      boolean holds =
          condition.isEmpty() || scope.memory().number(Expression.evaluate(scope, condition)) != 0;
      return holds ? "breakpoint " + number : null;
    } catch (BadRequest unclear) {
      return "breakpoint " + number + ", whose condition has no value: " + unclear.getMessage();
    }
  }

  @Override
  public String toString() {
    SourceLine line = program.lineAt(address);
    return "breakpoint "
        + number
        + " at "
        + line
        + (thread.isEmpty() ? "" : " for " + thread)
        + (condition.isEmpty() ? "" : " if " + condition)
        + "  "
        + Lines.code(line);
  }
}
