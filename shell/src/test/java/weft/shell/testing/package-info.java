/** Ways for a test to use Weft as a user does: in this JVM, as the built jar, or on a terminal. */
@NullMarked
package weft.shell.testing;

import org.jspecify.annotations.NullMarked;
