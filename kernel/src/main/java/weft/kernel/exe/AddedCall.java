package weft.kernel.exe;

import java.util.regex.Pattern;

/**
 * A system call that a program makes, and that is not one of Weft's own. The executable remembers
 * it, so that it is never run with another call of the same number.
 *
 * @param signature as the call was declared: {@code "latch_create count -> handle"}
 */
public record AddedCall(int number, String signature) {
  private static final Pattern SIGNATURE = Pattern.compile("\\w+( \\w+){0,3}( ->( \\w+){1,2})?");

  /** Returns whether a call's signature differs at most in what it calls arguments and results. */
  public boolean fits(String other) {
    return outline(signature).equals(outline(other));
  }

  private static String outline(String signature) {
    return signature.replaceAll(" \\w+", " _");
  }

  boolean isWellFormed() {
    return SIGNATURE.matcher(signature).matches();
  }
}
