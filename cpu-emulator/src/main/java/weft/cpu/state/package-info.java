/** Saving state to ints and restoring it, for the debugger and the checker. */
@NullMarked
package weft.cpu.state;

import org.jspecify.annotations.NullMarked;
