package weft.fuzz;

/** Any bytes, taken as C, are refused or give a program that loads and runs. */
public final class CompilerTarget {
  private CompilerTarget() {}

  public static void fuzzerTestOneInput(byte[] data) {
    Exercise.source("fuzz.c", data);
  }
}
