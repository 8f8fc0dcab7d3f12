/** The entry point. {@link weft.shell.command.Commands} lists what it can do. */
@NullMarked
package weft.shell;

import org.jspecify.annotations.NullMarked;
