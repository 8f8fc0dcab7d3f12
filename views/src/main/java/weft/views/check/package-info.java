/** The checker's reports, as text and as JSON. */
@NullMarked
package weft.views.check;

import org.jspecify.annotations.NullMarked;
