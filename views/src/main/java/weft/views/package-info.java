/**
 * What turns events and reports into text, JSON and the page. Nothing here knows a terminal or a
 * file of the host: whoever uses a view supplies an {@link weft.views.Audience}.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.views;

import org.jspecify.annotations.NullMarked;
