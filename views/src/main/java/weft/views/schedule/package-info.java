/** The text of a stored schedule, in every format that was released. */
@NullMarked
package weft.views.schedule;

import org.jspecify.annotations.NullMarked;
