/**
 * The breadth-first search, the graph that it leaves behind, and random runs for when it is too
 * large.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.checker.search;

import org.jspecify.annotations.NullMarked;
