/** What must be known of the whole program before any of it can be emitted. */
@NullMarked
package weft.userland.c.analyze;

import org.jspecify.annotations.NullMarked;
