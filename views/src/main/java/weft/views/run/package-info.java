/** The living machine, and the programs that run on it. */
@NullMarked
package weft.views.run;

import org.jspecify.annotations.NullMarked;
