/**
 * What built programs need beyond the textbook's kernel: the part of the C library that is written
 * in Java, and the watchers of rules from outside. It runs inside system calls, so that each
 * operation is one step of a check.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.runtime;

import org.jspecify.annotations.NullMarked;
