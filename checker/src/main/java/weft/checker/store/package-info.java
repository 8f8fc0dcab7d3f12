/**
 * Compact tables of primitives. A search keeps millions of states, so none of them is an object.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.checker.store;

import org.jspecify.annotations.NullMarked;
