package weft.userland.rules;

import java.util.BitSet;

/**
 * The instructions of a line, of a function or of some output calls.
 *
 * @param starts those at which a thread reaches the point
 * @param body all of them
 * @param maybe other output calls, which belong to it only when their text has the {@code words}
 */
record Point(BitSet starts, BitSet body, BitSet maybe, String words) {
  Point(BitSet starts, BitSet body) {
    this(starts, body, new BitSet(), "");
  }

  /** Returns the point as it would be if every call that may print the words did. */
  Point widened() {
    Point wide = new Point((BitSet) starts.clone(), (BitSet) body.clone(), maybe, words);
    wide.starts.or(maybe);
    wide.body.or(maybe);
    return wide;
  }
}
