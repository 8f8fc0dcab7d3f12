/**
 * Compact tables of primitives. A search keeps millions of states, so none of them is an object.
 */
@NullMarked
package weft.checker.store;

import org.jspecify.annotations.NullMarked;
