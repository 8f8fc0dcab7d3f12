/**
 * Looks for slips in code that was added to the kernel: state that a save would lose, and uses of
 * things that a replay could not repeat.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.checker.inspect;

import org.jspecify.annotations.NullMarked;
