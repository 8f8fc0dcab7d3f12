/**
 * The text of a stored schedule, in every format that was released.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.views.schedule;

import org.jspecify.annotations.NullMarked;
