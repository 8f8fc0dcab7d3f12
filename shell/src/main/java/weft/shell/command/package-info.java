/** The commands. Each is one class, and one line of {@link weft.shell.command.Commands}. */
@NullMarked
package weft.shell.command;

import org.jspecify.annotations.NullMarked;
