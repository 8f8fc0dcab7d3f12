/** The living machine, and the programs that run on it. */
@NullMarked
package weft.shell.run;

import org.jspecify.annotations.NullMarked;
