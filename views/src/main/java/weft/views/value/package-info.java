/** The expressions of {@code print}, {@code watch} and {@code break ... if}, and their values. */
@NullMarked
package weft.views.value;

import org.jspecify.annotations.NullMarked;
