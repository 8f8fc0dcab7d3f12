/**
 * Turns a walk through the graph into an execution of the real machine, and tells its story.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.checker.explain;

import org.jspecify.annotations.NullMarked;
