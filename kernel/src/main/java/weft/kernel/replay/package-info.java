/** An execution as a list of moves, which can be recorded and played again. */
@NullMarked
package weft.kernel.replay;

import org.jspecify.annotations.NullMarked;
