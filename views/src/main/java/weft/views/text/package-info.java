/**
 * Text for people: safe to print, measured in terminal columns, and laid out in tables.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.views.text;

import org.jspecify.annotations.NullMarked;
