/**
 * Watches the rules that are given from outside a program: its places and its invariants.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.runtime.rule;

import org.jspecify.annotations.NullMarked;
