/**
 * What must be known of the whole program before any of it can be emitted.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.userland.c.analyze;

import org.jspecify.annotations.NullMarked;
