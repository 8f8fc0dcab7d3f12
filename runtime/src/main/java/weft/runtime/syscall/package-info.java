/**
 * The system calls that only the C library makes.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.runtime.syscall;

import org.jspecify.annotations.NullMarked;
