package weft.kernel;

import weft.kernel.exe.DeclaredObject;
import weft.kernel.exe.DeclaredThread;

/** How much the kernel gives out. Past a limit a call returns an error code, or a launch fails. */
public final class Limits {
  public static final int PROCESSES = 64;
  public static final int THREADS = DeclaredThread.MOST;
  public static final int OBJECTS = 32_768;
  public static final int HANDLES_PER_PROCESS = DeclaredObject.MOST;
  public static final int HEAP_BLOCKS_PER_PROCESS = 100_000;
  public static final int SHARED_SEGMENTS = 32;
  public static final int MAILBOX_CAPACITY = DeclaredObject.MOST_MESSAGES;

  /** How many holds a thread may have when it takes a read lock that it has already. */
  public static final int NESTED_READ_LOCKS = 4096;

  /** The words of memory that are kept for each process. All share the rest. */
  public static final int RESERVED_WORDS = 1 << 16;

  /** The words in the stack of a program's only starting thread, such as C's main. */
  public static final int MAIN_STACK_WORDS = 1 << 18;

  /** The words in every other stack. */
  public static final int STACK_WORDS = 1 << 14;

  /** The most bytes that one call prints or formats. */
  public static final int TEXT_BYTES = 1 << 16;

  private Limits() {}
}
