package weft.userland.c.lex;

import weft.userland.source.BuildException;

/** How much C the compiler takes. Each is far above real use, and fits a 256 MB heap. */
public enum Limit {
  TOKENS(500_000, "tokens in a program"),
  EXPANSION(2_000_000, "tokens handled while macros are expanded"),
  MACRO_DEPTH(200, "macro calls inside each other's arguments"),
  TOKEN_LENGTH(60_000, "characters in a name, number or string"),
  TEXT(8_000_000, "characters in a program, with its headers and macros expanded"),
  INCLUDE_DEPTH(64, "files that include each other"),
  INCLUDES(2000, "#include lines carried out"),
  NESTING(2000, "levels of nested statements, operators or brackets"),
  TYPE_DEPTH(64, "pointers, arrays and functions in one type"),
  OBJECT_BYTES(4_100_000, "bytes in a variable, or in all global variables together"),
  ALIGNMENT(4096, "bytes of alignment"),
  THREAD_LOCAL_BYTES(65_536, "bytes of thread-local variables"),
  INITIALIZED_BYTES(400_000, "bytes of global variables that start with a value"),
  INITIALIZERS(100_000, "values in initializers"),
  OBJECTS(8000, "semaphores, locks, conditions and regions in one variable or in all globals"),
  STRINGS(1_000_000, "bytes of strings"),
  ASSEMBLY_LINES(250_000, "lines of assembly for a program"),
  FILES(200, "C files in a program"),
  RENUMBERED_LINES(500_000, "lines in the files that #line names"),
  ERRORS(20, "errors"),
  WARNINGS(50, "warnings");

  private static final String PAST = "this is past the limit of ";

  private final int most;
  private final String what;

  Limit(int most, String what) {
    this.most = most;
    this.what = what;
  }

  public int most() {
    return most;
  }

  /** Refuses the program if the amount is past this limit. */
  public void check(long amount, Place place) {
    if (amount > most) {
      throw place.error(PAST + most + " " + what);
    }
  }

  /** Returns whether this is what {@link #check} throws, after which it is useless to go on. */
  public static boolean wasPassed(BuildException failure) {
    return failure.diagnostics().get(0).message().startsWith(PAST);
  }
}
