/**
 * Exercises, and all that is needed to set and mark them.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.course;

import org.jspecify.annotations.NullMarked;
