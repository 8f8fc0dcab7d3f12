/**
 * The things that threads wait on. Each method here runs under the kernel lock, so it is atomic
 * without doing anything about it.
 */
@NullMarked
package weft.kernel.sync;

import org.jspecify.annotations.NullMarked;
