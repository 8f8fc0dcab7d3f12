/** What turns a name on the command line into an executable, and the programs that Weft brings. */
@NullMarked
package weft.userland;

import org.jspecify.annotations.NullMarked;
