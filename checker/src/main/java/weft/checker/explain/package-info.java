/** Turns a walk through the graph into an execution of the real machine, and tells its story. */
@NullMarked
package weft.checker.explain;

import org.jspecify.annotations.NullMarked;
