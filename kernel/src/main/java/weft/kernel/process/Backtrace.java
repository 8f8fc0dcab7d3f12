package weft.kernel.process;

import weft.cpu.isa.Encoding;
import weft.cpu.isa.Form;
import weft.cpu.isa.Instruction;
import weft.cpu.isa.Registers;
import weft.cpu.state.IntList;
import weft.kernel.exe.Executable;
import weft.kernel.exe.SourceLine;

/**
 * Finds the calls that a thread is inside, by searching its stack for return addresses. A plain
 * number can look like one, so this serves reports only.
 */
public final class Backtrace {
  private Backtrace() {}

  /** Returns the thread's position, then the addresses of the open calls, innermost first. */
  public static IntList of(UserThread thread, int most) {
    IntList positions = new IntList();
    positions.add(thread.position());
    for (int at = nextCall(thread, top(thread)); at >= 0 && positions.size() < most; ) {
      positions.add(callBefore(thread, at));
      at = nextCall(thread, at + 1);
    }
    return positions;
  }

  /** Returns the innermost line that is in the user's own source. */
  static SourceLine userLine(UserThread thread) {
    Executable program = thread.image().executable();
    int position = thread.position();
    boolean pastEnd = position == Executable.addressOf(program.instructionCount());
    SourceLine own = program.lineAt(pastEnd ? position - Encoding.WORDS : position);
    SourceLine line = own;
    for (int at = top(thread); line.library(); at++) {
      at = nextCall(thread, at);
      if (at < 0) {
        return own;
      }
      line = program.lineAt(callBefore(thread, at));
    }
    return line;
  }

  private static int top(UserThread thread) {
    return thread.context().registers()[Registers.SP];
  }

  /** Returns the first stack address from {@code from} on that holds a return address, or -1. */
  private static int nextCall(UserThread thread, int from) {
    for (int at = from; thread.context().stack().contains(at); at++) {
      Instruction call = thread.image().executable().instructionAt(callBefore(thread, at));
      if (call != null && (call.form() == Form.CALL || call.form() == Form.CALL_REGISTER)) {
        return at;
      }
    }
    return -1;
  }

  private static int callBefore(UserThread thread, int stackAddress) {
    return thread.context().stack().read(stackAddress) - Encoding.WORDS;
  }
}
