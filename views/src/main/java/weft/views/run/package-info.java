/**
 * The living machine, and the programs that run on it.
 *
 * <p>This package is internal, and may change in any release.
 */
@NullMarked
package weft.views.run;

import org.jspecify.annotations.NullMarked;
