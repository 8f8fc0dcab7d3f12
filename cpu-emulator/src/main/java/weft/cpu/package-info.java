/** The hardware: cores that interleave between instructions, their timers, and the console. */
@NullMarked
package weft.cpu;

import org.jspecify.annotations.NullMarked;
