/**
 * The checker's reports, as text and as JSON.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.views.check;

import org.jspecify.annotations.NullMarked;
