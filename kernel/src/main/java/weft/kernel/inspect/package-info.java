/**
 * Looks for slips in code that was added to the kernel: state that a save would lose, and uses of
 * things that a replay could not repeat. It is internal, and no part of the kernel depends on it.
 */
@NullMarked
package weft.kernel.inspect;

import org.jspecify.annotations.NullMarked;
