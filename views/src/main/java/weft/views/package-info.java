/**
 * What turns events and reports into text, JSON and the page. Nothing here knows a terminal or a
 * file of the host: whoever uses a view supplies an {@link weft.views.Audience}.
 */
@NullMarked
package weft.views;

import org.jspecify.annotations.NullMarked;
