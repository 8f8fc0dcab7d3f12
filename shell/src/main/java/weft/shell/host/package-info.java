/** The real computer that Weft runs on: its streams, its terminal, its files and Ctrl-C. */
@NullMarked
package weft.shell.host;

import org.jspecify.annotations.NullMarked;
