package weft.fuzz;

/** Any bytes, taken as assembly, are refused or give a program that loads and runs. */
public final class AssemblerTarget {
  private AssemblerTarget() {}

  public static void fuzzerTestOneInput(byte[] data) {
    Exercise.source("fuzz.asm", data);
  }
}
