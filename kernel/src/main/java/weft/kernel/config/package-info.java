/** The semantics that a flag, an {@code .option} line or the shell's {@code set} chooses. */
@NullMarked
package weft.kernel.config;

import org.jspecify.annotations.NullMarked;
