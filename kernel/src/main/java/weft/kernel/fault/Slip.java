package weft.kernel.fault;

/**
 * A mistake in Java code that somebody added to the kernel, after which Weft's answers could be
 * wrong. Its message is for the author of that code: what it did, and what to write instead.
 */
public final class Slip extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Slip(String message) {
    super(message);
  }
}
