/**
 * The expressions of {@code print}, {@code watch} and {@code break ... if}, and their values.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.views.value;

import org.jspecify.annotations.NullMarked;
