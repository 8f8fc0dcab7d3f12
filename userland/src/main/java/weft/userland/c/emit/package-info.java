/**
 * From the tree to assembly text, and from there to an executable that speaks C.
 *
 * <p>The checker relies on how the code uses its stack. A private local is a word at {@code [sp +
 * constant]}; the stack moves only by push, pop, call, ret and adding a constant; and sp is never
 * read as a value. Every other local is a heap block, so nothing ever points into a stack.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.c.emit;

import org.jspecify.annotations.NullMarked;
