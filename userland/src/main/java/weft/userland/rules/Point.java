package weft.userland.rules;

import java.util.BitSet;

/**
 * The instructions of a line, of a function or of some output calls.
 *
 * @param starts those at which a thread reaches the point
 * @param body all of them
 */
record Point(BitSet starts, BitSet body) {}
