/** Watches the rules that are given from outside a program: its places and its invariants. */
@NullMarked
package weft.kernel.rule;

import org.jspecify.annotations.NullMarked;
