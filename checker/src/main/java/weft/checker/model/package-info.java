/**
 * The real machine, seen as states and steps. Every step is worked out by executing the real
 * instruction and system-call code; this package decides how much to execute at once, and remembers
 * the results.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.checker.model;

import org.jspecify.annotations.NullMarked;
