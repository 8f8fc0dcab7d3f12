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
  RULE,
  /** If a core {@linkplain weft.cpu.Notices notices} it, signed arithmetic has overflowed. */
  OVERFLOWS,
  /** If a core notices it, a long or a pointer has lost bits that it would keep on 64-bit Linux. */
  NARROWS,
  /**
   * As a {@code note}, it tests whether the local that is loaded next has been set: it sees 1 if
   * not, and 2 if scanf has tried in vain. As an {@code alloc}, it makes a block whose words count
   * as not set.
   */
  UNSET,
  /** It moves a word whatever that means: one of a struct that is copied, or one of bit-fields. */
  COPIES,
  /** It touches one byte, where an unmarked load or store of C touches four. */
  BYTE,
  /** It touches two bytes. */
  HALF,
  /** It starts a function that the program calls and never defines, and that does nothing. */
  PLACEHOLDER;

  /** Returns this mark's bit in {@link DebugInfo#marksOf}. Executables store it. */
  public int bit() {
    return 1 << ordinal();
  }
}
