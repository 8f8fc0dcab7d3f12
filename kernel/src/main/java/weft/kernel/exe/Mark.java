package weft.kernel.exe;

/**
 * What the tool that made an instruction knows about it, and the instruction does not show. A mark
 * never changes what the program does, only how reports judge and tell it.
 */
public enum Mark {
  /** The program declared the word that it touches volatile or atomic, and so means to race. */
  MAY_RACE,
  /** It loads or checks the handle inside a variable such as a {@code sem_t}. */
  HANDLE,
  /** It fails a test that the compiler or its library added, and that is no rule of the user's. */
  BUILT_IN_TEST,
  /** It was added to watch a rule that was given from outside the program. */
  RULE;

  /** Returns this mark's bit in {@link DebugInfo#marksOf}. Executables store it. */
  public int bit() {
    return 1 << ordinal();
  }
}
