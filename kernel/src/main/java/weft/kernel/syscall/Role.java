package weft.kernel.syscall;

/**
 * What a system call promises about itself. The checker uses the promise to skip interleavings, and
 * under total store order it decides whether the call is a fence.
 */
public enum Role {
  /** No promise: the call may do anything. This is the default, and it is always safe. */
  GENERAL,
  /** It concerns no other thread. */
  LOCAL,
  /** It only watches the program, so it must not order memory. */
  MARKER,
  /** It takes or waits for an object, and cannot tell whether it had to wait. */
  ACQUIRE,
  /** It gives an object back, and never waits. */
  RELEASE,
  /** It uses shared things in some other way, and of its caller only the declared registers. */
  SHARED,
  /** It only looks up something that no other thread of a correct program changes meanwhile. */
  LOOKUP;

  /** Returns whether the caller's buffered stores reach memory before the call. */
  public boolean synchronizes() {
    return this != LOCAL && this != MARKER && this != LOOKUP;
  }
}
