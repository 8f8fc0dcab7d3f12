/** Processes and threads: their control blocks, how they start and how they end. */
@NullMarked
package weft.kernel.process;

import org.jspecify.annotations.NullMarked;
