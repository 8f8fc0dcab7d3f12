/**
 * The typed tree that the parser builds. It is smaller than C: conversions are spelled out, and
 * whatever can be said in terms of something simpler has been.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.c.tree;

import org.jspecify.annotations.NullMarked;
