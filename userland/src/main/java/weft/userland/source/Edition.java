package weft.userland.source;

/**
 * Which code the toolchain makes of a source.
 *
 * <p>A schedule of format 1 counts instructions and does not hold them, so it fits only the very
 * code that it was saved from. A stage that changes the code it makes must therefore ask for the
 * edition, and go on making the old code for {@link #RELEASED}. docs/files.md gives the steps.
 */
public enum Edition {
  /** The code that Weft 1.0.0 made, from its own C library and bundled programs. */
  RELEASED,
  /** Today's code. */
  CURRENT
}
