/**
 * What lies beneath the C library's files, pipes, signals and System V IPC.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.runtime.unix;

import org.jspecify.annotations.NullMarked;
