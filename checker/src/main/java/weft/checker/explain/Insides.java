package weft.checker.explain;

import java.util.Set;
import weft.cpu.state.IntList;
import weft.kernel.exe.Executable;
import weft.kernel.exe.Mark;
import weft.kernel.exe.Shape;
import weft.kernel.exe.SourceLine;
import weft.kernel.process.Backtrace;
import weft.kernel.process.UserProcess;
import weft.kernel.process.UserThread;

/**
 * How much of one instruction is Weft's own business. A student wrote neither the C library nor the
 * code that watches a rule, so stories, traces, the debugger and the page all leave those out.
 *
 * @param added whether it is the library's or a rule's, and so only a part of the user's line
 * @param bookkeeping whether the words that it touches and the locks that it takes are Weft's too
 */
public record Insides(boolean added, boolean bookkeeping) {
  /** For the user's own instructions, and for what happens between instructions. */
  public static final Insides NONE = new Insides(false, false);

  /** The part of the library that has locks and lists of its own, as for {@code sem_open}. */
  private static final Set<String> THREAD_LIBRARY =
      Set.of(
          "pthread.c",
          "attributes.c",
          "mutexkinds.c",
          "cancel.c",
          "signal.c",
          "interruptible.c",
          "threads.c");

  private static final String STREAM_LIBRARY = "/streams.c";

  private static final int DEEPEST_LIBRARY_CALL = 6;

  /** Looks at the instruction that a thread is about to execute. */
  public static Insides of(UserThread thread, int pc) {
    Executable program = thread.image().executable();
    if (isRule(program, pc)) {
      return new Insides(true, true);
    }
    boolean library = program.lineAt(pc).library();
    boolean handle = program.debug().has(program.indexOf(pc), Mark.HANDLE);
    return new Insides(library, handle || (library && servesThreadLibrary(thread, program)));
  }

  /** Returns whether the instruction at this address only watches a rule. */
  public static boolean isRule(Executable program, int pc) {
    return program.debug().has(program.indexOf(pc), Mark.RULE);
  }

  private static boolean servesThreadLibrary(UserThread thread, Executable program) {
    IntList calls = Backtrace.of(thread, DEEPEST_LIBRARY_CALL);
    for (int depth = 0; depth < calls.size(); depth++) {
      SourceLine line = program.lineAt(calls.get(depth));
      if (!line.library()
          || THREAD_LIBRARY.contains(line.file().substring(line.file().lastIndexOf('/') + 1))
          || line.file().endsWith(STREAM_LIBRARY)) {
        return line.library();
      }
    }
    return false;
  }

  /** Returns whether the instruction's access to this word is none of the reader's concern. */
  public boolean hides(UserProcess process, int address) {
    return bookkeeping
        || process.variableAt(address).filter(variable -> isLibrarys(variable.name())).isPresent()
        || kindOf(process, address) == Shape.Scalar.Kind.HANDLE;
  }

  /** Returns what to call the thing that the instruction waits for. */
  public String awaited(String name) {
    return bookkeeping && isLibrarys(name) ? "another thread's call to finish" : name;
  }

  /** Returns whether the library made the object of this name for itself. */
  public static boolean isLibrarys(String objectName) {
    return objectName.startsWith("__") || objectName.contains(".__");
  }

  static Shape.Scalar.Kind kindOf(UserProcess process, int address) {
    return process
        .variableAt(address)
        .map(variable -> variable.shape().kindAt(address - variable.address()))
        .orElse(Shape.Scalar.Kind.SIGNED);
  }
}
